package imp.frontend.large;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.TEN;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class LargeIntegersTest {
  private final Random random = new Random(16);
  private final Multiplier multiplier = new Multiplier(() -> {});

  /** All ones, a power of two, a sparse value and a random one, each of exactly so many bits. */
  private List<BigInteger> shapes(int bits) {
    BigInteger top = ONE.shiftLeft(bits - 1);
    return List.of(
        ONE.shiftLeft(bits).subtract(ONE),
        top,
        top.setBit(random.nextInt(bits)).setBit(random.nextInt(bits)).setBit(0),
        top.or(new BigInteger(bits, random)));
  }

  private BigInteger anyShape(int bits) {
    return shapes(bits).get(random.nextInt(4));
  }

  private BigInteger transformed(BigInteger a, BigInteger b) {
    long[] left = Magnitudes.limbs(a);
    long[] right = a.equals(b) ? left : Magnitudes.limbs(b);
    long[] product = new long[left.length + right.length];
    Arrays.fill(product, -1);
    multiplier.multiply(product, left, left.length, right, right.length);
    return Magnitudes.integer(1, product);
  }

  /** A failure should not print thousands of digits. */
  private static void assertSame(Object actual, Object expected, int size) {
    assertThat(actual.equals(expected)).as("agrees at size %d", size).isTrue();
  }

  @Test
  void productsAndSquaresAgreeAtBothSidesOfEachTransformLength() {
    for (int length = 12; length < 10_000; length = Convolution.lengthFor(length + 1)) {
      int bits = length / 2 * Multiplier.digitWidth(length * 26L);
      for (int extra : List.of(0, 1, 60)) {
        for (BigInteger a : shapes(bits + extra)) {
          BigInteger b = anyShape(bits + 1);
          assertSame(transformed(a, b), a.multiply(b), bits);
          assertSame(transformed(a, a), a.multiply(a), bits);
        }
      }
    }
  }

  @Test
  void factorsOfAnyTwoSizesAgree() {
    for (int i = 0; i < 1000; i++) {
      BigInteger a = anyShape(1 + random.nextInt(1 << random.nextInt(16)));
      BigInteger b = anyShape(1 + random.nextInt(1 << random.nextInt(16)));
      assertSame(transformed(a, b), a.multiply(b), a.bitLength());
    }
  }

  @Test
  void everySignAgreesAtBothSidesOfTheThreshold() {
    for (int bits = Multiplier.TRANSFORM_BITS - 1; bits <= Multiplier.TRANSFORM_BITS + 1; bits++) {
      for (BigInteger a : shapes(bits)) {
        for (BigInteger b : List.of(a, a.negate(), anyShape(2 * bits), BigInteger.ZERO)) {
          assertSame(multiplier.multiply(a, b), a.multiply(b), bits);
          assertSame(multiplier.multiply(a.negate(), b), a.negate().multiply(b), bits);
        }
      }
    }
  }

  /**
   * All ones make the largest coefficients, and the last size of a digit width the most of them.
   */
  @Test
  void theLargestCoefficientsOfEachDigitWidthAreExact() {
    for (int width = 56; width >= 51; width--) {
      int bits = width << (117 - 2 * width);
      assertThat(Multiplier.digitWidth(bits)).isEqualTo(width);
      assertThat(Multiplier.digitWidth(bits + 1)).isEqualTo(width - 1);
      BigInteger ones = ONE.shiftLeft(bits).subtract(ONE);
      assertSame(transformed(ones, ones), ones.shiftLeft(bits).subtract(ones), bits);
    }
  }

  @Test
  void quotientsAndRemaindersAgreeForEveryLengthOfStep() {
    for (int precision : List.of(50, Divisor.NEWTON_BITS, Divisor.NEWTON_BITS + 1, 31_000)) {
      for (int bits : List.of(100, precision, 3 * precision)) {
        for (BigInteger value : shapes(bits)) {
          Divisor divisor = new Divisor(value, precision, multiplier);
          for (int quotientBits : List.of(1, precision, precision + 1, 3 * precision + 2)) {
            BigInteger quotient = anyShape(quotientBits);
            BigInteger multiple = quotient.multiply(value);
            assertSame(
                divisor.divide(multiple), new Divisor.Division(quotient, BigInteger.ZERO), bits);
            assertSame(
                divisor.divide(multiple.subtract(ONE)),
                new Divisor.Division(quotient.subtract(ONE), value.subtract(ONE)),
                bits);
          }
        }
      }
    }
  }

  @Test
  void numeralsAgreeAtBothSidesOfTheThreshold() {
    for (int bits : List.of(DecimalWriter.DIRECT_BITS, DecimalWriter.DIRECT_BITS + 1, 70_000)) {
      for (BigInteger value : shapes(bits)) {
        String text = value.toString();
        assertSame(DecimalWriter.write(value, () -> {}), text, bits);
        assertSame(DecimalWriter.write(value.negate(), () -> {}), "-" + text, bits);
        assertSame(DecimalReader.read(text, () -> {}), value, bits);
      }
    }
  }

  @Test
  void powersOfTenAndTheirNeighboursAgree() {
    int direct = DecimalReader.DIRECT_DIGITS;
    for (int digits : List.of(direct, direct + 1, 7997, 7998, 7999, 8000, 8001, 16_000, 70_001)) {
      BigInteger power = TEN.pow(digits);
      agree(power.subtract(ONE), "9".repeat(digits));
      agree(power, "1" + "0".repeat(digits));
      agree(power.add(ONE), "1" + "0".repeat(digits - 1) + "1");
    }
  }

  /** Such runs are where an error in the last place of a fraction changes a digit. */
  @Test
  void runsOfZerosAndNinesAcrossPiecesAgree() {
    for (int i = 0; i < 60; i++) {
      StringBuilder text = new StringBuilder("1");
      for (int length = 6100 + random.nextInt(14_000); text.length() < length; ) {
        text.append(random.nextInt(1000));
        text.append((random.nextBoolean() ? "0" : "9").repeat(random.nextInt(5000)));
      }
      agree(new BigInteger(text.toString()), text.toString());
    }
  }

  private static void agree(BigInteger value, String text) {
    assertSame(DecimalWriter.write(value, () -> {}), text, text.length());
    assertSame(DecimalReader.read(text, () -> {}), value, text.length());
  }
}
