package imp.difftest.generate;

import imp.frontend.core.Aexp;
import imp.frontend.core.Bexp;
import imp.frontend.core.Operator;
import imp.frontend.core.Relation;
import java.math.BigInteger;
import java.util.List;
import java.util.stream.Stream;

/** Generates expressions and conditions. */
final class ExpressionGenerator {
  private final RandomChoices dice;

  /** The counters of the enclosing loops, which may be read but not assigned. */
  private final List<String> counters;

  ExpressionGenerator(RandomChoices dice, List<String> counters) {
    this.dice = dice;
    this.counters = counters;
  }

  static Aexp num(long value) {
    return num(BigInteger.valueOf(value));
  }

  static Aexp num(BigInteger value) {
    return new Aexp.Num(value, 0);
  }

  static Aexp variable(String name) {
    return new Aexp.Var(name, 0);
  }

  static Aexp apply(Aexp left, Operator operator, Aexp right) {
    return Aexp.binary(left, operator, right, 0);
  }

  static Bexp compare(Aexp left, Relation relation, Aexp right) {
    return new Bexp.Compare(left, relation, right, 0);
  }

  Aexp aexp() {
    return aexp(dice.percent(3) ? 5 : dice.between(0, 3));
  }

  Aexp aexp(int depth) {
    if (depth == 0) {
      return leaf();
    }
    if (dice.has(Feature.ARITH) && dice.percent(12)) {
      return dice.percent(50) ? new Aexp.Neg(aexp(depth - 1), 0) : dividedProduct();
    }
    Operator operator = dice.operator();
    Aexp left = aexp(depth - 1);
    return apply(
        left, operator, operator.hasDivisor() ? divisor() : aexp(dice.between(0, depth - 1)));
  }

  Bexp bexp() {
    return bexp(dice.percent(70) ? 0 : dice.between(1, 2));
  }

  /** Brings a value back into a small range, or into a word's. */
  Aexp bounded(Aexp value) {
    return apply(value, dice.percent(50) ? Operator.REM : Operator.MOD, num(dice.divisor()));
  }

  Aexp leaf() {
    if (dice.percent(35)) {
      return num(dice.integer());
    }
    return variable(
        !counters.isEmpty() && dice.percent(25) ? dice.pick(counters) : dice.variable());
  }

  private Bexp bexp(int depth) {
    if (depth == 0) {
      if (dice.has(Feature.COMPARE) && dice.percent(4)) {
        return new Bexp.Bool(dice.percent(50), 0);
      }
      if (dice.has(Feature.ARITH) && dice.percent(10)) {
        return compare(
            apply(leaf(), dice.percent(50) ? Operator.REM : Operator.MOD, divisor()),
            dice.relation(),
            num(0));
      }
      Aexp left = aexp(dice.percent(60) ? 0 : dice.between(1, 2));
      return compare(
          left, dice.relation(), dice.percent(8) ? left : aexp(dice.percent(80) ? 0 : 1));
    }
    if (dice.percent(30)) {
      return new Bexp.Not(bexp(depth - 1), 0);
    }
    Bexp.Connective connective =
        dice.has(Feature.COMPARE) && dice.percent(50) ? Bexp.Connective.OR : Bexp.Connective.AND;
    return Bexp.junction(
        connective, Stream.generate(() -> bexp(depth - 1)).limit(dice.between(2, 3)).toList());
  }

  /** The shape of modular and fixed-point arithmetic, whose middle often needs 128 bits. */
  private Aexp dividedProduct() {
    Aexp product = apply(leaf(), Operator.MUL, leaf());
    Aexp dividend =
        dice.percent(50)
            ? product
            : apply(product, dice.percent(70) ? Operator.ADD : Operator.SUB, leaf());
    return apply(
        dividend,
        dice.pick(List.of(Operator.QUOT, Operator.REM, Operator.DIV, Operator.MOD)),
        divisor());
  }

  /** Seldom zero, so that most runs get further than their first division. */
  private Aexp divisor() {
    if (dice.percent(75)) {
      return num(dice.divisor());
    }
    return dice.percent(25) ? leaf() : apply(leaf(), Operator.ADD, num(dice.between(1, 99)));
  }
}
