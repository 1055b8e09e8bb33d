package imp.opt.loops;

import imp.frontend.core.Com;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;

/** Solves the equations of one {@link SymbolicIteration} for any number of turns. */
final class Recurrences {
  /** Each variable in a chain of sums adds one to the degree, so no longer chain can be solved. */
  private static final int MAX_CHAIN = 32;

  private final SymbolicIteration turn;
  private final Map<String, Polynomial> solved = new LinkedHashMap<>();
  private final Set<String> solving = new HashSet<>();
  private final Set<Polynomial> entryGuards = new LinkedHashSet<>();

  /** The variables that a turn sets afresh, and that no turn reads first. */
  private final Set<String> overwritten = new HashSet<>();

  private Recurrences(SymbolicIteration turn) {
    this.turn = turn;
  }

  /**
   * Executes one turn of the loop on {@code turn}, which must be unused, and solves the equations
   * that result.
   *
   * @throws NoClosedForm if it is not a counting loop
   */
  static LoopSummary summarise(Com.Loop loop, LoopTest test, SymbolicIteration turn) {
    Polynomial distance = turn.distance(test.counted());
    test.others().forEach(turn::assume);
    turn.execute(loop.body());
    test.others().forEach(turn::assume);
    return new Recurrences(turn).summary(test, distance);
  }

  private LoopSummary summary(LoopTest test, Polynomial distance) {
    Polynomial later = afterTurns(distance);
    NoClosedForm.unless(later.degree(LoopSummary.TURNS) == 1);
    Polynomial step = later.coefficient(LoopSummary.TURNS, 1).negated();

    LoopSummary.require(step.minus(Polynomial.ONE), entryGuards);
    Set<Polynomial> turnGuards = new LinkedHashSet<>();
    for (Polynomial guard : turn.guards()) {
      Polynomial changing = afterTurns(guard);
      NoClosedForm.unless(changing.degree(LoopSummary.TURNS) <= 1);
      LoopSummary.require(
          changing, changing.degree(LoopSummary.TURNS) == 0 ? entryGuards : turnGuards);
    }
    Polynomial cost = afterTurns(turn.cost()).summed(LoopSummary.TURNS);
    turn.values().keySet().forEach(this::solve);

    return new LoopSummary(
        test,
        distance,
        step,
        turn.atoms(),
        entryGuards,
        turnGuards,
        solved,
        !overwritten.isEmpty(),
        cost,
        turn.depth());
  }

  /** The value of the polynomial after k turns, for any k from 0 up. */
  private Polynomial afterTurns(Polynomial polynomial) {
    for (String name : polynomial.symbols()) {
      if (turn.values().containsKey(name)) {
        Polynomial value = solve(name);
        if (overwritten.remove(name)) {
          // The variable is read before it is set, so it must start as if a turn had gone before.
          Polynomial lag = LoopSummary.at(value, Polynomial.ZERO).minus(Polynomial.symbol(name));
          LoopSummary.require(lag, entryGuards);
          LoopSummary.require(lag.negated(), entryGuards);
        }
      }
    }
    return polynomial.substitute(solved);
  }

  /**
   * The variable's value after k turns. A turn must have the effect {@code x := x + e} or {@code x
   * := e}, where e does not depend on x.
   */
  private Polynomial solve(String name) {
    Polynomial value = solved.get(name);
    if (value != null) {
      return value;
    }
    NoClosedForm.unless(solving.add(name) && solving.size() <= MAX_CHAIN);
    Polynomial self = Polynomial.symbol(name);
    Polynomial next = turn.values().getOrDefault(name, self);
    if (next.degree(name) > 0) {
      value = self.plus(afterTurns(next.minus(self)).summed(LoopSummary.TURNS));
    } else {
      value =
          LoopSummary.at(
              afterTurns(next), Polynomial.symbol(LoopSummary.TURNS).minus(Polynomial.ONE));
      overwritten.add(name);
    }
    solving.remove(name);
    solved.put(name, value);
    return value;
  }
}
