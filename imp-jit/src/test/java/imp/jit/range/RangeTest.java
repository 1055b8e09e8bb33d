package imp.jit.range;

import static org.assertj.core.api.Assertions.assertThat;

import imp.frontend.core.Operator;
import imp.semantics.rules.Arithmetic;
import java.math.BigInteger;
import java.util.Random;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class RangeTest {
  private static long word(Random random) {
    long magnitude =
        (1L << (random.nextInt(4) == 0 ? 63 : random.nextInt(random.nextBoolean() ? 4 : 64)))
            + random.nextInt(5)
            - 2;
    return random.nextBoolean() ? magnitude : -magnitude;
  }

  /** Three values in ascending order: the ends of a range, and one of its members. */
  private static long[] sample(Random random) {
    return LongStream.generate(() -> word(random)).limit(3).sorted().toArray();
  }

  @Property(seed = "13", tries = 20_000)
  void everyResultIsWithinItsRange(@ForAll long seed, @ForAll Operator operator) {
    Random random = new Random(seed);
    long[] lefts = sample(random);
    long[] rights = sample(random);
    Range left = new Range(lefts[0], lefts[2]);
    Range right = new Range(rights[0], rights[2]);
    Range range = left.apply(operator, right);
    for (long a : lefts) {
      for (long b : rights) {
        if (b != 0 || !operator.hasDivisor()) {
          BigInteger result =
              Arithmetic.exact(BigInteger.valueOf(a), operator, BigInteger.valueOf(b));
          if (result.bitLength() < Long.SIZE) {
            assertThat(result.longValue()).isBetween(range.min(), range.max());
          } else {
            assertThat(left.fits(operator, right)).isFalse();
          }
        }
      }
    }
  }
}
