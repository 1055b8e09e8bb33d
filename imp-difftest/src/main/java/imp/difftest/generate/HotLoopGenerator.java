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
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

/**
 * Generates loops for the JIT to speculate on. They turn often enough to be profiled, and have what
 * its passes look for. Many then break the habits that the profile has seen.
 */
final class HotLoopGenerator {
  private static final List<Operator> DIVISIONS =
      List.of(Operator.QUOT, Operator.REM, Operator.DIV, Operator.MOD);
  private static final List<Integer> TRUNCATIONS =
      List.of(1, 16, 31, 32, 62, 63, 64, 64, 65, 96, 127, 128, 128);

  /** Only a surprise or an outer loop assigns these, so most loops have them as invariants. */
  private static final List<String> INVARIANTS = List.of("m", "w");

  private static final String COUNTER = "p";
  private static final String NOISE = "r";
  private static final String POWER = "p2";

  private final RandomChoices dice;
  private final ExpressionGenerator expressions;
  private final int turns;
  private final long stride;
  private final BigInteger first;

  /** The most bits that the program's own constants have. */
  private final int bits;

  HotLoopGenerator(RandomChoices dice) {
    this.dice = dice;
    expressions = new ExpressionGenerator(dice, List.of(COUNTER, NOISE));
    turns = dice.between(40, 130);
    stride = (dice.percent(30) ? -1L : 1L) * (dice.percent(70) ? 1 : dice.between(2, 300));
    first =
        dice.percent(75)
            ? BigInteger.valueOf(dice.between(-3, 3))
            : dice.integer().subtract(BigInteger.valueOf(stride * dice.between(0, turns)));
    bits = dice.pick(List.of(8, 20, 32, 63, 63, 63, 128));
  }

  /** A loop or a nest of two, with the assignments that prepare it. */
  List<Com> nest() {
    List<Com> commands = new ArrayList<>();
    commands.add(assign(NOISE, num(dice.between(1, 60_000))));
    for (String name : INVARIANTS) {
      commands.add(assign(name, sized()));
    }
    for (String name : dice.variables()) {
      if (dice.percent(70)) {
        commands.add(assign(name, dice.percent(50) ? num(dice.between(0, 9)) : sized()));
      }
    }
    if (dice.percent(75)) {
      commands.addAll(loop());
      return commands;
    }
    List<Com> outer = new ArrayList<>(loop());
    String changed = dice.percent(70) ? dice.pick(INVARIANTS) : dice.variable();
    outer.add(
        assign(
            changed,
            apply(
                variable(changed),
                dice.pick(List.of(Operator.ADD, Operator.SUB, Operator.MUL)),
                sized())));
    outer.add(assign("q", apply(variable("q"), Operator.ADD, num(1))));
    commands.add(
        new Com.While(
            compare(variable("q"), Relation.LT, num(dice.between(2, 4))), Com.seq(outer, 0), 0));
    return commands;
  }

  private List<Com> loop() {
    List<Com> body = new ArrayList<>();
    for (int i = dice.between(1, 4); i > 0; i--) {
      body.addAll(commands());
    }
    if (dice.variables().size() > 24) {
      dice.variables().forEach(name -> body.add(dice.between(0, body.size()), step(name)));
    }
    body.add(
        dice.percent(80) ? body.size() : 0,
        assign(
            COUNTER,
            apply(
                variable(COUNTER),
                stride > 0 ? Operator.ADD : Operator.SUB,
                num(Math.abs(stride)))));
    Aexp bound = dice.percent(50) ? variable("p1") : counterAt(turns);
    Relation relation =
        dice.has(Feature.COMPARE)
            ? dice.pick(List.of(Relation.LT, Relation.LE, Relation.GT, Relation.GE))
            : Relation.LT;
    boolean counterIsLeft = (relation == Relation.LT || relation == Relation.LE) == (stride > 0);
    Bexp running =
        counterIsLeft
            ? compare(variable(COUNTER), relation, bound)
            : compare(bound, relation, variable(COUNTER));
    return List.of(
        assign("p1", counterAt(turns)),
        assign(COUNTER, counterAt(0)),
        new Com.While(running, Com.seq(body, 0), 0));
  }

  private List<Com> commands() {
    int roll = dice.between(0, 99);
    if (roll < 22) {
      return List.of(
          assign(
              NOISE,
              apply(
                  apply(apply(variable(NOISE), Operator.MUL, num(75)), Operator.ADD, num(74)),
                  Operator.REM,
                  num(65_537))),
          dice.percent(80) ? coinToss(true) : extreme());
    } else if (roll < 36) {
      return List.of(surprise());
    } else if (roll < 48) {
      return List.of(step(dice.variable()));
    } else if (roll < 54) {
      return List.of(Com.when(expressions.bexp(), step(dice.variable())));
    } else if (roll < 57 && dice.has(Feature.IO)) {
      return List.of(
          dice.percent(30) ? new Com.Read(dice.variable(), 0) : new Com.Print(operand(), 0));
    } else if (roll >= 57 && roll < 61) {
      return divisionsByPowers();
    }
    String name = dice.variable();
    Aexp value =
        roll < 74
            ? division()
            : roll < 84
                ? truncation()
                : roll < 92 ? product() : expressions.bounded(expressions.aexp());
    // A sum keeps a wrong value of any turn until the end.
    return List.of(
        assign(name, value), assign("s", apply(variable("s"), Operator.ADD, variable(name))));
  }

