package imp.vm.number;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import imp.frontend.core.Operator;
import imp.semantics.rules.Arithmetic;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.LongSupplier;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** The shortcuts on 64-bit values, against the reference arithmetic. */
class WordsTest {
  /** Mostly beside a power of two, where such code goes wrong. */
  static long word(Random random) {
    long magnitude =
        random.nextInt(3) == 0
            ? random.nextLong() >>> random.nextInt(64)
            : (1L << (random.nextBoolean() ? 63 - random.nextInt(3) : random.nextInt(64)))
                + random.nextInt(5)
                - 2;
    return random.nextBoolean() ? magnitude : -magnitude;
  }

  private static BigInteger big(long value) {
    return BigInteger.valueOf(value);
  }

  @Property(seed = "10", tries = 200)
  void dividedProductsAreExactOrRefused(@ForAll long seed) {
    Random random = new Random(seed);
    WideProducts products = new WideProducts(128);
    for (int i = 0; i < 200; i++) {
      long a = word(random);
      long b = word(random);
      long c = word(random);
      long m = word(random);
      Map<Operator, LongSupplier> ways =
          Map.of(
              Operator.QUOT,
              () -> products.quot(a, b, c, m),
              Operator.REM,
              () -> products.rem(a, b, c, m),
              Operator.DIV,
              () -> products.div(a, b, c, m),
              Operator.MOD,
              () -> products.mod(a, b, c, m));
      BigInteger dividend = big(a).multiply(big(b)).add(big(c));
      ways.forEach(
          (operator, way) -> {
            try {
              long result = way.getAsLong();
              assertThat(big(result)).isEqualTo(Arithmetic.exact(dividend, operator, big(m)));
            } catch (ArithmeticException refused) {
              assertThat(
                      m == 0
                          || m == Long.MIN_VALUE
                          || dividend.abs().bitLength() > 126
                          || Arithmetic.exact(dividend, operator, big(m)).abs().bitLength() > 63)
                  .isTrue();
            }
          });
    }
  }

  @Test
  void aProductOverTheSizeLimitIsRefused() {
    assertThatThrownBy(() -> new WideProducts(100).rem(1L << 60, 1L << 60, 0, 7))
        .isInstanceOf(ArithmeticException.class);
  }

  @Property(seed = "11", tries = 20_000)
  void magicDivisionIsExactUpToItsBits(@ForAll long seed) {
    Random random = new Random(seed);
    long divisor = Math.max(3, word(random) & Long.MAX_VALUE);
    int bits = random.nextInt(MagicDivisor.MAX_BITS + 1);
    MagicDivisor magic = MagicDivisor.of(divisor, bits);
    long top = (1L << bits) - 1;
    for (long x :
        List.of(
            0L,
            top,
            top - top % divisor,
            Math.max(0, top - top % divisor - 1),
            random.nextLong() & top)) {
      assertThat(Math.multiplyHigh(x, magic.multiplier()) >> magic.shift()).isEqualTo(x / divisor);
    }
  }

  @Property(seed = "12", tries = 5000)
  void aMaskGivesTheRemainderTowardZero(@ForAll long seed) {
    Random random = new Random(seed);
    long a = word(random);
    int k = random.nextInt(63);
    assertThat(Words.remByPowerOfTwo(a, 1L << k)).isEqualTo(a % (1L << k));
  }
}
