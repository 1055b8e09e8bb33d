package imp.verify.infer;

import imp.frontend.core.Aexp;
import imp.frontend.core.Bexp;
import imp.frontend.core.Operator;
import imp.frontend.core.Relation;
import imp.frontend.core.Variables;
import imp.frontend.core.Walk;
import imp.opt.analysis.Faults;
import imp.semantics.rules.Arithmetic;
import imp.semantics.variant.Division;
import imp.verify.conditions.ConditionGenerator;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * The integers that guesses about a loop speak of: variables, their initial values, and lengths. A
 * point is the list of their values at the loop's head.
 */
final class Features {
  private static final int MAX_TERMS = 40;

  private final List<Aexp> all;
  private final Set<String> written;
  private final Division division;
  private final Map<String, Integer> places = new HashMap<>();

  /** Of the variables, the loop may assign those that are {@code written}. */
  Features(List<Aexp> all, Set<String> written, Division division) {
    this.all = all;
    this.written = written;
    this.division = division;
    all.forEach(feature -> places.put(nameOf(feature), places.size()));
  }

  private static String nameOf(Aexp feature) {
    return feature instanceof Aexp.Var variable
        ? variable.name()
        : feature instanceof Aexp.Length length ? "len " + nameOf(length.array()) : "";
  }

  List<Aexp> all() {
    return all;
  }

  int size() {
    return all.size();
  }

  boolean changes(int place) {
    return written.contains(nameOf(all.get(place)));
  }

  Optional<Integer> placeOf(Aexp feature) {
    return Optional.ofNullable(places.get(nameOf(feature)));
  }

  /** The expression as a polynomial, if it is a small one. */
  Optional<Polynomial> polynomial(Aexp expression) {
    if (expression instanceof Aexp.Num number) {
      return Optional.of(Polynomial.constant(number.value()));
    } else if (expression instanceof Aexp.Neg negation) {
      return polynomial(negation.operand()).map(operand -> operand.times(-1));
    } else if (!(expression instanceof Aexp.Chain chain)) {
      return placeOf(expression).map(Polynomial::feature);
    } else {
      Optional<Polynomial> result = polynomial(chain.first());
      for (Aexp.Link link : chain.links()) {
        result =
            result
                .filter(left -> !link.operator().hasDivisor() && left.terms().size() < MAX_TERMS)
                .flatMap(
                    left ->
                        polynomial(link.operand())
                            .map(
                                right ->
                                    link.operator() == Operator.MUL
                                        ? left.times(right)
                                        : link.operator() == Operator.ADD
                                            ? left.plus(right)
                                            : left.minus(right)));
      }
      return result;
    }
  }

  /** The left side less the right. */
  Optional<Polynomial> difference(Bexp.Compare test) {
    return polynomial(Aexp.binary(test.left(), Operator.SUB, test.right(), 0));
  }

  /**
   * Says that the polynomial stands in the relation to 0, with no negative coefficient but the
   * constant.
   */
  Bexp compare(Polynomial polynomial, Relation relation) {
    Polynomial left = Polynomial.ZERO;
    for (Map.Entry<List<Integer>, BigInteger> term :
        polynomial.withoutConstant().terms().entrySet()) {
      left = left.plus(Polynomial.of(term.getKey(), term.getValue().max(BigInteger.ZERO)));
    }
    Polynomial right = left.minus(polynomial);
    if (polynomial.degree() == 0) {
      return new Bexp.Bool(relation.holds(polynomial.constantTerm().signum()), 0);
    } else if (left.degree() == 0
        || (relation == Relation.EQ
            && right.degree() > 0
            && right.withoutConstant().terms().size() < left.terms().size())) {
      return compare(polynomial.times(-1), relation.mirrored());
    } else if (relation == Relation.LE
        && right.degree() > 0
        && right.constantTerm().equals(BigInteger.ONE.negate())) {
      return new Bexp.Compare(
          expression(left), Relation.LT, expression(right.withoutConstant()), 0);
    }
    return new Bexp.Compare(expression(left), relation, expression(right), 0);
  }

  /** The polynomial with its positive terms first, and the highest degrees first among them. */
  Aexp expression(Polynomial polynomial) {
    List<Map.Entry<List<Integer>, BigInteger>> terms =
        new ArrayList<>(polynomial.terms().entrySet());
    terms.sort(
        Comparator.<Map.Entry<List<Integer>, BigInteger>>comparingInt(
                term -> -term.getValue().signum())
            .thenComparingInt(term -> -term.getKey().size()));
    if (terms.isEmpty()) {
      return Aexp.number(0, 0);
    }
    return Aexp.chain(
        product(terms.get(0).getKey(), terms.get(0).getValue()),
        terms.stream()
            .skip(1)
            .map(
                term ->
                    new Aexp.Link(
                        term.getValue().signum() > 0 ? Operator.ADD : Operator.SUB,
                        product(term.getKey(), term.getValue().abs()),
                        0))
            .toList());
  }

