package imp.frontend.surface;

import java.util.List;
import java.util.Optional;

/** The clauses after the head of a procedure. */
public record Contract(
    List<Clause> requires, List<Clause> ensures, Optional<LoopClauses.Measure> measure) {
  public static final Contract NONE = new Contract(List.of(), List.of(), Optional.empty());

  public boolean isEmpty() {
    return requires.isEmpty() && ensures.isEmpty() && measure.isEmpty();
  }
}
