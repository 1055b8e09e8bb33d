package imp.cli.io;

import com.fasterxml.jackson.core.JsonGenerator;
import imp.frontend.text.LineIndex;
import imp.frontend.text.Source;
import imp.semantics.run.Limits;
import imp.semantics.run.Outcome;
import imp.semantics.run.OutcomeText;
import java.io.IOException;
import java.math.BigInteger;
import java.util.Map;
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
    }
    out.writeObjectFieldStart("state");
    for (Map.Entry<String, BigInteger> variable : outcome.state().integers(shown).entrySet()) {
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
