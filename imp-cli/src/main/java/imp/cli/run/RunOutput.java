package imp.cli.run;

import imp.semantics.run.Outcome;
import imp.semantics.run.WordOutput;
import java.util.Set;

/** Takes the lines that a program prints, and then its outcome. */
interface RunOutput extends WordOutput {
  void finish(Outcome outcome, Set<String> shown);
}
