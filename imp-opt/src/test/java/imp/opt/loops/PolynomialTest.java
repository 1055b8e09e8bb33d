package imp.opt.loops;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PolynomialTest {
  private static final Polynomial X = Polynomial.symbol("x");
  private static final Polynomial Y = Polynomial.symbol("y");

  private static Polynomial power(Polynomial base, int exponent) {
    return exponent == 0 ? Polynomial.ONE : power(base, exponent - 1).times(base);
  }

  @Test
  void equalPolynomialsHaveOneForm() {
    assertThat(X.times(Y))
        .isEqualTo(Y.times(X))
        .hasSameHashCodeAs(Y.times(X))
        .isNotEqualTo(X.plus(Y));
    assertThat(X.plus(Y).times(X.minus(Y))).isEqualTo(X.times(X).minus(Y.times(Y)));
    assertThat(X.minus(X)).isEqualTo(Polynomial.ZERO);
  }

  @Test
  void fractionsAreInLowestTerms() {
    Polynomial half = X.over(BigInteger.valueOf(3)).plus(X.over(BigInteger.valueOf(6)));
    assertThat(half.terms()).isEqualTo(Map.of(List.of("x"), BigInteger.ONE));
    assertThat(half.denominator()).isEqualTo(BigInteger.TWO);
    assertThat(half).isNotEqualTo(X);
    assertThat(half.minus(half)).isEqualTo(Polynomial.ZERO);
  }

  @Test
  void substitutionReplacesAllSymbolsAtOnce() {
    assertThat(X.minus(Y).substitute(Map.of("x", Y, "y", X))).isEqualTo(Y.minus(X));
    assertThat(X.times(Y).substitute(Map.of("x", Polynomial.of(2)))).isEqualTo(Y.plus(Y));
  }

  @Test
  void aCoefficientMayMentionOtherSymbols() {
    Polynomial square = power(X.plus(Y), 2);
    assertThat(square.degree("x")).isEqualTo(2);
    assertThat(square.degree("z")).isZero();
    assertThat(square.coefficient("x", 1)).isEqualTo(Y.plus(Y));
    assertThat(square.coefficient("x", 0)).isEqualTo(Y.times(Y));
    assertThat(square.coefficient("x", 3)).isEqualTo(Polynomial.ZERO);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9})
  void theSumOfAPowerAgreesWithAddingItsTerms(int exponent) {
    Polynomial sum = power(X, exponent).summed("x");
    BigInteger expected = BigInteger.ZERO;
    for (int n = 0; n <= 12; n++) {
      assertThat(sum.substitute(Map.of("x", Polynomial.of(n)))).isEqualTo(Polynomial.of(expected));
      expected = expected.add(BigInteger.valueOf(n).pow(exponent));
    }
  }

  @Test
  void theDegreeGoesUpToTen() {
    assertThat(power(X, 10).degree("x")).isEqualTo(10);
    assertThatThrownBy(() -> power(X, 11)).isInstanceOf(NoClosedForm.class);
  }

  @Test
  void thereAreAtMostTwoHundredTerms() {
    Polynomial full =
        IntStream.range(0, 200)
            .mapToObj(i -> Polynomial.symbol("v" + i))
            .reduce(Polynomial.ZERO, Polynomial::plus);
    assertThat(full.terms()).hasSize(200);
    assertThatThrownBy(() -> full.plus(X)).isInstanceOf(NoClosedForm.class);
  }

  @Test
  void aCoefficientHasAtMost16384Bits() {
    Polynomial large = Polynomial.of(BigInteger.ONE.shiftLeft(16_383));
    assertThat(large.sign()).isEqualTo(1);
    assertThatThrownBy(() -> large.plus(large)).isInstanceOf(NoClosedForm.class);
  }
}
