package imp.vm.number;

/**
 * Divides {@code a * b + c} by m, with 128 bits in between and no allocation. Like those of {@link
 * Words}, each method gives the exact result or throws {@link ArithmeticException}.
 */
public final class WideProducts {
  private final Reciprocals reciprocals = new Reciprocals();
  private final boolean withinSizeLimit;

  public WideProducts(int maxBits) {
    withinSizeLimit = maxBits >= 2 * Long.SIZE;
  }

  public long quot(long a, long b, long c, long m) {
    return isWord(a, b, c) ? Words.quot(a * b + c, m) : wide(a, b, c, m, true, false);
  }

  public long rem(long a, long b, long c, long m) {
    return isWord(a, b, c) ? (a * b + c) % m : wide(a, b, c, m, false, false);
  }

  public long div(long a, long b, long c, long m) {
    return isWord(a, b, c) ? Words.div(a * b + c, m) : wide(a, b, c, m, true, true);
  }

  public long mod(long a, long b, long c, long m) {
    return isWord(a, b, c) ? Math.floorMod(a * b + c, m) : wide(a, b, c, m, false, true);
  }

  private static boolean isWord(long a, long b, long c) {
    return Words.productFits(a, b) && Words.sumFits(a * b, c);
  }

  private long wide(long a, long b, long c, long m, boolean wantsQuotient, boolean roundsDown) {
    long low = a * b + c;
    long carry = ((a * b & c) | ((a * b | c) & ~low)) >>> 63;
    long high = Math.multiplyHigh(a, b) + (c >> 63) + carry;
    boolean negative = high < 0;
    if (negative) {
      high = low == 0 ? -high : ~high;
      low = -low;
    }
    long upper = (high << 1) | (low >>> Limbs.BITS);
    long divisor = Math.abs(m);
    if (!withinSizeLimit || upper < 0 || divisor <= 0 || (wantsQuotient && upper >= divisor)) {
      throw new ArithmeticException();
    }
    Reciprocal reciprocal = reciprocals.of(divisor);
    long quotient =
        reciprocal.quotient(upper < divisor ? upper : upper % divisor, low & Limbs.MASK);
    long rest = reciprocal.remainder(low, quotient);
    boolean opposite = negative != (m < 0);
    boolean adjusts = roundsDown && opposite && rest != 0;
    if (wantsQuotient) {
      return (opposite ? -quotient : quotient) - (adjusts ? 1 : 0);
    }
    return (negative ? -rest : rest) + (adjusts ? m : 0);
  }
}
