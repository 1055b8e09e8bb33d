package imp.verify.smt;

import com.microsoft.z3.BoolExpr;
import com.microsoft.z3.Context;
import com.microsoft.z3.Expr;
import com.microsoft.z3.Model;
import com.microsoft.z3.Params;
import com.microsoft.z3.Solver;
import com.microsoft.z3.Status;
import com.microsoft.z3.Tactic;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Decides {@link Slice}s, each from its own text. */
final class SliceSolver {
  private static final long FIRST_MILLIS = 40;

  /** How many times larger a formula may become when it is multiplied out, or split into cases. */
  private static final int MAX_GROWTH = 200;

  /** A slice as Z3 has read it, with the formulas that were read beside it. */
  private record Problem(BoolExpr assertion, Map<String, Expr<?>> terms, List<BoolExpr> options) {}

  private final Z3 z3;
  private final Context context;

  SliceSolver(Z3 z3, Context context) {
    this.z3 = z3;
    this.context = context;
  }

  SolverAnswer<Z3.Example> solve(Slice slice, TimeBudget deadline) {
    if (!slice.equations().isEmpty()
        && decide(
                List.of(read(slice, List.of(), true).assertion()),
                deadline.within(deadline.upTo(deadline.millis() / 2)))
            instanceof SolverAnswer.Impossible) {
      return new SolverAnswer.Impossible<>();
    }
    Problem problem = read(slice, List.of(), false);

    return decide(List.of(problem.assertion()), deadline)
        .map(model -> z3.example(model, problem.terms()));
  }

