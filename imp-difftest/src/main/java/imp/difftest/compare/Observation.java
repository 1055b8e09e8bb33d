package imp.difftest.compare;

import imp.semantics.run.Outcome;
import imp.semantics.run.Reason;
import java.util.List;

/** What came of giving a case to an engine. */
public sealed interface Observation {
  /** The run had an outcome, and printed these lines. */
  record Ran(Outcome outcome, List<String> output) implements Observation {
    public boolean hit(Reason.Limit limit) {
      return outcome instanceof Outcome.HitLimit hit && hit.reason() == limit;
    }
  }

  /** The engine gave no result that could be compared. */
  record Failed(Difference difference) implements Observation {}

  /** The case is not one for this engine. */
  record Skipped(String why) implements Observation {}

  static Observation failed(Difference.Kind kind, String detail) {
    return new Failed(new Difference(kind, detail));
  }
}
