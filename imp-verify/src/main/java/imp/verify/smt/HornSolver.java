package imp.verify.smt;

import com.microsoft.z3.Context;
import com.microsoft.z3.Expr;
import com.microsoft.z3.FuncDecl;
import com.microsoft.z3.IntNum;
import com.microsoft.z3.Model;
import com.microsoft.z3.Params;
import com.microsoft.z3.Solver;
import com.microsoft.z3.Status;
import imp.frontend.core.Aexp;
import imp.frontend.core.Bexp;
import imp.frontend.core.Operator;
import imp.frontend.core.Relation;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Has Z3's Horn engine, Spacer, look for relations that satisfy some clauses. */
final class HornSolver {
  private static final Map<String, Relation> RELATIONS =
      Map.of(
          "=",
          Relation.EQ,
          "<",
          Relation.LT,
          "<=",
          Relation.LE,
          ">",
          Relation.GT,
          ">=",
          Relation.GE);
  private static final Map<String, Operator> OPERATORS =
      Map.of(
          "+",
          Operator.ADD,
          "-",
          Operator.SUB,
          "*",
          Operator.MUL,
          "mod",
          Operator.MOD,
          "div",
          Operator.DIV);

  private final Context context;

  HornSolver(Context context) {
    this.context = context;
  }

  /** See {@link Prover#solveHorn}. */
  Map<String, List<Bexp>> solve(
      String prelude,
      Map<String, List<Aexp>> relations,
      List<String> clauses,
      TimeBudget deadline) {
    StringBuilder text = new StringBuilder(prelude);
    relations.forEach(
        (name, arguments) ->
            text.append(
                SmtScript.apply(
                    "declare-fun", name, "(Bool" + " Int".repeat(arguments.size()) + ")", "Bool")));
    clauses.forEach(clause -> text.append(SmtScript.apply("assert", clause)));
    Solver solver = context.mkSolver("HORN");
    Params params = context.mkParams();
    params.add("timeout", (int) Math.max(1, deadline.millisLeft()));
    params.add("ctrl_c", false);
    // These would leave quantifiers in the solution.
    List.of("inline_linear", "inline_eager", "slice")
        .forEach(pass -> params.add("xform." + pass, false));
    solver.setParameters(params);
    solver.add(context.parseSMTLIB2String(text.toString(), null, null, null, null));
    Map<String, List<Bexp>> solution = new HashMap<>();
    if (Z3.check(solver) == Status.SATISFIABLE) {
      Model model = solver.getModel();
      for (FuncDecl<?> relation : model.getFuncDecls()) {
        List<Aexp> arguments = relations.get(relation.getName().toString());
        if (arguments != null) {
          Expr<?>[] constants = new Expr<?>[arguments.size() + 1];
          Arrays.setAll(
              constants,
              i -> i == 0 ? context.mkTrue() : context.mkIntConst(String.valueOf(i - 1)));
          Expr<?> formula = model.eval(relation.apply(constants), false).simplify();
          solution.put(
              relation.getName().toString(),
              (formula.isAnd() ? Stream.of(formula.getArgs()) : Stream.<Expr<?>>of(formula))
                  .flatMap(part -> condition(part, arguments).stream())
                  .toList());
        }
      }
    }
    return solution;
  }

  /** The formula in IMP, if IMP can say it. */
  private static Optional<Bexp> condition(Expr<?> formula, List<Aexp> arguments) {
    if (!formula.isApp()) {
      return Optional.empty();
    } else if (formula.isTrue() || formula.isFalse()) {
      return Optional.of(new Bexp.Bool(formula.isTrue(), 0));
    } else if (formula.isNot()) {
      return condition(formula.getArgs()[0], arguments).map(Bexp::not);
    } else if (formula.isAnd() || formula.isOr()) {
      return operands(formula, part -> condition(part, arguments))
          .map(
              parts ->
                  Bexp.junction(formula.isAnd() ? Bexp.Connective.AND : Bexp.Connective.OR, parts));
    }
    return Optional.ofNullable(RELATIONS.get(nameOf(formula)))
        .flatMap(
            relation ->
                operands(formula, part -> expression(part, arguments))
                    .map(sides -> new Bexp.Compare(sides.get(0), relation, sides.get(1), 0)));
  }

  private static Optional<Aexp> expression(Expr<?> term, List<Aexp> arguments) {
    if (term instanceof IntNum number) {
      return Optional.of(new Aexp.Num(number.getBigInteger(), 0));
    } else if (!term.isApp() || !term.isInt()) {
      return Optional.empty();
    } else if (term.isConst()) {
      return Optional.of(nameOf(term))
          .filter(name -> name.matches("\\d+"))
          .map(name -> arguments.get(Integer.parseInt(name)));
    }
    return Optional.ofNullable(OPERATORS.get(nameOf(term)))
        .flatMap(
            operator ->
                operands(term, part -> expression(part, arguments))
                    .map(
                        parts ->
                            term.isUMinus()
                                ? new Aexp.Neg(parts.get(0), 0)
                                : Aexp.chain(
                                    parts.get(0),
                                    parts.stream()
                                        .skip(1)
                                        .map(part -> new Aexp.Link(operator, part, 0))
                                        .toList())));
  }

  private static <T> Optional<List<T>> operands(
      Expr<?> whole, Function<Expr<?>, Optional<T>> translation) {
    List<T> parts =
        Stream.of(whole.getArgs()).flatMap(part -> translation.apply(part).stream()).toList();
    return parts.size() == whole.getNumArgs() ? Optional.of(parts) : Optional.empty();
  }

  private static String nameOf(Expr<?> term) {
    return term.getFuncDecl().getName().toString();
  }
}
