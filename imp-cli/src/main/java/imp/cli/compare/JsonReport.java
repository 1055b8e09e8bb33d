package imp.cli.compare;

import com.fasterxml.jackson.core.JsonGenerator;
import imp.cli.io.Json;
import imp.difftest.suite.Mark;
import imp.difftest.suite.MarkSheet;
import imp.semantics.run.ExitCode;
import java.io.IOException;

/** A mark sheet as JSON. */
final class JsonReport {
  private JsonReport() {}

  static void write(MarkSheet sheet, Conclusion conclusion, Json.Part fields, JsonGenerator out)
      throws IOException {
    out.writeStartObject();
    out.writeBooleanField("ok", conclusion.exitCode() == ExitCode.OK);
    out.writeStringField("conclusion", conclusion.line());
    out.writeArrayFieldStart("engines");
    for (MarkSheet.Row row : sheet.rows()) {
      out.writeStartObject();
      out.writeStringField("engine", row.engine());
      for (Mark.Status status : Mark.Status.values()) {
        out.writeNumberField(status.toString(), row.count(status));
      }
      out.writeArrayFieldStart("tests");
      for (int i = 0; i < sheet.tests().size(); i++) {
        write(sheet.tests().get(i), row.marks().get(i), out);
      }
      out.writeEndArray();
      out.writeEndObject();
    }
    out.writeEndArray();
    fields.writeTo(out);
    out.writeEndObject();
  }

  private static void write(String test, Mark mark, JsonGenerator out) throws IOException {
    out.writeStartObject();
    out.writeStringField("test", test);
    out.writeStringField("status", mark.status().toString());
    if (!mark.detail().isEmpty()) {
      out.writeStringField("detail", mark.detail());
    }
    if (!mark.smallest().isEmpty()) {
      out.writeStringField("smallest", mark.smallest());
    }
    out.writeEndObject();
  }
}
