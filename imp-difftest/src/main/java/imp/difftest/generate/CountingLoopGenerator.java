package imp.difftest.generate;

import static imp.difftest.generate.ExpressionGenerator.apply;
import static imp.difftest.generate.ExpressionGenerator.compare;
import static imp.difftest.generate.ExpressionGenerator.num;
import static imp.difftest.generate.ExpressionGenerator.variable;

import imp.frontend.core.Aexp;
import imp.frontend.core.Bexp;
import imp.frontend.core.Com;
import imp.frontend.core.Operator;
import imp.frontend.core.Relation;
import java.util.ArrayList;
import java.util.List;

/**
 * Generates the loops that the pass {@code loops} collapses, and near misses that it must leave or
 * guard.
 */
final class CountingLoopGenerator {
  private static final int MAX_DEPTH = 3;

  private final RandomChoices dice;
  private final List<String> counters = new ArrayList<>();

  CountingLoopGenerator(RandomChoices dice) {
    this.dice = dice;
  }

  /** A nest, with the assignments that set its bounds and steps. */
  List<Com> nest() {
    List<Com> commands = new ArrayList<>();
    if (dice.percent(50)) {
      commands.add(assign("n", num(dice.between(0, 5))));
    }
    if (dice.percent(50)) {
      commands.add(assign("d", num(dice.between(1, 3))));
    }
    commands.addAll(loop());
    return commands;
  }

  private List<Com> loop() {
    String counter = "pqr".substring(counters.size(), counters.size() + 1);
    boolean isOutermost = counters.isEmpty();
    boolean rises = !dice.has(Feature.ARITH) || dice.percent(65);
    Aexp base =
        dice.percent(75) ? num(dice.between(0, 1)) : isOutermost ? num(dice.integer()) : small();
    Aexp span = isOutermost ? apply(num(dice.between(0, 90)), Operator.ADD, small()) : small();
    Aexp far = dice.percent(50) || isOutermost ? apply(base, Operator.ADD, span) : span;
    List<Com> commands = new ArrayList<>();
    Aexp bound = rises ? far : base;
    if (dice.has(Feature.ARITH) && dice.percent(8)) {
      bound = apply(bound, Operator.QUOT, variable("d"));
    }
    if (dice.percent(40)) {
      commands.add(assign(counter + "1", bound));
      bound = variable(counter + "1");
    }
    Com reset = assign(counter, rises ? base : far);
    commands.add(reset);
    counters.add(counter);
    List<Com> body = body(counter, rises);
    counters.remove(counter);
    Bexp running = test(variable(counter), bound, rises);
    if (dice.percent(15)) {
      List<Bexp> both = new ArrayList<>(List.of(running));
      both.add(
          dice.between(0, 1),
          test(
              variable(dice.percent(50) ? counter : dice.variable()),
              dice.percent(50) ? small() : num(dice.between(0, 70)),
              dice.percent(70)));
      running = Bexp.junction(Bexp.Connective.AND, both);
    }
    commands.add(
        dice.has(Feature.JUMPS) && dice.percent(25)
            ? new Com.Repeat(Com.seq(body, 0), new Bexp.Not(running, 0), 0)
            : new Com.While(running, Com.seq(body, 0), 0));
    if (dice.percent(10)) {
      // The counter is then set up for the next time, and not for this one.
      commands.remove(reset);
      commands.add(reset);
    }
    return commands;
  }

  private List<Com> body(String counter, boolean rises) {
    List<Com> body = new ArrayList<>();
    for (int i = dice.between(0, 2); i > 0; i--) {
      body.add(update());
    }
    if (counters.size() < MAX_DEPTH && dice.percent(45)) {
      body.addAll(dice.between(0, body.size()), loop());
    }
    Aexp step =
        dice.percent(65)
            ? num(1)
            : dice.percent(60)
                ? variable("d")
                : num(dice.between(dice.has(Feature.ARITH) ? -1 : 0, 5));
    body.add(
        dice.between(0, body.size()),
        assign(counter, apply(variable(counter), rises ? Operator.ADD : Operator.SUB, step)));
    if (dice.percent(10)) {
      String moved = dice.pick(List.of(counter + "1", counter + "1", "n", "d"));
      body.add(assign(moved, apply(variable(moved), additive(), num(dice.between(0, 2)))));
    }
    return body;
  }

  private Bexp test(Aexp counter, Aexp bound, boolean rises) {
    Aexp low = rises ? counter : bound;
    Aexp high = rises ? bound : counter;
    if (!dice.has(Feature.COMPARE)) {
      return dice.percent(70)
          ? compare(low, Relation.LT, high)
          : new Bexp.Not(compare(high, Relation.LT, low), 0);
    }
    Relation relation = dice.pick(List.of(Relation.LT, Relation.LE, Relation.NE));
    return dice.percent(50)
        ? compare(low, relation, high)
        : compare(high, relation.mirrored(), low);
  }

  private Com update() {
    String name = dice.variable();
    if (dice.percent(8)) {
      return dice.has(Feature.ASSERT) && dice.percent(50)
          ? new Com.Assert(
              test(variable(dice.pick(counters)), num(dice.between(0, 90)), dice.percent(70)), 0)
          : Com.when(compare(variable(name), Relation.LT, num(0)), assign(name, num(0)));
    }
    Aexp term =
        dice.percent(50)
            ? variable(dice.pick(counters))
            : dice.percent(50) ? variable(dice.variable()) : num(dice.integer());
    if (dice.has(Feature.ARITH) && dice.percent(35)) {
      term =
          dice.percent(75)
              ? apply(term, Operator.MUL, small())
              : apply(term, dice.operator(), dice.percent(50) ? small() : num(dice.divisor()));
    }
    return assign(name, dice.percent(85) ? apply(variable(name), additive(), term) : term);
  }

  private Aexp small() {
    return dice.percent(35) && !counters.isEmpty()
        ? variable(dice.pick(counters))
        : dice.percent(50) ? variable("n") : num(dice.between(0, 4));
  }

  private Operator additive() {
    return dice.has(Feature.ARITH) && dice.percent(30) ? Operator.SUB : Operator.ADD;
  }

  private static Com assign(String name, Aexp value) {
    return new Com.Assign(name, value, 0);
  }
}
