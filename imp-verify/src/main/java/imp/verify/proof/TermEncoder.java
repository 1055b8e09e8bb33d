package imp.verify.proof;

import imp.frontend.core.Aexp;
import imp.frontend.core.Bexp;
import imp.frontend.core.Operator;
import imp.frontend.core.Relation;
import imp.frontend.core.Walk;
import imp.opt.analysis.Faults;
import imp.semantics.variant.Division;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Translates expressions and assertions, in one state, into terms. */
final class TermEncoder {
  /**
   * A division that may have a zero divisor, and the formula that says that it has not, or is not
   * evaluated.
   */
  record Hazard(int at, String isSafe) {}

  private final SmtScript script;
  private final Division division;
  private final UnaryOperator<String> valueOf;
  private final List<Hazard> hazards = new ArrayList<>();

  /** The names of the variables of the quantifiers round the current assertion. */
  private final Map<String, String> bound = new HashMap<>();

  /** What must hold for the current operand to be evaluated, given that connectives stop early. */
  private String evaluated = SmtScript.TRUE;

  TermEncoder(SmtScript script, Division division, UnaryOperator<String> valueOf) {
    this.script = script;
    this.division = division;
    this.valueOf = valueOf;
  }

  /** Those of all that has been translated, in the order of evaluation. */
  List<Hazard> hazards() {
    return hazards;
  }

  String isDefined() {
    return SmtScript.and(hazards.stream().map(Hazard::isSafe).toList());
  }

  String term(Aexp expression) {
    if (expression instanceof Aexp.Num a) {
      return SmtScript.number(a.value());
    } else if (expression instanceof Aexp.Var a) {
      return Optional.ofNullable(bound.get(a.name())).orElseGet(() -> valueOf.apply(a.name()));
    } else if (expression instanceof Aexp.Neg a) {
      return SmtScript.apply("-", term(a.operand()));
    }
    Aexp.Chain chain = (Aexp.Chain) expression;
    StringBuilder text = new StringBuilder();
    for (int i = chain.links().size() - 1; i >= 0; i--) {
      text.append('(').append(function(chain.links().get(i).operator())).append(' ');
    }
    text.append(term(chain.first()));
    for (Aexp.Link link : chain.links()) {
      String operand = term(link.operand());
      if (Faults.mayFail(link)) {
        operand = shared("divisor", SmtScript.Sort.INT, operand);
        String isNotZero = SmtScript.apply("distinct", operand, "0");
        hazards.add(
            new Hazard(
                link.at(),
                evaluated.equals(SmtScript.TRUE)
                    ? isNotZero
                    : SmtScript.apply("=>", evaluated, isNotZero)));
      }
      text.append(' ').append(operand).append(')');
    }
    return text.toString();
  }

  String formula(Bexp condition) {
    if (condition instanceof Bexp.Bool b) {
      return String.valueOf(b.value());
    } else if (condition instanceof Bexp.Compare b) {
      return comparison(b);
    } else if (condition instanceof Bexp.Not b) {
      return SmtScript.not(formula(b.operand()));
    } else if (condition instanceof Bexp.Implies b) {
      return junction(true, List.of(new Bexp.Not(b.premise(), b.at()), b.conclusion()));
    } else if (condition instanceof Bexp.Junction b) {
      return junction(b.connective().decider(), b.operands());
    }
    Bexp.Quantified quantified = (Bexp.Quantified) condition;
    String variable = script.fresh(quantified.name());
    Optional<String> hidden = Optional.ofNullable(bound.put(quantified.name(), variable));
    String body = formula(quantified.body());
    bound.compute(quantified.name(), (name, unused) -> hidden.orElse(null));
    return SmtScript.apply(
        quantified.isUniversal() ? "forall" : "exists", "((" + variable + " Int))", body);
  }

  /**
   * Under a quantifier, which no run evaluates, a comparison that divides by zero is just false.
   */
  private String comparison(Bexp.Compare b) {
    int before = hazards.size();
    String holds =
        SmtScript.apply(
            b.relation() == Relation.NE ? "distinct" : b.relation().symbol(),
            term(b.left()),
            term(b.right()));
    if (bound.isEmpty()) {
      return holds;
    }
    List<Hazard> own = hazards.subList(before, hazards.size());
    String defined =
        SmtScript.and(Stream.concat(own.stream().map(Hazard::isSafe), Stream.of(holds)).toList());
    own.clear();
    return defined;
  }

  private String junction(boolean isOr, List<Bexp> operands) {
    String outer = evaluated;
    boolean guards =
        bound.isEmpty()
            && operands.stream()
                .skip(1)
                .flatMap(operand -> Walk.sides(operand).stream())
                .anyMatch(Faults::mayFail);
    List<String> formulas = new ArrayList<>();
    for (Bexp operand : operands) {
      String formula = formula(operand);
      if (guards) {
        formula = shared("operand", SmtScript.Sort.BOOL, formula);
        evaluated =
            shared(
                "evaluated",
                SmtScript.Sort.BOOL,
                SmtScript.and(List.of(evaluated, isOr ? SmtScript.not(formula) : formula)));
      }
      formulas.add(formula);
    }
    evaluated = outer;
    return isOr ? SmtScript.or(formulas) : SmtScript.and(formulas);
  }

  /**
   * A name for a term that is used twice, unless it is short or may mention a quantifier's
   * variable.
   */
  private String shared(String hint, SmtScript.Sort sort, String term) {
    return bound.isEmpty() && term.startsWith("(") ? script.define(hint, sort, term) : term;
  }

  private String function(Operator operator) {
    if (!operator.hasDivisor()) {
      return operator.symbol();
    }
    boolean floors = operator.roundsDown() || division == Division.FLOOR;
    return operator.isQuotient()
        ? (floors ? "floor-div" : "quot")
        : (floors ? "floor-rest" : "quot-rest");
  }
}
