package imp.verify.infer;

import imp.frontend.core.Bexp;
import imp.frontend.core.Relation;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * All linear equalities that hold at the points, as in Karr's analysis. With no point, that is
 * {@code false}.
 */
final class AffineHull implements Guesses {
  private final Features features;

  /** A basis of the polynomials that are 0 at every point. */
  private final List<Polynomial> basis = new ArrayList<>();

  AffineHull(Features features) {
    this.features = features;
    basis.add(Polynomial.constant(BigInteger.ONE));
    IntStream.range(0, features.size()).mapToObj(Polynomial::feature).forEach(basis::add);
  }

  /** One polynomial that is not 0 at the point is given up, and is used to mend the others. */
  @Override
  public void admit(List<BigInteger> point) {
    for (int i = 0; i < basis.size(); i++) {
      BigInteger value = basis.get(i).at(point);
      if (value.signum() != 0) {
        Polynomial pivot = basis.remove(i);
        basis.replaceAll(
            other ->
                lowestTerms(
                    other
                        .times(Polynomial.constant(value))
                        .minus(pivot.times(Polynomial.constant(other.at(point))))));
        return;
      }
    }
  }

  private static Polynomial lowestTerms(Polynomial polynomial) {
    BigInteger common =
        polynomial.terms().values().stream()
            .reduce(BigInteger.ZERO, BigInteger::gcd)
            .multiply(
                BigInteger.valueOf(
                    Objects.requireNonNull(polynomial.terms().get(polynomial.terms().lastKey()))
                        .signum()));
    SortedMap<List<Integer>, BigInteger> terms = new TreeMap<>(polynomial.terms());
    terms.replaceAll((monomial, coefficient) -> coefficient.divide(common));
    return new Polynomial(terms);
  }

  @Override
  public List<Bexp> facts() {
    return basis.stream().map(polynomial -> features.compare(polynomial, Relation.EQ)).toList();
  }
}
