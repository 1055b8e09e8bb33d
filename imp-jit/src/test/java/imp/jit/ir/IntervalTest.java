package imp.jit.ir;

import static org.assertj.core.api.Assertions.assertThat;

import imp.frontend.core.Operator;
import imp.frontend.core.Relation;
import imp.semantics.rules.Arithmetic;
import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** An operation on intervals holds the result for every choice of members. */
class IntervalTest {
  /** An interval, and some of its members: both ends, and those nearest to zero. */
  private record Sample(Interval interval, List<BigInteger> members) {
    static Sample of(Random random) {
      List<BigInteger> three = Stream.generate(() -> integer(random)).limit(3).sorted().toList();
      Interval interval = new Interval(three.get(0), three.get(random.nextInt(3)));
      return new Sample(
          interval,
          Stream.concat(three.stream(), LongStream.of(-1, 0, 1).mapToObj(BigInteger::valueOf))
              .filter(value -> holds(interval, value))
              .toList());
    }

    private static BigInteger integer(Random random) {
      BigInteger magnitude =
          BigInteger.ONE
              .shiftLeft(random.nextInt(random.nextBoolean() ? 3 : 130))
              .add(BigInteger.valueOf(random.nextInt(5) - 2));
      return random.nextBoolean() ? magnitude : magnitude.negate();
    }
  }

  private static boolean holds(Interval interval, BigInteger value) {
    return interval.min().compareTo(value) <= 0 && value.compareTo(interval.max()) <= 0;
  }

  private static void forMembers(long seed, Check check) {
    Random random = new Random(seed);
    for (int i = 0; i < 20; i++) {
      Sample left = Sample.of(random);
      Sample right = Sample.of(random);
      for (BigInteger a : left.members()) {
        for (BigInteger b : right.members()) {
          assertThat(check.holds(left.interval(), a, right.interval(), b))
              .as("%s in %s, %s in %s", a, left.interval(), b, right.interval())
              .isTrue();
        }
      }
    }
  }

  private interface Check {
    boolean holds(Interval left, BigInteger a, Interval right, BigInteger b);
  }

  private static Interval apply(Interval left, Operator operator, Interval right) {
    return switch (operator) {
      case ADD -> left.plus(right);
      case SUB -> left.minus(right);
      case MUL -> left.times(right);
      case QUOT -> left.quot(right);
      case REM -> left.rem(right);
      case DIV -> left.div(right);
      case MOD -> left.mod(right);
    };
  }

  @Property(seed = "1")
  void arithmeticHoldsEveryResult(@ForAll long seed, @ForAll Operator operator) {
    forMembers(
        seed,
        (left, a, right, b) ->
            (operator.hasDivisor() && b.signum() == 0)
                || holds(apply(left, operator, right), Arithmetic.exact(a, operator, b)));
  }

  @Property(seed = "2", tries = 200)
  void squaresAndNegationsAreHeld(@ForAll long seed) {
    forMembers(
        seed,
        (left, a, right, b) ->
            holds(left.squared(), a.pow(2))
                && left.squared().isNonNegative()
                && holds(left.negated(), a.negate()));
  }

  @Property(seed = "3", tries = 200)
  void aJoinHoldsBothAndAMeetWhatIsCommon(@ForAll long seed) {
    forMembers(
        seed,
        (left, a, right, b) ->
            holds(left.join(right), a)
                && holds(left.join(right), b)
                && left.contains(left.meet(right))
                && (!holds(right, a) || holds(left.meet(right), a)));
  }

  @Property(seed = "4")
  void aTestKeepsTheMembersThatPassIt(@ForAll long seed, @ForAll Relation relation) {
    forMembers(
        seed,
        (left, a, right, b) ->
            relation.holds(a.compareTo(b))
                ? holds(left.satisfying(relation, right), a)
                : !left.always(relation, right));
  }

  @Test
  void boundsAreTight() {
    assertThat(Interval.of(-3, 5).times(Interval.of(-7, 2))).isEqualTo(Interval.of(-35, 21));
    assertThat(Interval.of(-3, 5).squared()).isEqualTo(Interval.of(0, 25));
    assertThat(Interval.of(10, 99).quot(Interval.of(2, 5))).isEqualTo(Interval.of(2, 49));
    assertThat(Interval.WORD.mod(Interval.of(1, 10))).isEqualTo(Interval.of(0, 9));
    assertThat(Interval.of(-4, 99).rem(Interval.of(10, 10))).isEqualTo(Interval.of(-4, 9));
    assertThat(Interval.of(0, 9).satisfying(Relation.LT, Interval.of(2, 5)))
        .isEqualTo(Interval.of(0, 4));
    assertThat(Interval.of(0, 9).satisfying(Relation.NE, Interval.of(0, 0)))
        .isEqualTo(Interval.of(1, 9));
    assertThat(Interval.of(0, 4).always(Relation.LT, Interval.of(5, 9))).isTrue();
  }

  @Test
  void aWordEndsWhereALongDoes() {
    Interval one = Interval.of(1, 1);
    assertThat(Interval.of(Long.MIN_VALUE, Long.MAX_VALUE))
        .isEqualTo(Interval.WORD)
        .matches(Interval::isWord);
    assertThat(
            List.of(
                Interval.WORD.plus(one),
                Interval.WORD.minus(one),
                Interval.WORD.quot(one.negated())))
        .noneMatch(Interval::isWord);
    assertThat(Interval.of(Integer.MIN_VALUE, Integer.MAX_VALUE).isInt()).isTrue();
    assertThat(List.of(Interval.INT.plus(one), Interval.INT.minus(one))).noneMatch(Interval::isInt);
  }
}
