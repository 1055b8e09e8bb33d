package imp.vm.number;

import imp.frontend.large.DecimalWriter;
import java.math.BigInteger;
import java.util.Locale;

/** The sizes at which arithmetic changes its method, for the fuzzer to aim at. */
public enum Threshold {
  KARATSUBA(Measure.FACTORS, Karatsuba.SHORTEST_FACTOR),
  KARATSUBA_SQUARE(Measure.SQUARED, Karatsuba.SHORTEST_SQUARE),
  TRANSFORM(Measure.FACTORS, LargeArithmetic.FACTOR_LIMBS),
  TRANSFORM_SQUARE(Measure.SQUARED, LargeArithmetic.FACTOR_LIMBS),
  EXACT_DIVISION(Measure.DIVIDEND, ShortDivision.LONG_DIVIDEND),
  BARRETT(Measure.QUOTIENT, Division.SHORT_QUOTIENT),
  NEWTON(Measure.DIVISOR_AND_QUOTIENT, LargeArithmetic.DIVISOR_LIMBS),
  DECIMAL(Measure.PRINTED, DecimalWriter.DIRECT_BITS / Limbs.BITS + 1);

  public static final int LIMB_BITS = Limbs.BITS;

  /** What has to be so long. Of two lengths, it is the shorter. */
  public enum Measure {
    FACTORS,
    SQUARED,
    /** The dividend, when the divisor is a word. */
    DIVIDEND,
    /** The quotient, when the divisor is no word. */
    QUOTIENT,
    DIVISOR_AND_QUOTIENT,
    PRINTED
  }

  private final Measure measure;
  private final int limbs;

  Threshold(Measure measure, int limbs) {
    this.measure = measure;
    this.limbs = limbs;
  }

  public Measure measure() {
    return measure;
  }

  /** The least length that gets the method. */
  public int limbs() {
    return limbs;
  }

  /** Whether the operation that this threshold is about gets the method, with these operands. */
  public boolean isReachedBy(BigInteger a, BigInteger b) {
    int quotient = limbs(a) - limbs(b) + 1;
    int length =
        switch (measure) {
          case FACTORS -> Math.min(limbs(a), limbs(b));
          case SQUARED, DIVIDEND, PRINTED -> limbs(a);
          case QUOTIENT -> quotient;
          case DIVISOR_AND_QUOTIENT -> Math.min(quotient, limbs(b));
        };
    return length >= limbs;
  }

  private static int limbs(BigInteger value) {
    return (value.abs().bitLength() + LIMB_BITS - 1) / LIMB_BITS;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
