package imp.cli.run;

import com.fasterxml.jackson.core.JsonGenerator;
import imp.cli.io.Json;
import imp.cli.io.Terminal;
import imp.frontend.text.LineIndex;
import imp.frontend.text.Source;
import imp.semantics.run.Limits;
import imp.semantics.run.Outcome;
import imp.semantics.run.OutcomeText;
import java.io.IOException;
import java.math.BigInteger;
import java.util.Map;
import java.util.Set;

/** Shows a run as one JSON object. The printed lines come first, so that they need not be kept. */
public final class JsonRunOutput implements RunOutput {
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
  public static void outcome(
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
    }
    out.writeObjectFieldStart("state");
    for (Map.Entry<String, BigInteger> variable : outcome.state().show(shown).entrySet()) {
      BigInteger value = variable.getValue();
      if (OutcomeText.isElided(value, outcome)) {
        out.writeObjectFieldStart(variable.getKey());
        out.writeNumberField("sign", value.signum());
        out.writeNumberField("bits", value.abs().bitLength());
        out.writeEndObject();
      } else {
        out.writeStringField(variable.getKey(), OutcomeText.value(outcome, variable.getKey()));
      }
    }
    out.writeEndObject();
  }
}
