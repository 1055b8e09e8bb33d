package imp.cli.io;

import com.fasterxml.jackson.core.JsonGenerator;
import imp.frontend.text.LineIndex;
import imp.frontend.text.Source;
import imp.semantics.run.CallChain;
import imp.semantics.run.Limits;
import imp.semantics.run.Outcome;
import imp.semantics.run.OutcomeText;
import java.io.IOException;
import java.math.BigInteger;
import java.util.Set;

/** The JSON form of an outcome, which {@code run}, {@code trace} and {@code explore} share. */
public final class JsonOutcome {
  private JsonOutcome() {}

  /** Writes the fields into the object that is open. */
  public static void writeFields(
      JsonGenerator out, Outcome outcome, Set<String> shown, LineIndex source, Limits limits)
      throws IOException {
    out.writeStringField("outcome", OutcomeText.label(outcome));
    if (outcome instanceof Outcome.Stopped stopped) {
      Source.Location location = source.locate(stopped.at());
      out.writeStringField("reason", OutcomeText.label(stopped.reason()));
      out.writeStringField("message", OutcomeText.message(stopped, limits));
      out.writeStringField("file", source.source().name());
      out.writeNumberField("line", location.line());
      out.writeNumberField("column", location.column());
      writeCalls(out, stopped.calls(), source);
    }
    out.writeObjectFieldStart("state");
    for (String name : outcome.state().show(shown).keySet()) {
      BigInteger integer = outcome.state().get(name);
      if (OutcomeText.isElided(integer, outcome)) {
        out.writeObjectFieldStart(name);
        out.writeNumberField("sign", integer.signum());
        out.writeNumberField("bits", integer.abs().bitLength());
        out.writeEndObject();
      } else {
        out.writeStringField(name, OutcomeText.value(outcome, name));
      }
    }
    out.writeEndObject();
  }

  private static void writeCalls(JsonGenerator out, CallChain calls, LineIndex source)
      throws IOException {
    if (calls.depth() == 0) {
      return;
    }
    out.writeNumberField("depth", calls.depth());
    out.writeArrayFieldStart("calls");
    for (CallChain.Call call : calls.innermost()) {
      Source.Location location = source.locate(call.at());
      out.writeStartObject();
      out.writeStringField("procedure", call.procedure());
      out.writeNumberField("line", location.line());
      out.writeNumberField("column", location.column());
      out.writeEndObject();
    }
    out.writeEndArray();
  }
}
