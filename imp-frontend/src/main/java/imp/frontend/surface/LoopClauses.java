package imp.frontend.surface;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The annotations of one loop: its invariants, and the measure that shows that it ends. */
public record LoopClauses(List<Clause> invariants, Optional<Measure> measure) {
  /** {@code decreases value}, with the position of the keyword. */
  public record Measure(Exp value, int at) {}

  public static final LoopClauses NONE = new LoopClauses(List.of(), Optional.empty());

  public boolean isEmpty() {
    return invariants.isEmpty() && measure.isEmpty();
  }

  /** The same clauses, with one more invariant after the others. */
  public LoopClauses withInvariant(Clause invariant) {
    List<Clause> all = new ArrayList<>(invariants);
    all.add(invariant);
    return new LoopClauses(List.copyOf(all), measure);
  }
}
