package imp.jit.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.math.BigInteger;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/** Compares each routine with {@link BigInteger}. */
class WordArithmeticTest {
  private static final int TRIES = 5000;

  /** Words of every length, many of them next to a power of two. */
  @Provide
  Arbitrary<Long> words() {
    return Arbitraries.randomValue(
        random -> {
          long word =
              random.nextBoolean()
                  ? random.nextLong() >>> random.nextInt(64)
                  : (1L << random.nextInt(64)) + random.nextInt(5) - 2;
          return random.nextBoolean() ? word : -word;
        });
  }

  private static BigInteger unsigned(long word) {
    return new BigInteger(Long.toUnsignedString(word));
  }

  @Property(seed = "1", tries = TRIES)
  void highWordsAreExact(@ForAll("words") long a, @ForAll("words") long b) {
    assertThat(WordArithmetic.unsignedMultiplyHigh(a, b))
        .isEqualTo(unsigned(a).multiply(unsigned(b)).shiftRight(64).longValue());
    assertThat(WordArithmetic.carry(a, b))
        .isEqualTo(unsigned(a).add(unsigned(b)).shiftRight(64).longValue());
    assertThat(WordArithmetic.borrow(a, b)).isEqualTo(Long.compareUnsigned(a, b) < 0 ? 1 : 0);
  }

  @Property(seed = "2", tries = TRIES)
  void aMultiplierDivides(@ForAll("words") long word, @ForAll("words") long by) {
    long divisor = Math.max(1, by & Long.MAX_VALUE);
    long multiple = word - word % divisor;
    for (long x : new long[] {word, multiple, multiple - 1, Long.MIN_VALUE, Long.MAX_VALUE}) {
      long scaled = x + Math.multiplyHigh(x, WordArithmetic.multiplier(divisor));
      assertThat((scaled >> WordArithmetic.shift(divisor)) - (x >> 63)).isEqualTo(x / divisor);
    }
  }

  @Property(seed = "3", tries = TRIES)
  void anInverseDivides(
      @ForAll("words") long upper, @ForAll("words") long low, @ForAll("words") long by) {
    long divisor = by == 0 ? 1 : by;
    long inverse = WordArithmetic.inverse(divisor);
    assertThat(WordArithmetic.divideWord(low, divisor, inverse))
        .isEqualTo(Long.divideUnsigned(low, divisor));
    for (long high : new long[] {Long.remainderUnsigned(upper, divisor), divisor - 1}) {
      assertThat(unsigned(WordArithmetic.divideTwoWords(high, low, divisor, inverse)))
          .isEqualTo(unsigned(high).shiftLeft(64).add(unsigned(low)).divide(unsigned(divisor)));
    }
  }

  @Property(seed = "4", tries = TRIES)
  void nothingThrowsWhenItIsMovedPastItsGuard(
      @ForAll("words") long a, @ForAll("words") long divisor) {
    assertThatCode(
            () -> {
              WordArithmetic.multiplier(divisor);
              WordArithmetic.divideWord(a, divisor, WordArithmetic.inverse(divisor));
              WordArithmetic.divideTwoWords(a, a, divisor, a);
            })
        .doesNotThrowAnyException();
  }
}
