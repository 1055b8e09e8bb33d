package imp.opt.loops;

import imp.frontend.core.Operator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * What any number of turns of a counting loop do. A symbol is a variable, for its value before
 * those turns, or an atom, or {@link #TURNS}. A guard holds if it is not negative.
 *
 * @param distance the counted comparison holds while this is positive
 * @param step what a turn takes from the distance
 * @param atoms each may mention those before it
 * @param entryGuards what must hold before the first turn
 * @param turnGuards what must hold before each turn. These are linear in the number of turns before
 *     it.
 * @param values the variables after the turns. Each mentions no changing variable that comes after
 *     it.
 * @param needsATurn whether the values are right only after at least one turn
 * @param cost the fuel that the turns spend
 * @param depth how many loops are nested here, this one included
 */
record LoopSummary(
    LoopTest test,
    Polynomial distance,
    Polynomial step,
    List<Atom> atoms,
    Set<Polynomial> entryGuards,
    Set<Polynomial> turnGuards,
    Map<String, Polynomial> values,
    boolean needsATurn,
    Polynomial cost,
    int depth) {
  /** The symbols that are no variables begin with this, as no name does. */
  static final String MARK = "#";

  static final String TURNS = MARK + "k";

  /**
   * A value that the loop does not change, but that is no polynomial.
   *
   * @param division the operator, whose divisor the guards keep from being zero. If there is none,
   *     this is how many steps of {@code right} it takes to cover the distance {@code left}.
   */
  record Atom(String symbol, Optional<Operator> division, Polynomial left, Polynomial right) {}

  /**
   * Whether a shortcut that is closed at the first turn, or that stops short, may be open at a
   * later one.
   */
  boolean mayOpenLater() {
    return depth > 1
        || !turnGuards.isEmpty()
        || entryGuards.stream()
            .flatMap(guard -> guard.symbols().stream())
            .anyMatch(values::containsKey);
  }

  /** The polynomial after so many turns. */
  static Polynomial at(Polynomial polynomial, Polynomial turns) {
    return polynomial.substitute(Map.of(TURNS, turns));
  }

  /** Adds a guard, unless it is sure to hold. */
  static void require(Polynomial guard, Set<Polynomial> guards) {
    if (guard.isConstant()) {
      NoClosedForm.unless(guard.sign() >= 0);
    } else {
      guards.add(guard);
    }
  }
}
