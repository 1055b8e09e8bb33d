package imp.verify.smt;

import com.microsoft.z3.ArrayExpr;
import com.microsoft.z3.BoolExpr;
import com.microsoft.z3.Context;
import com.microsoft.z3.Expr;
import com.microsoft.z3.FuncDecl;
import com.microsoft.z3.IntExpr;
import com.microsoft.z3.IntNum;
import com.microsoft.z3.Model;
import com.microsoft.z3.Params;
import com.microsoft.z3.Solver;
import com.microsoft.z3.Sort;
import com.microsoft.z3.Status;
import com.microsoft.z3.Z3Exception;
import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Decides the formulas of one {@link SmtScript}. No other package knows the solver. Any call can
 * overrun its deadline, so use it through a {@link Prover}.
 */
public final class Z3 {
  /** The first share of time that each strategy gets. It then doubles until the time is up. */
  private static final long FIRST_MILLIS = 500;

  private static final long GUESS_MILLIS = 100;

  /**
   * Small values make a counterexample easier to read and to replay, so they are asked for first.
   */
  private static final List<Integer> BOUNDS = List.of(9, 999);

  /** Values of the script's constants. */
  public final class Example {
    private final Model model;
    private final Map<String, Expr<?>> named;

    private Example(Model model, Map<String, Expr<?>> named) {
      this.model = model;
      this.named = named;
    }

    public List<BigInteger> integers(List<String> names) {
      return numbers(names.stream().map(this::named));
    }

    public List<Boolean> truths(List<String> names) {
      return evaluate(names.stream().map(this::named)).map(Expr::isTrue).toList();
    }

    /** What the named array holds at these indices. */
    public List<BigInteger> cells(String array, List<BigInteger> indices) {
      ArrayExpr<?, ?> cells = (ArrayExpr<?, ?>) named(array);
      FuncDecl<?> select =
          context
              .mkSelect(
                  context.mkArrayConst("cells", context.getIntSort(), context.getIntSort()),
                  context.mkInt(0))
              .getFuncDecl();
      return numbers(
          indices.stream().map(index -> select.apply(cells, context.mkInt(index.toString()))));
    }

    private Expr<?> named(String name) {
      return Objects.requireNonNull(named.get(name), name);
    }

    private List<BigInteger> numbers(Stream<Expr<?>> wanted) {
      return evaluate(wanted)
          .map(value -> value instanceof IntNum number ? number.getBigInteger() : BigInteger.ZERO)
          .toList();
    }

    /**
     * Z3 forgets the values of shared subterms from one call to the next. So the terms are first
     * evaluated together, as the arguments of a function that the model does not have.
     */
    private Stream<Expr<?>> evaluate(Stream<Expr<?>> wanted) {
      Expr<?>[] arguments = wanted.toArray(Expr<?>[]::new);
      Sort[] sorts = Stream.of(arguments).map(Expr::getSort).toArray(Sort[]::new);
      Expr<?> together =
          context.mkFuncDecl("together", sorts, context.getBoolSort()).apply(arguments);
      return Stream.of(model.eval(together, false).getArgs()).map(value -> model.eval(value, true));
    }
  }

  private record Guess(BoolExpr formula, Expr<?> about) {}

  private final SmtScript script;
  private final Context context = new Context();
  private final Map<String, Expr<?>> terms = new HashMap<>();
  private final List<BoolExpr> facts = new ArrayList<>();
  private final Deque<Guess> guesses = new ArrayDeque<>();

  /**
   * It keeps what it learns from one condition to the next. A long program has many that are alike.
   */
  private final Solver shared;

  private Z3(SmtScript script) {
    this.script = script;
    shared = solver(1, FIRST_MILLIS);
  }

  /** Loads the native library, and does nothing whose time depends on the script. */
  static Z3 load(SmtScript script) {
    try {
      return new Z3(script);
    } catch (LinkageError e) {
      throw new SolverUnavailable(e);
    }
  }

  /**
   * Reads the script, unless that is done. The parser gives back only assertions, so the constants
   * and the guesses are made the arguments of one.
   */
  void setUp() {
    if (!terms.isEmpty()) {
      return;
    }
    List<String> names = new ArrayList<>(List.of(SmtScript.TRUE, SmtScript.FALSE, "0"));
    List<SmtScript.Sort> sorts =
        new ArrayList<>(List.of(SmtScript.Sort.BOOL, SmtScript.Sort.BOOL, SmtScript.Sort.INT));
    for (SmtScript.Symbol symbol : script.symbols()) {
      names.add(symbol.name());
      sorts.add(symbol.sort());
    }
    List<String> wanted = new ArrayList<>(names);
    for (SmtScript.Guess guess : script.guesses()) {
      wanted.add(guess.formula());
      sorts.add(SmtScript.Sort.BOOL);
    }
    String signature =
        sorts.stream().map(sort -> sort.text).collect(Collectors.joining(" ", "(", ")"));
    String probe =
        SmtScript.apply("declare-fun", "probe", signature, "Bool")
            + SmtScript.apply("assert", SmtScript.apply("probe", wanted.toArray(String[]::new)));
    BoolExpr[] parsed = context.parseSMTLIB2String(script.text() + probe, null, null, null, null);
    facts.addAll(List.of(parsed).subList(0, parsed.length - 1));
    Iterator<Expr<?>> arguments = List.of(parsed[parsed.length - 1].getArgs()).iterator();
    names.forEach(name -> terms.put(name, arguments.next()));
    script
        .guesses()
        .forEach(guess -> guesses.add(new Guess((BoolExpr) arguments.next(), term(guess.about()))));
    shared.add(facts.toArray(BoolExpr[]::new));
  }

