package imp.verify.conditions;

import imp.frontend.core.Aexp;
import imp.frontend.core.Bexp;
import imp.frontend.core.Com;
import imp.frontend.core.Definition;
import imp.frontend.core.Operator;
import imp.frontend.core.Relation;
import imp.frontend.core.Walk;
import imp.frontend.text.SourceException;
import imp.opt.analysis.Faults;
import imp.semantics.variant.Division;
import imp.verify.smt.SmtScript;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Translates expressions and assertions, in one state, into terms. */
public final class TermEncoder implements Aexp.Visitor<String>, Bexp.Visitor<String> {
  /**
   * A divisor that may be zero or an index that may be out of bounds, and the formula that says
   * that it is not, or is not evaluated.
   */
  record Hazard(ConditionKind kind, int at, String isSafe) {}

  /** A use of a specification function, and what holds when it is evaluated. */
  record Application(Aexp.Apply call, String evaluated) {}

  /** An array, and its cells in the state at hand. */
  private record Cells(String reference, String term) {}

  private final SmtScript script;
  private final Division division;
  private final Functions functions;
  private final Frame frame;
  private final SymbolicState point;
  private final List<Hazard> hazards = new ArrayList<>();
  private final List<Application> applications = new ArrayList<>();
  private final List<String> indices = new ArrayList<>();

  /** The names of the variables of the quantifiers round the current assertion. */
  private final Map<String, String> bound = new HashMap<>();

  /** What must hold for the current operand to be evaluated, given that connectives stop early. */
  private String evaluated = SmtScript.TRUE;

  private boolean mayShare = true;

  TermEncoder(
      SmtScript script, Division division, Functions functions, Frame frame, SymbolicState point) {
    this.script = script;
    this.division = division;
    this.functions = functions;
    this.frame = frame;
    this.point = point;
  }

  /** Keeps the terms from having constants of their own, as the body of a function must. */
  TermEncoder sharingNothing() {
    mayShare = false;
    return this;
  }

  /** The hazards in everything translated so far, in the order of evaluation. */
  List<Hazard> hazards() {
    return hazards;
  }

  List<Application> applications() {
    return applications;
  }

  /** Constants for the indices at which open arrays have been used. */
  List<String> indices() {
    return indices;
  }

  /** The formula for a clause, which does not hold if it would go wrong. */
  public String holds(Bexp assertion) {
    String formula = formula(assertion);
    return SmtScript.and(List.of(isDefined(), formula));
  }

  /** The term for an expression, or the reference if it is a variable that holds an array. */
  String value(Aexp expression) {
    return expression instanceof Aexp.Var a && !bound.containsKey(a.name())
        ? References.clear(frame.get(a.name(), point), a.name(), a.at())
        : term(expression);
  }

  /** The term for the body of a function. */
  String cases(List<Definition.Case> cases) {
    if (cases.size() == 1) {
      return term(cases.get(0).value());
    }
    String outer = evaluated;
    String test = formula(cases.get(0).condition());
    evaluated = SmtScript.and(List.of(outer, test));
    String value = term(cases.get(0).value());
    evaluated = SmtScript.and(List.of(outer, SmtScript.not(test)));
    return SmtScript.apply("ite", test, value, cases(cases.subList(1, cases.size())));
  }

  /** The array that a store goes to, and its cells afterwards. */
  Map.Entry<String, String> store(Com.Store c) {
    Cells array = array(c.array());
    String index = term(c.index());
    String value = term(c.value());
    return Map.entry(
        array.reference(),
        SmtScript.apply("store", array.term(), checked(array, index, c.at()), value));
  }

  public String isDefined() {
    return SmtScript.and(hazards.stream().map(Hazard::isSafe).toList());
  }

