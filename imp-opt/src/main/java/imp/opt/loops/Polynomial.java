package imp.opt.loops;

import imp.frontend.core.Lists;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A polynomial with rational coefficients, in lowest terms. An operation whose result would be
 * large throws {@link NoClosedForm}, so each takes a bounded time.
 *
 * @param terms the numerator of each product of symbols. A product is sorted, and no numerator is
 *     zero.
 * @param denominator that of all terms, which is positive
 */
record Polynomial(Map<List<String>, BigInteger> terms, BigInteger denominator) {
  private static final int MAX_TERMS = 200;
  private static final int MAX_DEGREE = 10;
  private static final int MAX_COEFFICIENT_BITS = 1 << 14;

  static final Polynomial ZERO = of(0);
  static final Polynomial ONE = of(1);

  static Polynomial of(long value) {
    return of(BigInteger.valueOf(value));
  }

  static Polynomial of(BigInteger value) {
    NoClosedForm.unless(value.bitLength() <= MAX_COEFFICIENT_BITS);
    return new Polynomial(
        value.signum() == 0 ? Map.of() : Map.of(List.of(), value), BigInteger.ONE);
  }

  static Polynomial symbol(String name) {
    return new Polynomial(Map.of(List.of(name), BigInteger.ONE), BigInteger.ONE);
  }

  private static Polynomial reduced(Map<List<String>, BigInteger> terms, BigInteger denominator) {
    BigInteger common = denominator;
    for (BigInteger numerator : terms.values()) {
      NoClosedForm.unless(numerator.bitLength() <= MAX_COEFFICIENT_BITS);
      common = common.equals(BigInteger.ONE) ? common : common.gcd(numerator);
    }
    boolean isReduced = common.equals(BigInteger.ONE);
    Map<List<String>, BigInteger> kept = new LinkedHashMap<>();
    for (Map.Entry<List<String>, BigInteger> term : terms.entrySet()) {
      if (term.getValue().signum() != 0) {
        kept.put(term.getKey(), isReduced ? term.getValue() : term.getValue().divide(common));
      }
    }
    NoClosedForm.unless(kept.size() <= MAX_TERMS);
    return new Polynomial(kept, isReduced ? denominator : denominator.divide(common));
  }

  Polynomial plus(Polynomial other) {
    if (terms.isEmpty() || other.terms.isEmpty()) {
      return terms.isEmpty() ? other : this;
    }
    Map<List<String>, BigInteger> sum = new LinkedHashMap<>();
    terms.forEach((product, numerator) -> sum.put(product, numerator.multiply(other.denominator)));
    other.terms.forEach(
        (product, numerator) ->
            sum.merge(product, numerator.multiply(denominator), BigInteger::add));
    return reduced(sum, denominator.multiply(other.denominator));
  }

  Polynomial minus(Polynomial other) {
    return plus(other.negated());
  }

  Polynomial negated() {
    Map<List<String>, BigInteger> negated = new LinkedHashMap<>(terms);
    negated.replaceAll((product, numerator) -> numerator.negate());
    return new Polynomial(negated, denominator);
  }

  Polynomial times(Polynomial other) {
    if (equals(ONE)) {
      return other;
    }
    NoClosedForm.unless(terms.size() * other.terms.size() <= MAX_TERMS * MAX_DEGREE);
    Map<List<String>, BigInteger> result = new LinkedHashMap<>();
    terms.forEach(
        (left, a) ->
            other.terms.forEach(
                (right, b) -> {
                  List<String> product = new ArrayList<>(left);
                  product.addAll(right);
                  product.sort(Comparator.reverseOrder());
                  NoClosedForm.unless(product.size() <= MAX_DEGREE);
                  result.merge(product, a.multiply(b), BigInteger::add);
                }));
    return reduced(result, denominator.multiply(other.denominator));
  }

  Polynomial over(BigInteger divisor) {
    return divisor.equals(BigInteger.ONE) ? this : reduced(terms, denominator.multiply(divisor));
  }

  /** Replaces all symbols at once. Those that have no value in the map stay. */
  Polynomial substitute(Map<String, Polynomial> values) {
    if (Collections.disjoint(values.keySet(), symbols())) {
      return this;
    }
    Polynomial sum = ZERO;
    for (Map.Entry<List<String>, BigInteger> term : terms.entrySet()) {
      Polynomial product = of(term.getValue());
      for (String name : term.getKey()) {
        product = product.times(values.getOrDefault(name, symbol(name)));
      }
      sum = sum.plus(product);
    }
    return sum.over(denominator);
  }

  /**
   * The sum of this polynomial's values at 0, 1, ..., {@code index - 1}. For example, k sums to
   * {@code (k * k - k) / 2}.
   */
  Polynomial summed(String index) {
    Polynomial k = symbol(index);
    Polynomial sum = ZERO;
    Polynomial rest = this;
    // Integrating the highest power gets the sum right but for lower powers, which are then put
    // right in turn.
    for (int power = degree(index); power >= 0; power--) {
      Polynomial integral = rest.coefficient(index, power).over(BigInteger.valueOf(power + 1));
      for (int i = 0; i <= power; i++) {
        integral = integral.times(k);
      }
      sum = sum.plus(integral);
      rest =
          power == 0
              ? ZERO
              : rest.minus(integral.substitute(Map.of(index, k.plus(ONE))).minus(integral));
    }
    return sum;
  }

  int degree(String name) {
    int degree = 0;
    for (List<String> product : terms.keySet()) {
      degree = Math.max(degree, Collections.frequency(product, name));
    }
    return degree;
  }

  Polynomial coefficient(String name, int power) {
    Map<List<String>, BigInteger> factors = new LinkedHashMap<>();
    terms.forEach(
        (product, numerator) -> {
          if (Collections.frequency(product, name) == power) {
            factors.put(Lists.filter(product, other -> !other.equals(name)), numerator);
          }
        });
    return reduced(factors, denominator);
  }

  Set<String> symbols() {
    Set<String> symbols = new LinkedHashSet<>();
    terms.keySet().forEach(symbols::addAll);
    return symbols;
  }

  boolean isConstant() {
    return symbols().isEmpty();
  }

  /** The sign of a constant. */
  int sign() {
    return terms.isEmpty() ? 0 : terms.values().iterator().next().signum();
  }

  // A record's own equality is linked at its first use, which would add a fifth to the time to
  // start.

  @Override
  public boolean equals(Object other) {
    return other instanceof Polynomial that
        && terms.equals(that.terms)
        && denominator.equals(that.denominator);
  }

  @Override
  public int hashCode() {
    return terms.hashCode() ^ denominator.hashCode();
  }
}
