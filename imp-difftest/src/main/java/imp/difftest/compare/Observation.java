package imp.difftest.compare;

import imp.semantics.run.Outcome;
import imp.semantics.run.Reason;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** What an engine did with a test case. */
public sealed interface Observation {
  /** Applies the function for this kind of observation. */
  <R> R match(Function<Ran, R> ifRan, Function<Failed, R> ifFailed, Function<Skipped, R> ifSkipped);

  /** The run had an outcome, and printed these lines. */
  record Ran(Outcome outcome, List<String> output) implements Observation {
    @Override
    public <R> R match(
        Function<Ran, R> ifRan, Function<Failed, R> ifFailed, Function<Skipped, R> ifSkipped) {
      return ifRan.apply(this);
    }

    /** The run with all other variables at zero. */
    Ran only(Set<String> names) {
      return new Ran(outcome.withState(outcome.state().only(names)), output);
    }

    public boolean hit(Reason.Limit limit) {
      return outcome instanceof Outcome.HitLimit hit && hit.reason() == limit;
    }
  }

  /** The engine gave no result that could be compared. */
  record Failed(Difference difference) implements Observation {
    @Override
    public <R> R match(
        Function<Ran, R> ifRan, Function<Failed, R> ifFailed, Function<Skipped, R> ifSkipped) {
      return ifFailed.apply(this);
    }
  }

  /** The engine cannot be tested on this case, and so did not run. */
  record Skipped(String why) implements Observation {
    @Override
    public <R> R match(
        Function<Ran, R> ifRan, Function<Failed, R> ifFailed, Function<Skipped, R> ifSkipped) {
      return ifSkipped.apply(this);
    }
  }

  /** Why the engine did not run, if it did not. */
  default Optional<String> whySkipped() {
    return match(
        ran -> Optional.empty(), failed -> Optional.empty(), skipped -> Optional.of(skipped.why()));
  }

  static Observation failed(Difference.Kind kind, String detail) {
    return new Failed(new Difference(kind, detail));
  }
}
