package imp.vm.number;

import imp.frontend.large.Divisor;
import imp.frontend.large.Multiplier;
import imp.semantics.run.RunEnvironment;
import java.math.BigInteger;
import java.util.Optional;

/**
 * Products and divisions of very large values, in time n log n. They look at the clock as they go,
 * and a stop leaves the operands as they were.
 */
final class LargeArithmetic implements Runnable {
  /** A product is large when both factors have this many limbs. */
  static final int FACTOR_LIMBS = 192;

  /** A division is large when both divisor and quotient have this many limbs. */
  static final int DIVISOR_LIMBS = 400;

  /** So many products of limbs are too much to do without a look at the clock. */
  private static final long LONG_WORK = 1 << 27;

  /** With a shorter operand than this, an operation is little more than a pass over the other. */
  private static final int LINEAR_LIMBS = 32;

  private final RunEnvironment environment;
  private Optional<Multiplier> multiplier = Optional.empty();

  /** A modulus is used again and again, so the last one keeps its reciprocal. */
  private Optional<Divisor> lastDivisor = Optional.empty();

  private int at;

  LargeArithmetic(RunEnvironment environment) {
    this.environment = environment;
  }

  static boolean suitsProduct(int aLength, int bLength) {
    return suits(aLength, bLength, FACTOR_LIMBS);
  }

  static boolean suitsDivision(int quotientLength, int divisorLength) {
    return suits(quotientLength, divisorLength, DIVISOR_LIMBS);
  }

  private static boolean suits(int a, int b, int threshold) {
    int shorter = Math.min(a, b);
    return shorter >= LINEAR_LIMBS && (shorter >= threshold || (long) a * b >= LONG_WORK);
  }

  /** Says where in the program the next operation stands, in case it is stopped. */
  void setPosition(int at) {
    this.at = at;
  }

  /** Looks at the clock. */
  @Override
  public void run() {
    environment.poll(at);
  }

  /** Sets {@code result}, which is neither factor. Neither is zero. */
  void multiply(MutableBigInteger result, MutableBigInteger a, MutableBigInteger b) {
    int length = a.length + b.length;
    long[] other = a.compareMagnitude(b) == 0 ? a.limbs : b.limbs;
    multiplier().multiply(result.reserve(length), a.limbs, a.length, other, b.length);
    result.finish(a.sign * b.sign, length);
  }

  /** Divides toward zero. */
  void divide(
      MutableBigInteger quotient,
      MutableBigInteger remainder,
      MutableBigInteger a,
      MutableBigInteger b) {
    BigInteger dividend = a.toBigInteger().abs();
    BigInteger magnitude = b.toBigInteger().abs();
    int quotientBits = Math.max(1, dividend.bitLength() - magnitude.bitLength());
    Divisor divisor =
        lastDivisor.isPresent()
            ? lastDivisor.get().orAnother(magnitude, quotientBits)
            : Divisor.forOneUse(magnitude, quotientBits, multiplier());
    lastDivisor = Optional.of(divisor);
    Divisor.Division division = divisor.divide(dividend);
    quotient.set(a.sign == b.sign ? division.quotient() : division.quotient().negate());
    remainder.set(a.sign > 0 ? division.remainder() : division.remainder().negate());
  }

  private Multiplier multiplier() {
    if (multiplier.isEmpty()) {
      multiplier = Optional.of(new Multiplier(this));
    }
    return multiplier.get();
  }
}
