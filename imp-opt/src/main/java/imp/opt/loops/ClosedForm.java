package imp.opt.loops;

import imp.frontend.core.Aexp;
import imp.frontend.core.Bexp;
import imp.frontend.core.Com;
import imp.frontend.core.Lists;
import imp.frontend.core.Operator;
import imp.frontend.core.Relation;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Writes the code that skips all but the last turn of a counting loop. That code is called a
 * shortcut. It does nothing unless many turns remain and its guards hold. The original loop follows
 * it and handles every other case.
 */
final class ClosedForm {

  private static final Polynomial TURNS = Polynomial.symbol(LoopSummary.TURNS);

  private final LoopSummary summary;
  private final PolynomialWriter formulas;
  private final Optional<FuelCounter> fuelCounter;
  private final Optional<SizeGuard> sizes;
  private final int at;
  private final Set<String> temporaries = new LinkedHashSet<>();

  /** All that the code evaluates, for the {@link SizeGuard}. */
  private final List<Polynomial> computed = new ArrayList<>();

  ClosedForm(
      LoopSummary summary,
      PolynomialWriter formulas,
      Optional<FuelCounter> fuelCounter,
      Optional<SizeGuard> sizes) {
    this.sizes = sizes;
    this.summary = summary;
    this.formulas = formulas;
    this.fuelCounter = fuelCounter;
    this.at = formulas.at();
  }

  /**
   * The code for a place just after the command {@code previous}. If it skips any turns, it ends
   * with {@code onSuccess}.
   */
  Com code(Com.Loop loop, Com previous, List<Com> onSuccess) {
    Aexp step = formulas.expression(summary.step());
    boolean isAtHand =
        step instanceof Aexp.Num || (step instanceof Aexp.Var && summary.atoms().isEmpty());
    List<Bexp> tests =
        new ArrayList<>(
            TripCountGuard.of(
                loop, summary.test(), isAtHand ? Optional.of(step) : Optional.empty(), previous));
    Com body = body(onSuccess);
    sizes.ifPresent(guard -> tests.addAll(guard.tests(summary, computed, at)));
    return when(tests, body);
  }

  private Com body(List<Com> onSuccess) {
    List<Com> commands = new ArrayList<>();
    summary.atoms().forEach(atom -> commands.add(atom(atom)));
    List<Bexp> guards = new ArrayList<>();
    summary.entryGuards().forEach(guard -> guards.add(holds(guard)));
    summary
        .turnGuards()
        .forEach(guard -> guards.add(holds(LoopSummary.at(guard, Polynomial.ZERO))));
    List<Com> skipping = new ArrayList<>();
    skipping.add(
        set(LoopSummary.TURNS, quotient(summary.distance().minus(Polynomial.ONE), summary.step())));
    skipping.addAll(fewerTurns());
    skipping.add(Com.when(isPositive(LoopSummary.TURNS), assignments(onSuccess)));
    commands.add(when(guards, Com.seq(skipping, at)));
    // Temporaries are cleared, because a large value in one would keep the enclosing loops from
    // using 64-bit arithmetic.
    temporaries.forEach(name -> commands.add(new Com.Assign(name, Aexp.number(0, at), at)));
    return Com.seq(commands, at);
  }

  private Com atom(LoopSummary.Atom atom) {
    if (atom.division().isPresent()) {
      Aexp divisor = expression(atom.right());
      Com dividing =
          set(
              atom.symbol(),
              Aexp.binary(expression(atom.left()), atom.division().get(), divisor, at));
      return divisor instanceof Aexp.Num
          ? dividing
          : Com.when(new Bexp.Compare(divisor, Relation.NE, Aexp.number(0, at), at), dividing);
    }
    Polynomial roundedUp = atom.left().plus(atom.right()).minus(Polynomial.ONE);
    List<Bexp> runs =
        Lists.map(
            Lists.filter(
                List.of(atom.left(), atom.right()),
                value -> !(value.isConstant() && value.sign() > 0)),
            value -> holds(value.minus(Polynomial.ONE)));
    return Com.seq(
        List.of(
            set(atom.symbol(), Aexp.number(0, at)),
            when(runs, set(atom.symbol(), quotient(roundedUp, atom.right())))),
        at);
  }

  /**
   * Skips only as many turns as the fuel pays for and the guards hold for. If more remain, a later
   * turn tries the shortcut again.
   */
  private List<Com> fewerTurns() {
    Aexp turns = formulas.variable(LoopSummary.TURNS);
    if (fuelCounter.isPresent() && summary.depth() == 1 && summary.turnGuards().isEmpty()) {
      Aexp fuel = fuelCounter.get().fuel(at);
      return List.of(
          Com.when(new Bexp.Compare(turns, Relation.GT, fuel, at), set(LoopSummary.TURNS, fuel)));
    }
    List<Bexp> reach = new ArrayList<>();
    summary
        .turnGuards()
        .forEach(guard -> reach.add(holds(LoopSummary.at(guard, TURNS.minus(Polynomial.ONE)))));
    fuelCounter.ifPresent(
        found ->
            reach.add(
                new Bexp.Compare(expression(summary.cost()), Relation.LE, found.fuel(at), at)));
    if (reach.isEmpty()) {
      return List.of();
    }
    return List.of(
        new Com.While(
            all(List.of(isPositive(LoopSummary.TURNS), Bexp.not(all(reach)))),
            set(LoopSummary.TURNS, Aexp.binary(turns, Operator.DIV, Aexp.number(2, at), at)),
            at));
  }

  /** For a run, all values are computed first, so that a time limit never shows half of them. */
  private Com assignments(List<Com> onSuccess) {
    List<Com> computing = new ArrayList<>();
    List<Com> storing = new ArrayList<>();
    fuelCounter.ifPresent(found -> computing.add(found.spend(expression(summary.cost()))));
    summary
        .values()
        .forEach(
            (name, polynomial) -> {
              Aexp value = expression(polynomial);
              if (sizes.isPresent()) {
                String staged = LoopSummary.MARK + (summary.atoms().size() + storing.size());
                computing.add(set(staged, value));
                value = formulas.variable(staged);
              }
              storing.add(new Com.Assign(name, value, at));
            });
    Collections.reverse(storing);
    computing.addAll(storing);
    computing.addAll(onSuccess);
    return Com.seq(computing, at);
  }

  private Aexp quotient(Polynomial dividend, Polynomial divisor) {
    return divisor.equals(Polynomial.ONE)
        ? expression(dividend)
        : Aexp.binary(expression(dividend), Operator.DIV, expression(divisor), at);
  }

  private Aexp expression(Polynomial polynomial) {
    computed.add(polynomial);
    return formulas.expression(polynomial);
  }

  private Bexp holds(Polynomial guard) {
    computed.add(guard);
    return formulas.holds(guard);
  }

  private Bexp isPositive(String symbol) {
    return new Bexp.Compare(formulas.variable(symbol), Relation.GT, Aexp.number(0, at), at);
  }

  private Com set(String symbol, Aexp value) {
    String name = formulas.variable(symbol).name();
    temporaries.add(name);
    return new Com.Assign(name, value, at);
  }

  private static Com when(List<Bexp> tests, Com body) {
    return tests.isEmpty() ? body : Com.when(all(tests), body);
  }

  private static Bexp all(List<Bexp> tests) {
    return Bexp.junction(Bexp.Connective.AND, tests);
  }
}
