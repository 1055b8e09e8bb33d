package imp.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import imp.frontend.run.Limits;
import imp.frontend.run.Outcome;
import imp.frontend.run.Report;
import imp.frontend.text.LineIndex;
import imp.frontend.text.Source;
import java.io.IOException;
import java.math.BigInteger;
import java.util.Map;
import java.util.Set;

/** Shows a run as one JSON object. The printed lines come first, so that they need not be kept. */
final class JsonRunOutput implements RunOutput {
  private final Json json;
  private final Source source;
  private final Limits limits;

  JsonRunOutput(Terminal terminal, Source source, Limits limits) {
    this.json = new Json(terminal);
    this.source = source;
    this.limits = limits;
    json.beginWithArray("output");
  }

  @Override
  public void accept(String line) {
    json.write(out -> out.writeString(line));
  }

  @Override
  public void finish(Outcome outcome, Set<String> shown) {
    json.finish(
        out -> {
          out.writeEndArray();
          outcome(out, outcome, shown, new LineIndex(source), limits);
          out.writeEndObject();
        });
  }

  /** Writes the fields that describe an outcome. */
  static void outcome(
      JsonGenerator out, Outcome outcome, Set<String> shown, LineIndex source, Limits limits)
      throws IOException {
    out.writeStringField("outcome", Report.label(outcome));
    if (outcome instanceof Outcome.Stopped stopped) {
      Source.Location location = source.locate(stopped.at());
      out.writeStringField("reason", Report.label(stopped.reason()));
      out.writeStringField("message", Report.message(stopped, limits));
      out.writeStringField("file", source.source().name());
      out.writeNumberField("line", location.line());
      out.writeNumberField("column", location.column());
    }
    out.writeObjectFieldStart("state");
    for (Map.Entry<String, BigInteger> variable : outcome.state().show(shown).entrySet()) {
      BigInteger value = variable.getValue();
      if (Report.isElided(value, outcome)) {
        out.writeObjectFieldStart(variable.getKey());
        out.writeNumberField("sign", value.signum());
        out.writeNumberField("bits", value.abs().bitLength());
        out.writeEndObject();
      } else {
        out.writeStringField(variable.getKey(), Report.value(outcome, variable.getKey()));
      }
    }
    out.writeEndObject();
  }
}
