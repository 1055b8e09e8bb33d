package imp.cli.run;

import imp.cli.io.PrintedText;
import imp.cli.io.Terminal;
import imp.semantics.run.CharacterOutput;
import imp.semantics.run.Outcome;
import imp.semantics.run.OutcomeText;
import java.util.Set;

/** Shows a run as its printed lines, followed by {@code name = value} lines. */
record TextRunOutput(Terminal terminal, CharacterOutput printed) implements RunOutput {
  TextRunOutput(Terminal terminal) {
    this(terminal, new CharacterOutput(new PrintedText(terminal)));
  }

  @Override
  public void showState(Outcome outcome, Set<String> shown) {
    OutcomeText.state(outcome, shown, terminal::println);
  }

  @Override
  public void showValue(Outcome outcome, String name) {
    terminal.println(OutcomeText.value(outcome, name));
  }
}