  private Aexp product(List<Integer> monomial, BigInteger coefficient) {
    List<Aexp> factors = new ArrayList<>(monomial.stream().map(all::get).toList());
    if (factors.isEmpty() || !coefficient.equals(BigInteger.ONE)) {
      factors.add(0, new Aexp.Num(coefficient, 0));
    }
    return Aexp.chain(
        factors.get(0),
        factors.stream().skip(1).map(factor -> new Aexp.Link(Operator.MUL, factor, 0)).toList());
  }

  /** The condition with its negations pushed inward, and its linear comparisons in one form. */
  Bexp tidy(Bexp condition) {
    if (condition instanceof Bexp.Not not) {
      return negation(not.operand());
    } else if (condition instanceof Bexp.Implies implication) {
      return tidy(
          Bexp.junction(
              Bexp.Connective.OR,
              List.of(Bexp.not(implication.premise()), implication.conclusion())));
    } else if (condition instanceof Bexp.Junction junction) {
      return Bexp.junction(
          junction.connective(), junction.operands().stream().map(this::tidy).distinct().toList());
    } else if (condition instanceof Bexp.Compare test) {
      return difference(test)
          .filter(linear -> linear.degree() <= 1)
          .map(linear -> compare(linear, test.relation()))
          .orElse(test);
    }
    return condition;
  }

  Bexp negation(Bexp condition) {
    if (condition instanceof Bexp.Compare test) {
      return tidy(
          new Bexp.Compare(test.left(), test.relation().negated(), test.right(), test.at()));
    } else if (condition instanceof Bexp.Junction junction) {
      return Bexp.junction(
          junction.connective().decider() ? Bexp.Connective.AND : Bexp.Connective.OR,
          junction.operands().stream().map(this::negation).toList());
    } else if (condition instanceof Bexp.Bool constant) {
      return new Bexp.Bool(!constant.value(), 0);
    }
    return condition instanceof Bexp.Not not ? tidy(not.operand()) : Bexp.not(condition);
  }

  /**
   * Whether a point decides the condition, and the solver finds it easy: it has no cell, function,
   * quantifier or product of features.
   */
  boolean isLinear(Bexp condition) {
    return !ConditionGenerator.isQuantified(condition)
        && Walk.sides(condition).stream().allMatch(this::isLinear);
  }

  private boolean isLinear(Aexp expression) {
    if (expression instanceof Aexp.Chain chain) {
      return scalesOnly(chain)
          && isLinear(chain.first())
          && chain.links().stream().allMatch(link -> isLinear(link.operand()));
    }
    return expression instanceof Aexp.Neg negation
        ? isLinear(negation.operand())
        : expression instanceof Aexp.Num || placeOf(expression).isPresent();
  }

  /** Whether the chain's own products and quotients are all by constants. */
  static boolean scalesOnly(Aexp.Chain chain) {
    boolean isConstant = Variables.of(chain.first()).isEmpty();
    for (Aexp.Link link : chain.links()) {
      boolean byConstant = Variables.of(link.operand()).isEmpty();
      if (Faults.mayDivideByZero(link)
          || (link.operator() == Operator.MUL && !isConstant && !byConstant)) {
        return false;
      }
      isConstant &= byConstant;
    }
    return true;
  }

  /** The value of a condition at a point, if the point is enough to tell. */
  Optional<Boolean> test(Bexp condition, List<BigInteger> point) {
    if (condition instanceof Bexp.Compare test) {
      return value(test.left(), point)
          .flatMap(
              left ->
                  value(test.right(), point)
                      .map(right -> test.relation().holds(left.compareTo(right))));
    } else if (condition instanceof Bexp.Junction junction) {
      boolean decider = junction.connective().decider();
      for (Bexp operand : junction.operands()) {
        Optional<Boolean> value = test(operand, point);
        if (value.isEmpty() || value.get() == decider) {
          return value;
        }
      }
      return Optional.of(!decider);
    }
    return condition instanceof Bexp.Bool constant
        ? Optional.of(constant.value())
        : Optional.empty();
  }

  private Optional<BigInteger> value(Aexp expression, List<BigInteger> point) {
    if (expression instanceof Aexp.Num number) {
      return Optional.of(number.value());
    } else if (expression instanceof Aexp.Neg negation) {
      return value(negation.operand(), point).map(BigInteger::negate);
    } else if (!(expression instanceof Aexp.Chain chain)) {
      return placeOf(expression).map(point::get);
    } else {
      Optional<BigInteger> result = value(chain.first(), point);
      for (Aexp.Link link : chain.links()) {
        Operator written = link.operator();
        Operator operator =
            division != Division.FLOOR || !written.hasDivisor()
                ? written
                : written.isQuotient() ? Operator.DIV : Operator.MOD;
        result =
            result.flatMap(
                left ->
                    value(link.operand(), point)
                        .filter(right -> right.signum() != 0 || !operator.hasDivisor())
                        .map(right -> Arithmetic.exact(left, operator, right)));
      }
      return result;
    }
  }
}
