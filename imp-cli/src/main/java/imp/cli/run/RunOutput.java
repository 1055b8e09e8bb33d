package imp.cli.run;

import imp.semantics.run.CharacterOutput;
import imp.semantics.run.FuncSignature;
import imp.semantics.run.Outcome;
import java.util.Optional;
import java.util.Set;

/** Shows the lines that a program prints, and then its outcome. */
interface RunOutput {
  /** What the program prints to. */
  CharacterOutput printed();

  /** Shows these variables of the final state. */
  void showState(Outcome outcome, Set<String> shown);

  /** Shows the value of an expression of FUNC, which the state has in this variable. */
  void showValue(Outcome outcome, String name);

  /**
   * Ends the output. The variables of a FUNC program are its results, and a run that stops has
   * none.
   */
  default void finish(Outcome outcome, Set<String> shown, Optional<FuncSignature> func) {
    printed().finish();
    if (func.isEmpty()) {
      showState(outcome, shown);
    } else if (outcome instanceof Outcome.Stopped) {
      showState(outcome, Set.of());
    } else if (func.get().isExpression() && shown.size() == 1) {
      showValue(outcome, shown.iterator().next());
    } else {
      showState(outcome, shown);
    }
  }
}
