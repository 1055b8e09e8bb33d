package imp.cli.run;

import imp.cli.io.Json;
import imp.cli.io.JsonOutcome;
import imp.cli.io.Terminal;
import imp.frontend.text.LineIndex;
import imp.frontend.text.Source;
import imp.semantics.run.Limits;
import imp.semantics.run.Outcome;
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
  public void acceptWord(long value) {
    json.writeAsString(value);
  }

  @Override
  public void finish(Outcome outcome, Set<String> shown) {
    json.finish(
        out -> {
          out.writeEndArray();
          JsonOutcome.writeFields(out, outcome, shown, new LineIndex(source), limits);
          out.writeEndObject();
        });
  }

  @Override
  public void finishWithValue(Outcome outcome, String name) {
    finish(outcome, Set.of(name));
  }
}
