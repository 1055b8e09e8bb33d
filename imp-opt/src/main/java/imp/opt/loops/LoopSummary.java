package imp.opt.loops;

import imp.frontend.core.Lists;
import imp.frontend.core.Operator;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * The effect of k turns of a counting loop, as polynomials. For example, after k turns of {@code i
 * := i + 2} the value of i is {@code i + 2k}. A symbol in a polynomial is a variable (meaning its
 * value before those turns), an {@link Atom}, or {@link #TURNS}, which is k. A guard is a
 * polynomial too, and holds if its value is not negative.
 *
 * @param distance the counted comparison holds while this is positive
 * @param step how much each turn reduces the distance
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
  /** The prefix of symbols that are not variables. No variable's name can begin with it. */
  static final String MARK = "#";

  static final String TURNS = MARK + "k";

  /**
   * A loop-invariant value that is not a polynomial, such as {@code n div 2}. It gets a symbol of
   * its own.
   *
   * @param division the operator, whose divisor the guards keep from being zero. If there is none,
   *     this is how many steps of {@code right} it takes to cover the distance {@code left}.
   */
  record Atom(String symbol, Optional<Operator> division, Polynomial left, Polynomial right) {}

  /**
   * Whether the shortcut is worth trying again in a later turn, after its guards failed or it
   * skipped only some of the turns.
   */
  boolean mayOpenLater() {
    return depth > 1
        || !turnGuards.isEmpty()
        || Lists.any(entryGuards, guard -> !Collections.disjoint(guard.symbols(), values.keySet()));
  }

  /** The polynomial with the given number of turns in place of {@link #TURNS}. */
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