  public String term(Aexp expression) {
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
    String value = Optional.ofNullable(bound.get(a.name())).orElseGet(() -> value(a));
    if (References.isArray(value)) {
      throw new SourceException(
          a.at(),
          "verify does not handle arrays of arrays, or an array in a comparison or in arithmetic, and "
              + References.shown(a.name())
              + " is an array here");
    }
    return value;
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
        hazard(ConditionKind.DIVISOR, link.at(), SmtScript.apply("distinct", operand, "0"));
      }
      text.append(' ').append(operand).append(')');
    }
    return text.toString();
  }

  private void hazard(ConditionKind kind, int at, String isSafe) {
    hazards.add(
        new Hazard(
            kind,
            at,
            evaluated.equals(SmtScript.TRUE) ? isSafe : SmtScript.apply("=>", evaluated, isSafe)));
  }

  @Override
  public String load(Aexp.Load a) {
    Cells array = array(a.array());
    return SmtScript.apply("select", array.term(), checked(array, term(a.index()), a.at()));
  }

  /** The index, once it is noted that it must be in bounds. */
  private String checked(Cells array, String term, int at) {
    Optional<String> length = References.length(array.reference());
    if (length.isEmpty()) {
      if (mayShare && bound.isEmpty()) {
        indices.add(script.define("index", SmtScript.Sort.INT, term));
      }
    } else if (!isLiterallyBelow(term, length.get())) {
      hazard(
          ConditionKind.INDEX,
          at,
          SmtScript.and(
              List.of(SmtScript.apply("<=", "0", term), SmtScript.apply("<", term, length.get()))));
    }
    return term;
  }

  private boolean isLiterallyBelow(String index, String length) {
    return index.matches("\\d+")
        && script.placeOf(length) >= 0
        && script
            .symbols()
            .get(script.placeOf(length))
            .definition()
            .filter(
                size ->
                    size.matches("\\d+")
                        && new BigInteger(index).compareTo(new BigInteger(size)) < 0)
            .isPresent();
  }

  private Cells array(Aexp expression) {
    if (expression instanceof Aexp.Load) {
      throw new SourceException(expression.at(), "verify does not handle arrays of arrays");
    } else if (!(expression instanceof Aexp.Var a) || !References.isArray(value(a))) {
      throw new SourceException(
          expression.at(),
          "verify does not handle an integer in place of an array, and this may be one");
    } else {
      return new Cells(value(a), frame.stateOf(a.name(), point).get(value(a)));
    }
  }

  @Override
  public String length(Aexp.Length a) {
    return References.length(array(a.array()).reference())
        .orElseThrow(
            () ->
                new SourceException(
                    a.at(), "verify does not handle the length of an open array, which has none"));
  }

  @Override
  public String application(Aexp.Apply a) {
    Functions.Encoded function = functions.get(a.function());
    List<String> arguments = new ArrayList<>();
    for (int i = 0; i < a.arguments().size(); i++) {
      Aexp argument = a.arguments().get(i);
      Shape shape = function.parameters().get(i);
      if (shape == Shape.INTEGER) {
        arguments.add(term(argument));
      } else if (References.shape(array(argument).reference()) != shape) {
        throw new SourceException(
            argument.at(),
            "verify does not handle a function that is given both open arrays and arrays with a length");
      } else {
        arguments.add(array(argument).term());
        References.length(array(argument).reference()).ifPresent(arguments::add);
      }
    }
    applications.add(new Application(a, evaluated));
    function
        .domain()
        .ifPresent(
            domain ->
                hazard(
                    ConditionKind.INDEX,
                    a.at(),
                    SmtScript.apply(domain, arguments.toArray(String[]::new))));
    return SmtScript.apply(function.name(), arguments.toArray(String[]::new));
  }

  /** Whether the expression has a part of this kind. */
  public static boolean has(Aexp expression, Class<? extends Aexp> kind) {
    List<Aexp> parts = new ArrayList<>();
    Walk.expressions(expression, parts::add);
    return parts.stream().anyMatch(kind::isInstance);
  }

  private static boolean mayFail(Aexp expression) {
    return has(expression, Aexp.Apply.class) || Faults.AMONG_INTEGERS.mayFail(expression);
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

  /** An index in the body must be in bounds for every value for which it is evaluated. */
  @Override
  public String quantified(Bexp.Quantified b) {
    String variable = script.fresh(b.name());
    String binder = "((" + variable + " Int))";
    Optional<String> hidden = Optional.ofNullable(bound.put(b.name(), variable));
    int before = hazards.size();
    String body = formula(b.body());
    bound.compute(b.name(), (name, unused) -> hidden.orElse(null));
    hazards
        .subList(before, hazards.size())
        .replaceAll(
            hazard ->
                new Hazard(
                    hazard.kind(),
                    hazard.at(),
                    SmtScript.apply("forall", binder, hazard.isSafe())));
    return SmtScript.apply(b.isUniversal() ? "forall" : "exists", binder, body);
  }

  /** Under a quantifier, a comparison that divides by zero is just false. */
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
    List<Hazard> divisors =
        own.stream().filter(hazard -> hazard.kind() == ConditionKind.DIVISOR).toList();
    own.removeAll(divisors);
    return SmtScript.and(
        Stream.concat(divisors.stream().map(Hazard::isSafe), Stream.of(holds)).toList());
  }

  private String connect(boolean isOr, List<Bexp> operands) {
    String outer = evaluated;
    boolean guards =
        operands.stream()
            .skip(1)
            .flatMap(operand -> Walk.sides(operand).stream())
            .anyMatch(TermEncoder::mayFail);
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
    return mayShare && bound.isEmpty() && term.startsWith("(")
        ? script.define(hint, sort, term)
        : term;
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
