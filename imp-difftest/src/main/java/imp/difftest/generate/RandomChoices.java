package imp.difftest.generate;

import imp.frontend.core.Operator;
import imp.frontend.core.Relation;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * The random decisions for one program. Each program has its own subset of the features, operators
 * and kinds of literal (swarm testing), since a feature that is always on can hide another's
 * faults.
 */
final class RandomChoices {
  /** The edges of an int, of a product that fits a long, of a long, and of one to four limbs. */
  private static final List<Integer> SEAMS =
      List.of(31, 31, 32, 32, 62, 62, 63, 63, 63, 63, 64, 126, 127, 128, 189, 252);

  private final SplittableRandom random;
  private final Set<Feature> features = EnumSet.of(Feature.CORE);
  private final List<Operator> operators = new ArrayList<>(List.of(Operator.ADD));
  private final List<String> variables;
  private final int seamPercent;
  private final int negativePercent;
  private final boolean wordsOnly;

  RandomChoices(long seed, Set<Feature> allowed) {
    random = new SplittableRandom(seed);
    for (Feature feature : Feature.scalar()) {
      if (percent(feature == Feature.ARITH ? 85 : 55) && allowed.contains(feature)) {
        features.add(feature);
      }
    }
    // These draw nothing unless they are allowed, so that they leave other programs as they are.
    for (Feature feature : List.of(Feature.PROCS, Feature.ARRAYS)) {
      if (allowed.contains(feature) && percent(55)) {
        features.addAll(List.of(feature, Feature.ARITH, Feature.COMPARE));
      }
    }
    for (Operator operator : Operator.values()) {
      if (percent(70) && has(Feature.ARITH)) {
        operators.add(operator);
      }
    }
    variables =
        IntStream.range(0, percent(3) ? 40 : between(1, 6))
            .mapToObj(i -> i < 6 ? "abcxyz".substring(i, i + 1) : "v" + i)
            .toList();
    seamPercent = pick(List.of(4, 20, 35, 60));
    wordsOnly = percent(60);
    negativePercent = pick(List.of(0, 15, 50));
  }

  Set<Feature> features() {
    return features;
  }

  boolean has(Feature feature) {
    return features.contains(feature);
  }

  boolean percent(int chance) {
    return random.nextInt(100) < chance;
  }

  int between(int least, int most) {
    return random.nextInt(least, most + 1);
  }

  <T> T pick(List<T> items) {
    return items.get(random.nextInt(items.size()));
  }

  List<String> variables() {
    return variables;
  }

  String variable() {
    return pick(variables);
  }

  Operator operator() {
    return pick(operators);
  }

  Relation relation() {
    return has(Feature.COMPARE) ? pick(List.of(Relation.values())) : Relation.LT;
  }

  BigInteger integer() {
    BigInteger magnitude =
        percent(seamPercent) ? seam() : BigInteger.valueOf(between(0, percent(80) ? 9 : 1000));
    BigInteger value = has(Feature.ARITH) && percent(30) ? magnitude.negate() : magnitude;
    // A literal beyond 64 bits keeps its statement out of fast code, so most programs have none.
    return wordsOnly && value.bitLength() >= Long.SIZE
        ? BigInteger.valueOf(value.signum() < 0 ? Long.MIN_VALUE : Long.MAX_VALUE)
        : value;
  }

  /** Not zero. Powers of two and -1 are common, as engines have special paths for them. */
  BigInteger divisor() {
    BigInteger value =
        percent(30) ? BigInteger.ONE.shiftLeft(between(0, percent(70) ? 4 : 62)) : integer();
    return value.signum() == 0 ? BigInteger.ONE.negate() : value;
  }

  /**
   * An integer whose magnitude has exactly so many bits. It is often the least or the greatest of
   * those.
   */
  BigInteger ofBits(int bits) {
    BigInteger least = BigInteger.ONE.shiftLeft(bits - 1);
    BigInteger rest =
        percent(15)
            ? BigInteger.valueOf(between(-1, 1))
            : BigInteger.valueOf(random.nextLong())
                .shiftLeft(Long.SIZE)
                .add(BigInteger.valueOf(random.nextLong()));
    BigInteger magnitude = least.add(rest.mod(least));
    return has(Feature.ARITH) && percent(negativePercent) ? magnitude.negate() : magnitude;
  }

  /** An index that is just out of bounds, or whose low 32 or 64 bits are within them. */
  BigInteger edgeIndex() {
    if (percent(35)) {
      return BigInteger.valueOf(percent(50) ? 1 : -1);
    }
    BigInteger edge = BigInteger.ONE.shiftLeft(pick(List.of(31, 31, 32, 32, 32, 63, 64)));
    return (percent(30) ? edge.negate() : edge).add(BigInteger.valueOf(between(-1, 1)));
  }

  private BigInteger seam() {
    if (percent(20)) {
      return BigInteger.valueOf(random.nextLong() >>> between(1, 40));
    }
    return BigInteger.ONE.shiftLeft(pick(SEAMS)).add(BigInteger.valueOf(between(-2, 1)));
  }
}
