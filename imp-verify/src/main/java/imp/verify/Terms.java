package imp.verify;

import imp.frontend.analysis.Faults;
import imp.frontend.tree.Aexp;
import imp.frontend.tree.Bexp;
import imp.frontend.tree.Operator;
import imp.frontend.tree.Relation;
import imp.frontend.tree.Walk;
import imp.frontend.variant.Division;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Translates expressions and assertions, in one state, into terms. */
final class Terms {
  /**
   * A division that may have a zero divisor, and the formula that says that it has not, or is not
   * evaluated.
   */
  record Hazard(int at, String isSafe) {}

  private final Script script;
  private final Division division;
  private final UnaryOperator<String> valueOf;
  private final List<Hazard> hazards = new ArrayList<>();

  /** The names of the variables of the quantifiers round the current assertion. */
  private final Map<String, String> bound = new HashMap<>();

  /** What must hold for the current operand to be evaluated, given that connectives stop early. */
  private String evaluated = Script.TRUE;

  Terms(Script script, Division division, UnaryOperator<String> valueOf) {
    this.script = script;
    this.division = division;
    this.valueOf = valueOf;
  }

  /** Those of all that has been translated, in the order of evaluation. */
  List<Hazard> hazards() {
    return hazards;
  }

  String isDefined() {
    return Script.and(hazards.stream().map(Hazard::isSafe).toList());
  }

  String term(Aexp expression) {
    if (expression instanceof Aexp.Num a) {
      return Script.number(a.value());
    } else if (expression instanceof Aexp.Var a) {
      return Optional.ofNullable(bound.get(a.name())).orElseGet(() -> valueOf.apply(a.name()));
    } else if (expression instanceof Aexp.Neg a) {
      return Script.apply("-", term(a.operand()));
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
        operand = shared("divisor", Script.Sort.INT, operand);
        String isNotZero = Script.apply("distinct", operand, "0");
        hazards.add(
            new Hazard(
                link.at(),
                evaluated.equals(Script.TRUE)
                    ? isNotZero
                    : Script.apply("=>", evaluated, isNotZero)));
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
      return Script.not(formula(b.operand()));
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
    return Script.apply(
        quantified.isUniversal() ? "forall" : "exists", "((" + variable + " Int))", body);
  }

  /**
   * Under a quantifier, which no run evaluates, a comparison that divides by zero is just false.
   */
  private String comparison(Bexp.Compare b) {
    int before = hazards.size();
    String holds =
        Script.apply(
            b.relation() == Relation.NE ? "distinct" : b.relation().symbol(),
            term(b.left()),
            term(b.right()));
    if (bound.isEmpty()) {
      return holds;
    }
    List<Hazard> own = hazards.subList(before, hazards.size());
    String defined =
        Script.and(Stream.concat(own.stream().map(Hazard::isSafe), Stream.of(holds)).toList());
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
        formula = shared("operand", Script.Sort.BOOL, formula);
        evaluated =
            shared(
                "evaluated",
                Script.Sort.BOOL,
                Script.and(List.of(evaluated, isOr ? Script.not(formula) : formula)));
      }
      formulas.add(formula);
    }
    evaluated = outer;
    return isOr ? Script.or(formulas) : Script.and(formulas);
  }

  /**
   * A name for a term that is used twice, unless it is short or may mention a quantifier's
   * variable.
   */
  private String shared(String hint, Script.Sort sort, String term) {
    return bound.isEmpty() && term.startsWith("(") ? script.define(hint, sort, term) : term;
  }

  private String function(Operator operator) {
    if (!operator.divides()) {
      return operator.symbol();
    }
    boolean floors = operator.roundsDown() || division == Division.FLOOR;
    return operator.isQuotient()
        ? (floors ? "floor-div" : "quot")
        : (floors ? "floor-rest" : "quot-rest");
  }
}
