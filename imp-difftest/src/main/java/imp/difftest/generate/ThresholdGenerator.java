package imp.difftest.generate;

import static imp.vm.number.Threshold.LIMB_BITS;

import imp.difftest.compare.TestCase;
import imp.semantics.run.Limits;
import imp.semantics.run.State;
import imp.vm.number.Threshold;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;

/**
 * Generates a loop on operands just below a {@link Threshold}, at it, or well above it. The first
 * turn works on the inputs themselves, so they tell which side was tried.
 */
final class ThresholdGenerator {
  /** Operands of up to this many limbs are cheap enough for a loop that gets hot. */
  private static final int HOT_LIMBS = 100;

  private static final List<String> DIVISIONS = List.of("/", "%", "div", "mod");

  private final RandomChoices random;
  private final Threshold threshold;

  /** Whether a program with these features can try the threshold. */
  static boolean suits(RandomChoices random, Threshold threshold) {
    return random.has(Feature.ARITH)
        && (threshold.measure() != Threshold.Measure.PRINTED || random.has(Feature.IO));
  }

  ThresholdGenerator(RandomChoices random, Threshold threshold) {
    this.random = random;
    this.threshold = threshold;
  }

  Generator.Generated generate() {
    int edge = threshold.limbs();
    int length = random.percent(80) ? edge - random.between(0, 1) : random.between(edge, 3 * edge);
    int longer = length + (random.percent(50) ? 0 : random.between(0, 2 * length));
    int bLimbs =
        switch (threshold.measure()) {
          case DIVIDEND, SQUARED, PRINTED -> 1;
          case QUOTIENT -> random.between(2, 1 << random.between(1, 7));
          case FACTORS, DIVISOR_AND_QUOTIENT -> random.percent(50) ? length : longer;
        };
    int other = bLimbs == length ? longer : length;
    int aLimbs =
        switch (threshold.measure()) {
          case DIVIDEND, SQUARED, PRINTED -> length;
          case FACTORS -> other;
          case QUOTIENT -> bLimbs + length - 1;
          case DIVISOR_AND_QUOTIENT -> bLimbs + other - 1;
        };
    BigInteger a = integer(aLimbs);
    BigInteger b = integer(bLimbs);
    TestCase test =
        new TestCase(
            TestCase.source(program(aLimbs > HOT_LIMBS ? random.between(3, 5) : 45)),
            new State(Map.of("a", a, "b", b)),
            "",
            Limits.DEFAULT.withFuel(600),
            0,
            Optional.empty());
    return new Generator.Generated(
        test,
        random.features(),
        Optional.of(new Generator.Side(threshold, threshold.isReachedBy(a, b))));
  }

  /** Each result goes into s, and the operands keep their signs and nearly always their lengths. */
  private String program(int turns) {
    String operation =
        switch (threshold.measure()) {
          case FACTORS -> random.pick(List.of("x := a * b", "x := b * a + x", "x := s - a * b"));
          case SQUARED -> random.pick(List.of("x := a * a", "y := a + 0; x := a * y - b"));
          case PRINTED -> "print a";
          case DIVIDEND, QUOTIENT, DIVISOR_AND_QUOTIENT ->
              "x := a %s b; y := a %s b".formatted(random.pick(DIVISIONS), random.pick(DIVISIONS));
        };
    String change =
        random.pick(List.of("a := a - a % 1000003", "a := a - a / 1000003", "a := -a", "b := -b"));
    return "while i < %d do %s; s := 3 * s + x - y; %s; i := i + 1 done"
        .formatted(turns, operation, change);
  }

  /** Limbs of all ones or all zeros are where carries and estimates go wrong. */
  private BigInteger integer(int limbs) {
    int bits = limbs * LIMB_BITS - (random.percent(40) ? 0 : random.between(0, LIMB_BITS - 1));
    BigInteger top = BigInteger.ONE.shiftLeft(bits - 1);
    BigInteger sparse = BigInteger.ZERO;
    for (int i = random.between(0, 3); i > 0 && bits > 1; i--) {
      sparse = sparse.setBit(random.between(0, Math.min(bits - 2, random.percent(50) ? 40 : bits)));
    }
    BigInteger magnitude =
        switch (random.between(0, 3)) {
          case 0 -> top.add(sparse);
          case 1 -> top.shiftLeft(1).subtract(BigInteger.ONE).subtract(sparse);
          default -> top.add(new BigInteger(bits - 1, new Random(random.between(0, 1 << 30))));
        };
    return random.percent(30) ? magnitude.negate() : magnitude;
  }
}
