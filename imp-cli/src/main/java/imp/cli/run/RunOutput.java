package imp.cli.run;

import imp.semantics.run.CharacterOutput;
import imp.semantics.run.Outcome;
import imp.semantics.run.WordOutput;
import java.util.Set;

/** Takes the lines that a program prints, and then its outcome. */
interface RunOutput extends WordOutput {
  /** What the program prints to. It must be finished before this is. */
  default CharacterOutput decoder() {
    return CharacterOutput.inLines(this);
  }

  void finish(Outcome outcome, Set<String> shown);
}
