package imp.cli;

import imp.frontend.run.Outcome;
import imp.frontend.run.Report;
import java.util.Set;

/** Shows a run as its printed lines, followed by {@code name = value} lines. */
record TextRunOutput(Terminal terminal) implements RunOutput {
  @Override
  public void accept(String line) {
    terminal.printSoon(line);
  }

  @Override
  public void finish(Outcome outcome, Set<String> shown) {
    Report.state(outcome, shown, terminal::println);
  }
}