  SliceSolver slices() {
    return new SliceSolver(this, context);
  }

  HornSolver horn() {
    return new HornSolver(context);
  }

  Example example(Model model, Map<String, Expr<?>> named) {
    return new Example(model, named);
  }

  /** Looks for values that make the named formula true. */
  SolverAnswer<Example> solve(String formula, TimeBudget deadline) {
    BoolExpr goal = (BoolExpr) term(formula);
    if (isSoonImpossible(goal, deadline)) {
      return new SolverAnswer.Impossible<>();
    }
    SolverAnswer<Example> verdict =
        decide(goal, guesses.isEmpty() ? deadline : firstShare(deadline));
    if (verdict instanceof SolverAnswer.Unknown && !guesses.isEmpty()) {
      Solver tester = solver(1, GUESS_MILLIS);
      while (!guesses.isEmpty() && deadline.millisLeft() > deadline.millis() / 3) {
        learn(guesses.remove(), tester);
      }
      return decide(goal, deadline);
    }
    return verdict;
  }

  /** Looks briefly for values that make the named formula true with small {@code inputs}. */
  SolverAnswer<Example> solveSmall(String formula, Collection<String> inputs, TimeBudget deadline) {
    for (int bound : BOUNDS) {
      List<BoolExpr> small = new ArrayList<>(List.of((BoolExpr) term(formula)));
      for (String name : inputs) {
        IntExpr input = (IntExpr) term(name);
        small.add(context.mkLe(input, context.mkInt(bound)));
        small.add(context.mkGe(input, context.mkInt(-bound)));
      }
      SolverAnswer<Example> verdict =
          decide(context.mkAnd(small.toArray(BoolExpr[]::new)), firstShare(deadline));
      if (verdict instanceof SolverAnswer.Possible) {
        return verdict;
      }
    }
    return new SolverAnswer.Unknown<>();
  }

  private static TimeBudget firstShare(TimeBudget deadline) {
    return deadline.within(Duration.ofMillis(FIRST_MILLIS));
  }

  private boolean isSoonImpossible(BoolExpr goal, TimeBudget deadline) {
    if (facts.isEmpty() || deadline.millis() < 2 * FIRST_MILLIS) {
      return false;
    }
    boolean isImpossible = check(shared, goal) == Status.UNSATISFIABLE;
    if (isImpossible) {
      shared.add(new BoolExpr[] {context.mkNot(goal)});
    }
    return isImpossible;
  }

  /** Keeps a guess as a fact, if it holds whatever the values that it is made from are. */
  private void learn(Guess guess, Solver tester) {
    tester.push();
    tester.add(
        new BoolExpr[] {
          context.mkNot(
              (BoolExpr) guess.formula().substitute(guess.about(), context.mkIntConst("before")))
        });
    boolean holds = check(tester) == Status.UNSATISFIABLE;
    tester.pop();
    if (holds) {
      facts.add(guess.formula());
      shared.add(new BoolExpr[] {guess.formula()});
    }
  }

  Solver solver(int attempt, long millis) {
    Solver solver = attempt % 2 == 0 ? context.mkSolver() : context.mkSimpleSolver();
    Params params = context.mkParams();
    params.add("timeout", (int) millis);
    params.add("random_seed", attempt / 2);
    params.add("ctrl_c", false);
    solver.setParameters(params);
    return solver;
  }

  /**
   * On nonlinear arithmetic, one strategy or seed often answers at once where another never does.
   * So they take turns.
   */
  private SolverAnswer<Example> decide(BoolExpr goal, TimeBudget deadline) {
    long left = deadline.millisLeft();
    int gaveUp = 0;
    for (int attempt = 0; left > 0 && gaveUp < 4; attempt++) {
      long share = Math.min(left, FIRST_MILLIS << Math.min(attempt / 2, 20));
      Solver solver = solver(attempt, share);
      solver.add(facts.toArray(BoolExpr[]::new));
      solver.add(new BoolExpr[] {goal});
      Status status = check(solver);
      if (status != Status.UNKNOWN) {
        return status == Status.SATISFIABLE
            ? new SolverAnswer.Possible<>(new Example(solver.getModel(), terms))
            : new SolverAnswer.Impossible<>();
      }
      long after = deadline.millisLeft();
      gaveUp += left - after < share ? 1 : 0;
      left = after;
    }
    return new SolverAnswer.Unknown<>();
  }

  static Status check(Solver solver, BoolExpr... assumptions) {
    try {
      return solver.check(assumptions);
    } catch (Z3Exception e) {
      return Status.UNKNOWN;
    }
  }

  private Expr<?> term(String name) {
    return Objects.requireNonNull(terms.get(name), name);
  }

  /**
   * Asks the work in hand to stop. Any thread may call this. Z3 may then drop assertions, so no
   * later answer can be trusted.
   */
  void abort() {
    context.interrupt();
  }

  void close() {
    context.close();
  }
}
