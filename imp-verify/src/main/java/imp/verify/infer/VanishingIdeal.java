package imp.verify.infer;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds polynomials that are 0 at given points, by the method of Buchberger and Möller. Monomials
 * are taken by degree. One whose values are a linear combination of those of earlier ones gives a
 * polynomial, and its multiples are passed over. The elimination is modulo a prime, and each result
 * is lifted to the integers and tested exactly.
 */
final class VanishingIdeal {
  private static final int BITS = 61;
  private static final long PRIME = (1L << BITS) - 1;
  private static final BigInteger BIG_PRIME = BigInteger.valueOf(PRIME);

  private static final int MAX_POINTS = 500;
  private static final int MAX_TERMS = 12;

  /** A combination with larger numbers than this is taken for an accident of the points. */
  private static final long MAX_COEFFICIENT = 1 << 20;

  /**
   * A polynomial whose values are 1 at the pivot, and 0 at the pivots of earlier rows. The
   * coefficients are those of the free monomials.
   */
  @SuppressWarnings(
      "ArrayRecordComponent") // Elimination is the hot path, and no rows are compared.
  private record Row(long[] values, long[] coefficients, int pivot) {}

  private final List<List<BigInteger>> points;
  private final long[][] residues;
  private final List<Row> rows = new ArrayList<>();
  private final List<List<Integer>> free = new ArrayList<>();
  private final List<Polynomial> found = new ArrayList<>();

  private VanishingIdeal(List<List<BigInteger>> points) {
    this.points = points;
    this.residues =
        points.stream()
            .limit(MAX_POINTS)
            .map(
                point ->
                    point.stream().mapToLong(value -> value.mod(BIG_PRIME).longValue()).toArray())
            .toArray(long[][]::new);
  }

  /** The polynomials, by degree. The points should be in no order. */
  static List<Polynomial> of(List<List<BigInteger>> points, int features, int mostDegree) {
    VanishingIdeal ideal = new VanishingIdeal(points);
    List<List<Integer>> level = List.of(List.of());
    for (int degree = 0; degree <= mostDegree; degree++) {
      Set<List<Integer>> kept = new LinkedHashSet<>();
      for (List<Integer> monomial : level) {
        if (ideal.rows.size() >= ideal.residues.length * 9 / 10) {
          return ideal.found;
        }
        if (ideal.isIndependent(monomial)) {
          kept.add(monomial);
        }
      }
      level = next(kept, features);
    }
    return ideal.found;
  }

  /** The monomials of one more degree, all of whose divisors are among the given ones. */
  private static List<List<Integer>> next(Set<List<Integer>> level, int features) {
    List<List<Integer>> next = new ArrayList<>();
    for (List<Integer> monomial : level) {
      for (int last = monomial.isEmpty() ? 0 : monomial.get(monomial.size() - 1);
          last < features;
          last++) {
        List<Integer> longer = Stream.concat(monomial.stream(), Stream.of(last)).toList();
        if (IntStream.range(0, longer.size())
            .allMatch(
                out ->
                    level.contains(
                        IntStream.range(0, longer.size())
                            .filter(i -> i != out)
                            .mapToObj(longer::get)
                            .toList()))) {
          next.add(longer);
        }
      }
    }
    return next;
  }

  private boolean isIndependent(List<Integer> monomial) {
    long[] values = new long[residues.length];
    Arrays.fill(values, 1);
    for (int place : monomial) {
      Arrays.setAll(values, i -> times(values[i], residues[i][place]));
    }
    long[] coefficients = new long[rows.size() + 1];
    coefficients[rows.size()] = 1;
    for (Row row : rows) {
      long factor = PRIME - values[row.pivot()];
      addMultiple(values, row.values(), factor);
      addMultiple(coefficients, row.coefficients(), factor);
    }
    OptionalInt pivot = IntStream.range(0, values.length).filter(i -> values[i] != 0).findFirst();
    if (pivot.isEmpty()) {
      lift(monomial, coefficients)
          .filter(
              polynomial -> points.stream().allMatch(point -> polynomial.at(point).signum() == 0))
          .ifPresent(found::add);
      return false;
    }
    long inverse = BigInteger.valueOf(values[pivot.getAsInt()]).modInverse(BIG_PRIME).longValue();
    Arrays.setAll(values, i -> times(values[i], inverse));
    Arrays.setAll(coefficients, i -> times(coefficients[i], inverse));
    rows.add(new Row(values, coefficients, pivot.getAsInt()));
    free.add(monomial);
    return true;
  }

  /**
   * The polynomial with small integers that is a multiple of this one. Each denominator comes from
   * Euclid's algorithm.
   */
  private Optional<Polynomial> lift(List<Integer> leading, long[] coefficients) {
    long scale = 1;
    for (long coefficient : coefficients) {
      long[] remainders = {PRIME, times(coefficient, scale)};
      long[] factors = {0, 1};
      while (remainders[1] > MAX_COEFFICIENT) {
        long quotient = remainders[0] / remainders[1];
        remainders = new long[] {remainders[1], remainders[0] % remainders[1]};
        factors = new long[] {factors[1], factors[0] - quotient * factors[1]};
      }
      if (Math.abs(factors[1]) > MAX_COEFFICIENT / scale) {
        return Optional.empty();
      }
      scale *= Math.abs(factors[1]);
    }
    Polynomial polynomial = Polynomial.ZERO;
    for (int i = 0; i < coefficients.length; i++) {
      long residue = times(coefficients[i], scale);
      polynomial =
          polynomial.plus(
              Polynomial.of(
                  i < free.size() ? free.get(i) : leading,
                  BigInteger.valueOf(residue > PRIME / 2 ? residue - PRIME : residue)));
    }
    return Optional.of(polynomial).filter(lifted -> lifted.terms().size() <= MAX_TERMS);
  }

  private static void addMultiple(long[] sum, long[] addend, long factor) {
    for (int i = 0; i < addend.length; i++) {
      sum[i] = reduced(sum[i] + times(addend[i], factor));
    }
  }

  private static long times(long a, long b) {
    long low = a * b;
    return reduced(
        (low & PRIME) + (low >>> BITS) + (Math.multiplyHigh(a, b) << (Long.SIZE - BITS)));
  }

  private static long reduced(long value) {
    long folded = (value & PRIME) + (value >>> BITS);
    return folded >= PRIME ? folded - PRIME : folded;
  }
}