  /** A branch that follows the noise, with arms that are short enough to be computed both. */
  private Com coinToss(boolean mayNest) {
    Aexp coin = apply(variable(NOISE), Operator.REM, num(dice.between(2, 4)));
    Bexp test =
        dice.percent(60)
            ? compare(coin, dice.relation(), num(1))
            : compare(
                apply(apply(coin, Operator.SUB, num(1)), Operator.MUL, operand()),
                dice.relation(),
                dice.percent(50) ? num(0) : operand());
    return Com.conditional(
        List.of(new Com.Arm(test, arm(), 0)),
        mayNest && dice.percent(20) ? coinToss(false) : dice.percent(40) ? new Com.Skip(0) : arm());
  }

  /** Adds the lesser or the greater of two values to the sum. Either may be that, by the noise. */
  private Com extreme() {
    Aexp noise = apply(variable(NOISE), Operator.REM, num(101));
    Aexp other =
        dice.percent(50)
            ? num(50)
            : dice.percent(60) ? apply(variable(NOISE), Operator.REM, num(97)) : operand();
    String name = dice.variable();
    boolean swaps = dice.percent(50);
    return Com.seq(
        List.of(
            Com.conditional(
                List.of(
                    new Com.Arm(
                        compare(noise, dice.relation(), other),
                        assign(name, swaps ? other : noise),
                        0)),
                assign(name, swaps ? noise : other)),
            assign("s", apply(variable("s"), Operator.ADD, variable(name)))),
        0);
  }

  private Com arm() {
    return dice.percent(55)
        ? step(dice.variable())
        : assign(dice.variable(), dice.percent(60) ? operand() : division());
  }

  /** Changes a value late in the loop, when code has been compiled for the values before. */
  private Com surprise() {
    Aexp now = counterAt(dice.between(turns / 2, turns));
    Bexp test =
        dice.has(Feature.COMPARE) && dice.percent(60)
            ? compare(variable(COUNTER), Relation.EQ, now)
            : stride > 0
                ? compare(now, Relation.LT, variable(COUNTER))
                : compare(variable(COUNTER), Relation.LT, now);
    return dice.has(Feature.JUMPS) && dice.percent(15)
        ? Com.when(test, new Com.Break(0))
        : Com.when(
            test,
            assign(
                dice.percent(25) ? dice.pick(INVARIANTS) : dice.variable(),
                dice.percent(50) ? sized() : num(dice.integer())));
  }

  private Com step(String name) {
    return assign(
        name, apply(variable(name), dice.percent(30) ? Operator.SUB : Operator.ADD, operand()));
  }

  private Aexp division() {
    Aexp divisor =
        dice.percent(45)
            ? variable(dice.pick(INVARIANTS))
            : dice.percent(50) ? sized() : dice.percent(70) ? num(dice.divisor()) : operand();
    return apply(
        dice.percent(60)
            ? operand()
            : apply(product(), dice.percent(50) ? Operator.ADD : Operator.SUB, operand()),
        dice.pick(DIVISIONS),
        divisor);
  }

  /** A short loop whose divisor goes up or down the powers of two, or only seems to. */
  private List<Com> divisionsByPowers() {
    int top = dice.between(2, Math.min(bits, Long.SIZE));
    BigInteger highest = BigInteger.ONE.shiftLeft(top);
    Aexp factor = nearPower(top / dice.between(1, 3) + 1);
    boolean rises = dice.percent(60);
    Aexp next =
        !rises
            ? apply(variable(POWER), dice.percent(50) ? Operator.QUOT : Operator.DIV, factor)
            : top < 6
                ? apply(variable(POWER), Operator.ADD, dice.percent(80) ? variable(POWER) : factor)
                : apply(variable(POWER), Operator.MUL, factor);
    Aexp dividend = dice.percent(60) ? apply(steady(), Operator.SUB, variable(NOISE)) : operand();
    Aexp result = apply(dividend, dice.pick(DIVISIONS), variable(POWER));
    return List.of(
        assign(POWER, nearPower(rises ? 0 : top)),
        new Com.While(
            rises
                ? compare(variable(POWER), Relation.LT, num(highest))
                : compare(num(0), Relation.LT, variable(POWER)),
            Com.seq(
                List.of(
                    assign("s", apply(variable("s"), Operator.ADD, result)), assign(POWER, next)),
                0),
            0));
  }

  private Aexp nearPower(int exponent) {
    return num(BigInteger.valueOf(dice.percent(88) ? 1 : 3).shiftLeft(exponent));
  }

  private Aexp truncation() {
    Aexp sum =
        apply(
            apply(operand(), Operator.MUL, operand()),
            dice.percent(75) ? Operator.ADD : Operator.SUB,
            operand());
    return apply(
        sum,
        dice.percent(85) ? dice.pick(List.of(Operator.REM, Operator.MOD)) : dice.pick(DIVISIONS),
        num(BigInteger.ONE.shiftLeft(dice.pick(TRUNCATIONS))));
  }

  /** One factor is not assigned in the loop, so that values do not grow without measure. */
  private Aexp product() {
    return apply(dice.percent(25) ? variable(dice.variable()) : steady(), Operator.MUL, steady());
  }

  private Aexp operand() {
    return dice.percent(45) ? variable(dice.variable()) : steady();
  }

  private Aexp steady() {
    return dice.percent(30)
        ? sized()
        : variable(dice.percent(50) ? dice.pick(INVARIANTS) : dice.percent(50) ? COUNTER : NOISE);
  }

  private Aexp sized() {
    return num(dice.ofBits(dice.percent(30) ? bits : dice.between(1, bits)));
  }

  private Aexp counterAt(int turn) {
    return num(first.add(BigInteger.valueOf(stride * turn)));
  }

  private static Com assign(String name, Aexp value) {
    return new Com.Assign(name, value, 0);
  }
}
