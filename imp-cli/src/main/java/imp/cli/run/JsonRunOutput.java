package imp.cli.run;

import imp.cli.io.Json;
import imp.cli.io.JsonOutcome;
import imp.cli.io.Terminal;
import imp.frontend.text.LineIndex;
import imp.frontend.text.Source;
import imp.semantics.run.CharacterOutput;
import imp.semantics.run.Limits;
import imp.semantics.run.Outcome;
import imp.semantics.run.WordOutput;
import java.util.Set;

/** Shows a run as one JSON object. The printed lines come first, so that they need not be kept. */
final class JsonRunOutput implements RunOutput, WordOutput {
  private final CharacterOutput printed = CharacterOutput.inLines(this);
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
  public CharacterOutput printed() {
    return printed;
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
  public void showState(Outcome outcome, Set<String> shown) {
    json.finish(
        out -> {
          out.writeEndArray();
          JsonOutcome.writeFields(out, outcome, shown, new LineIndex(source), limits);
          out.writeEndObject();
        });
  }

  @Override
  public void showValue(Outcome outcome, String name) {
    showState(outcome, Set.of(name));
  }
}