  /**
   * The plain solver answers most questions at once. An identity of polynomials can keep it busy
   * for ever, and yet be trivial once variables have been eliminated and products multiplied out.
   * So it gets a short turn first, and what time is left last.
   */
  private SolverAnswer<Model> decide(List<BoolExpr> formulas, TimeBudget deadline) {
    List<LongFunction<Solver>> strategies =
        List.of(
            left -> z3.solver(1, Math.min(left / 4 + 1, FIRST_MILLIS)),
            left -> expanding(false, left / 3 + 1),
            left -> expanding(true, left / 2 + 1),
            left -> z3.solver(1, left + 1));
    for (LongFunction<Solver> strategy : strategies) {
      if (deadline.isOver()) {
        break;
      }
      Solver solver = strategy.apply(deadline.millisLeft());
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
   * A solver that first writes each polynomial as a sum of monomials. It may also give quotients
   * and remainders names.
   */
  private Solver expanding(boolean namesQuotients, long millis) {
    Params sums = context.mkParams();
    sums.add("som", true);
    sums.add("som_blowup", MAX_GROWTH);
    Params growth = context.mkParams();
    growth.add("max_inflation", MAX_GROWTH);
    Tactic cases = context.usingParams(context.mkTactic("blast-term-ite"), growth);
    Tactic eliminate = context.mkTactic("solve-eqs");
    Solver solver =
        context.mkSolver(
            context.andThen(
                context.mkTactic("simplify"),
                context.mkTactic("propagate-values"),
                namesQuotients
                    ? context.andThen(
                        context.failIf(context.mkProbe("has-quantifiers")),
                        cases,
                        context.mkTactic("purify-arith"),
                        context.mkTactic("simplify"),
                        eliminate)
                    : context.andThen(eliminate, cases),
                context.usingParams(context.mkTactic("simplify"), sums),
                context.mkTactic("smt")));
    Params params = context.mkParams();
    params.add("timeout", (int) millis);
    params.add("ctrl_c", false);
    solver.setParameters(params);
    return solver;
  }

  /**
   * The places of few of the formulas, which are enough to make the slice impossible if all of them
   * are. Earlier ones are preferred. This is Junker's QuickXplain. A hard problem is first cut down
   * to the solver's own core, as a check that fails may take all its time.
   *
   * @param each how long one check may take, or nothing if the problem is so easy that one solver
   *     can do all checks
   */
  List<Integer> needed(
      Slice slice, List<String> formulas, Optional<Duration> each, TimeBudget deadline) {
    Problem problem = read(slice, formulas, !slice.equations().isEmpty());
    List<Integer> all = IntStream.range(0, formulas.size()).boxed().toList();
    if (each.isEmpty()) {
      Solver shared = z3.solver(1, deadline.millis() / 4 + 1);
      shared.add(new BoolExpr[] {problem.assertion()});
      return explain(
          List.of(),
          true,
          all,
          places ->
              !deadline.isOver()
                  && Z3.check(
                          shared,
                          places.stream().map(problem.options()::get).toArray(BoolExpr[]::new))
                      == Status.UNSATISFIABLE);
    }
    Predicate<List<Integer>> suffice =
        places ->
            decide(
                    Stream.concat(
                            Stream.of(problem.assertion()),
                            places.stream().map(problem.options()::get))
                        .toList(),
                    deadline.within(each.get()))
                instanceof SolverAnswer.Impossible;
    return suffice.test(List.of())
        ? List.of()
        : explain(List.of(), false, core(problem, deadline).orElse(all), suffice);
  }

  private Optional<List<Integer>> core(Problem problem, TimeBudget deadline) {
    Solver solver = z3.solver(1, Math.min(deadline.millisLeft() + 1, 2 * FIRST_MILLIS));
    BoolExpr[] flags = new BoolExpr[problem.options().size()];
    Arrays.setAll(flags, i -> context.mkBoolConst("option" + i));
    solver.add(new BoolExpr[] {problem.assertion()});
    solver.add(
        IntStream.range(0, flags.length)
            .mapToObj(i -> context.mkImplies(flags[i], problem.options().get(i)))
            .toArray(BoolExpr[]::new));
    return Z3.check(solver, flags) != Status.UNSATISFIABLE
        ? Optional.empty()
        : Optional.of(
            Stream.of(solver.getUnsatCore()).map(List.of(flags)::indexOf).sorted().toList());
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
   * If it {@code unfolds}, only a few instances of the recursive functions' equations are known, so
   * an example shows nothing.
   */
  private Problem read(Slice slice, List<String> formulas, boolean unfolds) {
    formulas.forEach(slice::include);
    List<SmtScript.Symbol> wanted = slice.wanted();
    StringBuilder text = new StringBuilder(slice.text(unfolds));
    text.append("(declare-fun probe (Int Bool Bool");
    wanted.forEach(symbol -> text.append(' ').append(symbol.sort().text));
    List<String> names = new ArrayList<>(List.of("0", SmtScript.TRUE, SmtScript.FALSE));
    wanted.forEach(symbol -> names.add(symbol.name()));
    text.append(") Bool)")
        .append(SmtScript.apply("assert", SmtScript.apply("probe", names.toArray(String[]::new))));
    Stream.concat(formulas.stream(), unfolds ? slice.equations().stream() : Stream.empty())
        .forEach(formula -> text.append(SmtScript.apply("assert", formula)));
    List<BoolExpr> parsed =
        List.of(context.parseSMTLIB2String(text.toString(), null, null, null, null));
    Map<String, Expr<?>> terms = new HashMap<>();
    Iterator<Expr<?>> arguments = List.of(parsed.get(1).getArgs()).iterator();
    names.forEach(name -> terms.put(name, arguments.next()));
    List<BoolExpr> options = parsed.subList(2, 2 + formulas.size());
    List<BoolExpr> known = new ArrayList<>(List.of(parsed.get(0)));
    if (unfolds) {
      known.addAll(
          Unfolding.instances(
              parsed.subList(2 + formulas.size(), parsed.size()),
              Stream.concat(known.stream(), options.stream()).toList()));
    }
    return new Problem(context.mkAnd(known.toArray(BoolExpr[]::new)), terms, options);
  }
}
