package imp.verify.smt;

import com.microsoft.z3.BoolExpr;
import com.microsoft.z3.Context;
import com.microsoft.z3.Expr;
import com.microsoft.z3.Model;
import com.microsoft.z3.Solver;
import com.microsoft.z3.Status;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Decides {@link Slice}s, each from its own text. */
final class SliceSolver {
  /** A slice as Z3 has read it, with the formulas that were read beside it. */
  private record Problem(BoolExpr assertion, Map<String, Expr<?>> terms, List<BoolExpr> options) {}

  private final Z3 z3;
  private final Context context;

  SliceSolver(Z3 z3, Context context) {
    this.z3 = z3;
    this.context = context;
  }

  SolverAnswer<Z3.Example> solve(Slice slice, TimeBudget deadline) {
    Problem problem = read(slice, List.of());
    return decide(List.of(problem.assertion()), deadline)
        .map(model -> z3.example(model, problem.terms()));
  }

  /**
   * The plain solver is the quicker to start. The other first eliminates variables, which nonlinear
   * equalities often need.
   */
  private SolverAnswer<Model> decide(List<BoolExpr> formulas, TimeBudget deadline) {
    for (int attempt = 1; attempt <= 2 && deadline.millisLeft() > 0; attempt++) {
      Solver solver = z3.solver(attempt, Math.max(1, deadline.millisLeft() * attempt / 2));
      solver.add(formulas.toArray(BoolExpr[]::new));
      Status status = Z3.check(solver);
      if (status != Status.UNKNOWN) {
        return status == Status.SATISFIABLE
            ? new SolverAnswer.Possible<>(solver.getModel())
            : new SolverAnswer.Impossible<>();
      }
    }
    return new SolverAnswer.Unknown<>();
  }

  /**
   * The places of few of the formulas, which are enough to make the slice impossible if all of them
   * are. Earlier ones are preferred. This is Junker's QuickXplain.
   *
   * @param each how long one check may take, or nothing if the problem is so easy that one solver
   *     can do all checks
   */
  List<Integer> needed(
      Slice slice, List<String> formulas, Optional<Duration> each, TimeBudget deadline) {
    Problem problem = read(slice, formulas);
    Solver shared = z3.solver(1, deadline.millis() / 4 + 1);
    shared.add(new BoolExpr[] {problem.assertion()});
    Predicate<List<Integer>> suffice =
        places -> {
          List<BoolExpr> chosen =
              new ArrayList<>(places.stream().map(problem.options()::get).toList());
          if (each.isEmpty()) {
            return deadline.millisLeft() > 0
                && Z3.check(shared, chosen.toArray(BoolExpr[]::new)) == Status.UNSATISFIABLE;
          }
          chosen.add(problem.assertion());
          return decide(chosen, deadline.within(each.get())) instanceof SolverAnswer.Impossible;
        };
    return explain(List.of(), true, IntStream.range(0, formulas.size()).boxed().toList(), suffice);
  }

  private static List<Integer> explain(
      List<Integer> kept, boolean hasGrown, List<Integer> open, Predicate<List<Integer>> suffice) {
    if (hasGrown && suffice.test(kept)) {
      return List.of();
    } else if (open.size() <= 1) {
      return open;
    }
    List<Integer> first = open.subList(0, open.size() / 2);
    List<Integer> ofSecond =
        explain(both(kept, first), true, open.subList(first.size(), open.size()), suffice);
    return both(explain(both(kept, ofSecond), !ofSecond.isEmpty(), first, suffice), ofSecond);
  }

  private static List<Integer> both(List<Integer> a, List<Integer> b) {
    return Stream.concat(a.stream(), b.stream()).toList();
  }

  /**
   * The parser gives back only assertions, so the wanted constants are made the arguments of one.
   */
  private Problem read(Slice slice, List<String> formulas) {
    formulas.forEach(slice::include);
    List<SmtScript.Symbol> wanted = slice.wanted();
    StringBuilder text = new StringBuilder(slice.text());
    text.append("(declare-fun probe (Int Bool Bool");
    wanted.forEach(symbol -> text.append(' ').append(symbol.sort().text));
    List<String> names = new ArrayList<>(List.of("0", SmtScript.TRUE, SmtScript.FALSE));
    wanted.forEach(symbol -> names.add(symbol.name()));
    text.append(") Bool)")
        .append(SmtScript.apply("assert", SmtScript.apply("probe", names.toArray(String[]::new))));
    formulas.forEach(formula -> text.append(SmtScript.apply("assert", formula)));
    List<BoolExpr> parsed =
        List.of(context.parseSMTLIB2String(text.toString(), null, null, null, null));
    Map<String, Expr<?>> terms = new HashMap<>();
    Iterator<Expr<?>> arguments = List.of(parsed.get(1).getArgs()).iterator();
    names.forEach(name -> terms.put(name, arguments.next()));
    return new Problem(parsed.get(0), terms, parsed.subList(2, parsed.size()));
  }
}
