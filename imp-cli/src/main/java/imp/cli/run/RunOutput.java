package imp.cli.run;

import imp.semantics.run.Outcome;
import java.util.Set;
import java.util.function.Consumer;

/** Takes the lines that a program prints, and then its outcome. */
interface RunOutput extends Consumer<String> {
  void finish(Outcome outcome, Set<String> shown);
}
