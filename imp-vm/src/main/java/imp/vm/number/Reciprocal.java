package imp.vm.number;

/**
 * Divides two limbs by one with multiplications, after Moller and Granlund, "Improved division by
 * invariant integers". Working out the reciprocal takes three hardware divisions, so {@link
 * Reciprocals} keeps the recent ones.
 */
final class Reciprocal {
  private static final int STEP = 21;

  private long divisor;

  /** The divisor times {@code 2^shift} is {@code normal}, whose top bit as a limb is set. */
  private int shift;

  private long normal;

  /** {@code (B^2 - 1) / normal - B}, where B is the base of the limbs. */
  private long inverse;

  long divisor() {
    return divisor;
  }

  /** Makes a positive limb the divisor. */
  void set(long value) {
    divisor = value;
    shift = Long.numberOfLeadingZeros(value) - 1;
    normal = value << shift;
    // Long division in three digits. Each estimate is right or one too small.
    long rest = Limbs.MASK - normal;
    inverse = 0;
    for (int bits = 0; bits < Limbs.BITS; bits += STEP) {
      long digit = rest / ((normal >>> STEP) + 1);
      rest = ((rest << STEP) | ((1L << STEP) - 1)) - digit * normal;
      if (Long.compareUnsigned(rest, normal) >= 0) {
        rest -= normal;
        digit++;
      }
      inverse = (inverse << STEP) | digit;
    }
  }

  /** The quotient of {@code high * B + low}, where {@code high} is less than the divisor. */
  long quotient(long high, long low) {
    long u1 = (high << shift) | (low >>> (Limbs.BITS - shift));
    long u0 = (low << shift) & Limbs.MASK;
    long sum = (inverse * u1 & Limbs.MASK) + u0;
    long q = (Limbs.high(inverse, u1) + u1 + (sum >>> Limbs.BITS) + 1) & Limbs.MASK;
    long r = (u0 - q * normal) & Limbs.MASK;
    // This correction is needed about half the time, so it is done without a branch.
    long tooLarge = ((sum & Limbs.MASK) - r) >> Limbs.BITS;
    q = (q + tooLarge) & Limbs.MASK;
    r = (r + (tooLarge & normal)) & Limbs.MASK;
    return r >= normal ? q + 1 : q;
  }

  /** Writes {@code length} limbs of {@code a} over the divisor to q, and returns the remainder. */
  long divide(long[] q, long[] a, int length) {
    // The same steps as in quotient, with the rest kept shifted, as each digit must wait for it.
    long rest = 0;
    for (int i = length - 1; i >= 0; i--) {
      long u1 = rest | (a[i] >>> (Limbs.BITS - shift));
      long u0 = (a[i] << shift) & Limbs.MASK;
      long sum = (inverse * u1 & Limbs.MASK) + u0;
      long digit = Limbs.high(inverse, u1) + u1 + (sum >>> Limbs.BITS) + 1;
      rest = (u0 - digit * normal) & Limbs.MASK;
      long tooLarge = ((sum & Limbs.MASK) - rest) >> Limbs.BITS;
      rest = (rest + (tooLarge & normal)) & Limbs.MASK;
      if (rest >= normal) {
        rest -= normal;
        digit++;
      }
      q[i] = (digit + tooLarge) & Limbs.MASK;
    }
    return rest >>> shift;
  }

  /** The remainder of {@code high * B + low}, where {@code high} is less than the divisor. */
  long reduce(long high, long low) {
    return remainder(low, quotient(high, low));
  }

  /** What is left of a dividend with this low limb, after taking the given quotient. */
  long remainder(long low, long quotient) {
    return (low - quotient * divisor) & Limbs.MASK;
  }
}
