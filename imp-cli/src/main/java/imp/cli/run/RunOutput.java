package imp.cli.run;

import imp.semantics.run.CharacterOutput;
import imp.semantics.run.FuncSignature;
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

  /** Shows the value of an expression of FUNC, which the state has in this variable. */
  void finishWithValue(Outcome outcome, String name);

  /** Shows the result of a FUNC program, which is in these variables. A run that stops has none. */
  default void finish(Outcome outcome, Set<String> results, FuncSignature signature) {
    if (outcome instanceof Outcome.Stopped) {
      finish(outcome, Set.of());
    } else if (signature.isExpression() && results.size() == 1) {
      finishWithValue(outcome, results.iterator().next());
    } else {
      finish(outcome, results);
    }
  }
}
