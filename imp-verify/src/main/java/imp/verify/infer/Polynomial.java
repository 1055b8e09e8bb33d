package imp.verify.infer;

import java.math.BigInteger;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.Stream;

/**
 * A polynomial with integer coefficients over the {@link Features} of a loop. A monomial is the
 * sorted list of its features' places.
 *
 * @param terms the coefficients that are not 0
 */
record Polynomial(SortedMap<List<Integer>, BigInteger> terms) {
  /** By degree, and then lexicographic. */
  private static final Comparator<List<Integer>> GRADED =
      (a, b) -> {
        int order = Integer.compare(a.size(), b.size());
        for (int i = 0; order == 0 && i < a.size(); i++) {
          order = Integer.compare(a.get(i), b.get(i));
        }
        return order;
      };

  static final Polynomial ZERO = new Polynomial(new TreeMap<>(GRADED));

  static Polynomial of(List<Integer> monomial, BigInteger coefficient) {
    SortedMap<List<Integer>, BigInteger> terms = new TreeMap<>(GRADED);
    if (coefficient.signum() != 0) {
      terms.put(monomial, coefficient);
    }
    return new Polynomial(terms);
  }

  static Polynomial constant(BigInteger value) {
    return of(List.of(), value);
  }

  static Polynomial feature(int place) {
    return of(List.of(place), BigInteger.ONE);
  }

  Polynomial plus(Polynomial other) {
    SortedMap<List<Integer>, BigInteger> sum = new TreeMap<>(terms);
    other.terms.forEach(
        (monomial, coefficient) -> sum.merge(monomial, coefficient, BigInteger::add));
    sum.values().removeIf(coefficient -> coefficient.signum() == 0);
    return new Polynomial(sum);
  }

  Polynomial minus(Polynomial other) {
    return plus(other.times(-1));
  }

  Polynomial times(long factor) {
    return times(constant(BigInteger.valueOf(factor)));
  }

  Polynomial times(Polynomial other) {
    Polynomial product = ZERO;
    for (Map.Entry<List<Integer>, BigInteger> a : terms.entrySet()) {
      for (Map.Entry<List<Integer>, BigInteger> b : other.terms.entrySet()) {
        product =
            product.plus(
                of(
                    Stream.concat(a.getKey().stream(), b.getKey().stream()).sorted().toList(),
                    a.getValue().multiply(b.getValue())));
      }
    }
    return product;
  }

  int degree() {
    return terms.isEmpty() ? 0 : terms.lastKey().size();
  }

  BigInteger constantTerm() {
    return terms.getOrDefault(List.of(), BigInteger.ZERO);
  }

  Polynomial withoutConstant() {
    return minus(constant(constantTerm()));
  }

  boolean mentionsAny(IntPredicate isWanted) {
    return terms.keySet().stream().flatMap(List::stream).anyMatch(isWanted::test);
  }

  BigInteger at(List<BigInteger> point) {
    BigInteger sum = BigInteger.ZERO;
    for (Map.Entry<List<Integer>, BigInteger> term : terms.entrySet()) {
      BigInteger product = term.getValue();
      for (int place : term.getKey()) {
        product = product.multiply(point.get(place));
      }
      sum = sum.add(product);
    }
    return sum;
  }
}
