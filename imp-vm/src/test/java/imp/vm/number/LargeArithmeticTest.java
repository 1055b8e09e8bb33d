package imp.vm.number;

import static java.math.BigInteger.ONE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import imp.frontend.core.Operator;
import imp.frontend.text.Decimal;
import imp.semantics.rules.Arithmetic;
import imp.semantics.run.Limits;
import imp.semantics.run.Reason;
import imp.semantics.run.Request;
import imp.semantics.run.RunEnvironment;
import imp.semantics.run.State;
import imp.semantics.run.Stop;
import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class LargeArithmeticTest {
  private static final int AT = 7;

  private final Random random = new Random(16);
  private final RunEnvironment environment =
      new RunEnvironment(Request.of(State.ZERO, Limits.DEFAULT));
  private final Registers registers = new Registers(3, Limits.DEFAULT_MAX_BITS, environment);

  /** All ones, a sparse value and a random one, each of exactly so many limbs. */
  private List<BigInteger> shapes(int limbs) {
    int bits = limbs * Limbs.BITS;
    BigInteger least = ONE.shiftLeft(bits - Limbs.BITS);
    return List.of(
        ONE.shiftLeft(bits).subtract(ONE),
        least.setBit(random.nextInt(bits - Limbs.BITS)),
        least.or(new BigInteger(bits, random)));
  }

  private void agree(BigInteger a, Operator operator, BigInteger b) {
    for (int signs = 0; signs < 4; signs++) {
      BigInteger left = signs % 2 == 0 ? a : a.negate();
      BigInteger right = signs < 2 ? b : b.negate();
      registers.set(0, left);
      registers.set(1, right);
      registers.apply(2, 0, operator, left.equals(right) ? 0 : 1, AT);
      assertThat(registers.get(2).equals(Arithmetic.exact(left, operator, right)))
          .as("%d bits %s %d bits", a.bitLength(), operator, b.bitLength())
          .isTrue();
    }
  }

  @Test
  void productsAgreeAtBothSidesOfTheThreshold() {
    for (int limbs : List.of(LargeArithmetic.FACTOR_LIMBS - 1, LargeArithmetic.FACTOR_LIMBS)) {
      for (BigInteger a : shapes(limbs)) {
        agree(a, Operator.MUL, a);
        shapes(3 * limbs).forEach(b -> agree(a, Operator.MUL, b));
      }
    }
  }

  /** Each divisor comes many times, and so is also tried with the reciprocal that it has kept. */
  @Test
  void divisionsAgreeAtBothSidesOfTheThreshold() {
    int threshold = LargeArithmetic.DIVISOR_LIMBS;
    for (int limbs : List.of(threshold - 1, threshold)) {
      for (BigInteger b : shapes(limbs)) {
        for (int quotient : List.of(threshold - 1, threshold, 3 * threshold)) {
          for (BigInteger a : shapes(limbs + quotient - 1)) {
            agree(a, random.nextBoolean() ? Operator.QUOT : Operator.DIV, b);
            agree(a, random.nextBoolean() ? Operator.REM : Operator.MOD, b);
          }
        }
      }
    }
  }

  @Test
  void anOperationThatHasBegunCanBeStoppedAndDoneAgain() {
    BigInteger value = shapes(4000).get(2);
    MutableBigInteger a = new MutableBigInteger();
    a.set(value);
    MutableBigInteger square = new MutableBigInteger();
    MutableBigInteger quotient = new MutableBigInteger();
    LargeArithmetic large = new LargeArithmetic(environment);
    large.setPosition(AT);

    isStoppedAndThenDone(() -> large.multiply(square, a, a));
    isStoppedAndThenDone(() -> large.divide(quotient, new MutableBigInteger(), square, a));
    assertThat(quotient.toBigInteger().equals(value)).isTrue();

    registers.set(0, value);
    isStoppedAndThenDone(() -> registers.toDecimal(0, AT));
    isStoppedAndThenDone(() -> Decimal.parse("7".repeat(9000), 1 << 20, environment.pollAt(AT)));
  }

  private static void isStoppedAndThenDone(Runnable operation) {
    Thread.currentThread().interrupt();
    try {
      assertThatThrownBy(operation::run)
          .isInstanceOfSatisfying(
              Stop.class,
              stop ->
                  assertThat(stop.outcome(State.ZERO))
                      .isEqualTo(new Stop(Reason.Limit.INTERRUPTED, AT).outcome(State.ZERO)));
    } finally {
      Thread.interrupted();
    }
    operation.run();
  }
}
