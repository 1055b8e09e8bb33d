package imp.opt.loops;

import imp.frontend.core.Aexp;
import imp.frontend.core.Bexp;
import imp.frontend.core.FreshNames;
import imp.frontend.core.Lists;
import imp.frontend.core.Operator;
import imp.frontend.core.Relation;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;

/**
 * Writes the polynomials of one {@link LoopSummary} as expressions, and bounds the size of what
 * those compute.
 */
record PolynomialWriter(FreshNames names, int at) {
  /** The variable that holds a symbol's value. */
  Aexp.Var variable(String symbol) {
    String rest = symbol.substring(Math.min(symbol.length(), LoopSummary.MARK.length()));
    return new Aexp.Var(
        !symbol.startsWith(LoopSummary.MARK)
            ? symbol
            : names.name(symbol.equals(LoopSummary.TURNS) ? rest : "a" + rest),
        at);
  }

  /** The polynomial's value must be an integer. Only the terms that are not whole get divided. */
  Aexp expression(Polynomial polynomial) {
    BigInteger denominator = polynomial.denominator();
    Map<List<String>, BigInteger> whole = new LinkedHashMap<>();
    Map<List<String>, BigInteger> parts = new LinkedHashMap<>();
    polynomial
        .terms()
        .forEach(
            (product, numerator) -> {
              if (numerator.mod(denominator).signum() == 0) {
                whole.put(product, numerator.divide(denominator));
              } else {
                parts.put(product, numerator);
              }
            });
    if (parts.isEmpty()) {
      return sum(whole);
    }
    Aexp fraction = Aexp.binary(sum(parts), Operator.DIV, new Aexp.Num(denominator, at), at);
    return whole.isEmpty() ? fraction : Aexp.binary(sum(whole), Operator.ADD, fraction, at);
  }

  /** The test that the polynomial is not negative. */
  Bexp holds(Polynomial guard) {
    Map<List<String>, BigInteger> left = new LinkedHashMap<>();
    Map<List<String>, BigInteger> right = new LinkedHashMap<>();
    guard
        .terms()
        .forEach(
            (product, numerator) ->
                (numerator.signum() > 0 ? left : right).put(product, numerator.abs()));
    return new Bexp.Compare(sum(left), Relation.GE, sum(right), at);
  }

  /**
   * No step of {@link #expression} or {@link #holds} has more bits than this, given those of the
   * symbols.
   */
  static long bits(Polynomial polynomial, ToLongFunction<String> bitsOfSymbol) {
    long largest = polynomial.denominator().bitLength();
    for (Map.Entry<List<String>, BigInteger> term : polynomial.terms().entrySet()) {
      long bits = term.getValue().abs().bitLength();
      for (String symbol : term.getKey()) {
        bits += bitsOfSymbol.applyAsLong(symbol);
      }
      largest = Math.max(largest, bits);
    }
    return largest + BigInteger.valueOf(polynomial.terms().size()).bitLength();
  }

  private Aexp sum(Map<List<String>, BigInteger> terms) {
    List<Map.Entry<List<String>, BigInteger>> sorted = new ArrayList<>(terms.entrySet());
    sorted.sort((a, b) -> b.getValue().signum() - a.getValue().signum());
    if (sorted.isEmpty()) {
      return Aexp.number(0, at);
    }
    List<Aexp.Link> links = new ArrayList<>();
    for (Map.Entry<List<String>, BigInteger> term : sorted.subList(1, sorted.size())) {
      links.add(
          new Aexp.Link(
              term.getValue().signum() < 0 ? Operator.SUB : Operator.ADD,
              product(term.getValue().abs(), term.getKey()),
              at));
    }
    return Aexp.chain(product(sorted.get(0).getValue(), sorted.get(0).getKey()), links);
  }

  private Aexp product(BigInteger coefficient, List<String> symbols) {
    List<Aexp> factors = new ArrayList<>();
    if (symbols.isEmpty() || !coefficient.equals(BigInteger.ONE)) {
      factors.add(new Aexp.Num(coefficient, at));
    }
    symbols.forEach(symbol -> factors.add(variable(symbol)));
    return Aexp.chain(
        factors.get(0),
        Lists.map(
            factors.subList(1, factors.size()), factor -> new Aexp.Link(Operator.MUL, factor, at)));
  }
}
