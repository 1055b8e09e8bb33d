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
final class TermEncoder implements Aexp.Visitor<String>, Bexp.Visitor<String> {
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

  /**
   * The divisions in everything translated so far that may have a zero divisor, in the order of
   * evaluation.
   */
  List<Hazard> hazards() {
    return hazards;
  }

  String isDefined() {
    return SmtScript.and(hazards.stream().map(Hazard::isSafe).toList());
  }

  String term(Aexp expression) {
    return expression.accept(this);
  }

  String formula(Bexp condition) {
    return condition.accept(this);
  }

  @Override
  public String number(Aexp.Num a) {
    return SmtScript.number(a.value());
  }

  @Override
  public String real(Aexp.Real a) {
    throw a.unexpected();
  }

  @Override
  public String variable(Aexp.Var a) {
    return Optional.ofNullable(bound.get(a.name())).orElseGet(() -> valueOf.apply(a.name()));
  }

  @Override
  public String negation(Aexp.Neg a) {
    return SmtScript.apply("-", term(a.operand()));
  }

  @Override
  public String chain(Aexp.Chain a) {
    StringBuilder text = new StringBuilder();
    for (int i = a.links().size() - 1; i >= 0; i--) {
      text.append('(').append(function(a.links().get(i).operator())).append(' ');
    }
    text.append(term(a.first()));
    for (Aexp.Link link : a.links()) {
      String operand = term(link.operand());
      if (Faults.mayDivideByZero(link)) {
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

  @Override
  public String load(Aexp.Load a) {
    throw Unsupported.unexpected(a.at());
  }

  @Override
  public String length(Aexp.Length a) {
    throw Unsupported.unexpected(a.at());
  }

  @Override
  public String constant(Bexp.Bool b) {
    return String.valueOf(b.value());
  }

  @Override
  public String negation(Bexp.Not b) {
    return SmtScript.not(formula(b.operand()));
  }

  @Override
  public String junction(Bexp.Junction b) {
    return connect(b.connective().decider(), b.operands());
  }

  @Override
  public String implication(Bexp.Implies b) {
    return connect(true, List.of(new Bexp.Not(b.premise(), b.at()), b.conclusion()));
  }

  @Override
  public String quantified(Bexp.Quantified b) {
    String variable = script.fresh(b.name());
    Optional<String> hidden = Optional.ofNullable(bound.put(b.name(), variable));
    String body = formula(b.body());
    bound.compute(b.name(), (name, unused) -> hidden.orElse(null));
    return SmtScript.apply(b.isUniversal() ? "forall" : "exists", "((" + variable + " Int))", body);
  }

  /**
   * Under a quantifier, which no run evaluates, a comparison that divides by zero is just false.
   */
  @Override
  public String comparison(Bexp.Compare b) {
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

  private String connect(boolean isOr, List<Bexp> operands) {
    String outer = evaluated;
    boolean guards =
        bound.isEmpty()
            && operands.stream()
                .skip(1)
                .flatMap(operand -> Walk.sides(operand).stream())
                .anyMatch(Faults.AMONG_INTEGERS::mayFail);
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

  /** The SMT-LIB function for an operator. {@link SmtScript} defines the four for division. */
  private String function(Operator operator) {
    boolean floors = division == Division.FLOOR;
    return switch (operator) {
      case ADD -> "+";
      case SUB -> "-";
      case MUL -> "*";
      case QUOT -> floors ? "floor-div" : "quot";
      case REM -> floors ? "floor-rest" : "quot-rest";
      case DIV -> "floor-div";
      case MOD -> "floor-rest";
    };
  }
}
