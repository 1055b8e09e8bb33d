package imp.verify;

import com.microsoft.z3.BoolExpr;
import com.microsoft.z3.Context;
import com.microsoft.z3.Expr;
import com.microsoft.z3.IntExpr;
import com.microsoft.z3.IntNum;
import com.microsoft.z3.Model;
import com.microsoft.z3.Params;
import com.microsoft.z3.Solver;
import com.microsoft.z3.Status;
import com.microsoft.z3.Z3Exception;
import imp.frontend.tree.DeepStack;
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
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.LongSupplier;
import java.util.stream.Collectors;

/** Decides the formulas of one {@link Script}. No other class knows the solver. */
final class Z3 implements AutoCloseable {
  /** The first share of time that each strategy gets. It then doubles until the time is up. */
  private static final long FIRST_MILLIS = 500;

  private static final long GUESS_MILLIS = 100;
  private static final long WATCH_MILLIS = 50;

  /**
   * Small values make a counterexample easier to read and to replay, so they are asked for first.
   */
  private static final List<Integer> BOUNDS = List.of(9, 999);

  /** Whether a formula can hold. */
  sealed interface Answer {}

  /** It cannot. */
  record Impossible() implements Answer {}

  /** The solver gave up. */
  record Unknown() implements Answer {}

  /** It holds for these values of the script's constants. */
  final class Example implements Answer {
    private final Model model;

    private Example(Model model) {
      this.model = model;
    }

    BigInteger integer(String name) {
      return model.eval(term(name), true) instanceof IntNum number
          ? number.getBigInteger()
          : BigInteger.ZERO;
    }

    boolean holds(String name) {
      return model.eval(term(name), true).isTrue();
    }
  }

  private record Guess(BoolExpr formula, Expr<?> about) {}

  private final Context context = new Context();
  private final Map<String, Expr<?>> terms = new HashMap<>();
  private final List<BoolExpr> facts = new ArrayList<>();
  private final Deque<Guess> guesses = new ArrayDeque<>();

  /**
   * It keeps what it learns from one condition to the next. A long program has many that are alike.
   */
  private final Solver shared;

  /** The parser gives back only assertions, so each constant is put in one. */
  Z3(Script script) {
    List<String> names = new ArrayList<>(List.of(Script.TRUE, Script.FALSE, "0"));
    script.symbols().forEach(symbol -> names.add(symbol.name()));
    String probes =
        names.stream()
            .map(name -> "(assert (= " + name + " " + name + "))")
            .collect(Collectors.joining());
    String offered =
        script.guesses().stream()
            .map(guess -> Script.apply("assert", guess.formula()))
            .collect(Collectors.joining());
    Iterator<BoolExpr> parsed =
        List.of(
                context.parseSMTLIB2String(
                    script.text() + probes + offered, null, null, null, null))
            .iterator();
    script.facts().forEach(fact -> facts.add(parsed.next()));
    names.forEach(name -> terms.put(name, parsed.next().getArgs()[0]));
    script.guesses().forEach(guess -> guesses.add(new Guess(parsed.next(), term(guess.about()))));
    shared = solver(1, FIRST_MILLIS);
    shared.add(facts.toArray(BoolExpr[]::new));
  }

  /**
   * Looks for values that make the named formula true, and for small values of the {@code inputs}
   * if there are such.
   */
  Answer solve(String formula, Collection<String> inputs, Duration time) {
    BoolExpr goal = (BoolExpr) term(formula);
    long started = System.nanoTime();
    LongSupplier left = () -> time.toMillis() - (System.nanoTime() - started) / 1_000_000;
    if (isSoonImpossible(goal, time)) {
      return new Impossible();
    }
    Answer answer =
        decide(
            goal, guesses.isEmpty() ? left.getAsLong() : Math.min(FIRST_MILLIS, left.getAsLong()));
    if (answer instanceof Unknown && !guesses.isEmpty()) {
      Solver tester = solver(1, GUESS_MILLIS);
      while (!guesses.isEmpty()
          && left.getAsLong() > time.toMillis() / 3
          && !Thread.currentThread().isInterrupted()) {
        learn(guesses.remove(), tester);
      }
      answer = decide(goal, left.getAsLong());
    }
    for (int i = 0; answer instanceof Example && i < BOUNDS.size(); i++) {
      List<BoolExpr> small = new ArrayList<>(List.of(goal));
      for (String name : inputs) {
        IntExpr input = (IntExpr) term(name);
        small.add(context.mkLe(input, context.mkInt(BOUNDS.get(i))));
        small.add(context.mkGe(input, context.mkInt(-BOUNDS.get(i))));
      }
      if (decide(
              context.mkAnd(small.toArray(BoolExpr[]::new)),
              Math.min(FIRST_MILLIS, time.toMillis()))
          instanceof Example smaller) {
        return smaller;
      }
    }
    return answer;
  }

  private boolean isSoonImpossible(BoolExpr goal, Duration time) {
    if (facts.isEmpty() || time.toMillis() < 2 * FIRST_MILLIS) {
      return false;
    }
    boolean isImpossible = check(() -> shared.check(new BoolExpr[] {goal})) == Status.UNSATISFIABLE;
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
    boolean holds = tester.check() == Status.UNSATISFIABLE;
    tester.pop();
    if (holds) {
      facts.add(guess.formula());
      shared.add(new BoolExpr[] {guess.formula()});
    }
  }

  private Solver solver(int attempt, long millis) {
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
  private Answer decide(BoolExpr goal, long millis) {
    long started = System.nanoTime();
    long left = Math.max(1, millis);
    int gaveUp = 0;
    for (int attempt = 0;
        left > 0 && gaveUp < 4 && !Thread.currentThread().isInterrupted();
        attempt++) {
      long share = Math.min(left, FIRST_MILLIS << Math.min(attempt / 2, 20));
      Solver solver = solver(attempt, share);
      solver.add(facts.toArray(BoolExpr[]::new));
      solver.add(new BoolExpr[] {goal});
      Status status = check(solver::check);
      if (status != Status.UNKNOWN) {
        return status == Status.SATISFIABLE ? new Example(solver.getModel()) : new Impossible();
      }
      long after = millis - (System.nanoTime() - started) / 1_000_000;
      gaveUp += left - after < share ? 1 : 0;
      left = after;
    }
    return new Unknown();
  }

  /** Native code does not see an interrupt, so it runs on another thread while this one watches. */
  private Status check(Callable<Status> search) {
    FutureTask<Status> task = new FutureTask<>(search);
    new DeepStack(task).start();
    boolean interrupted = false;
    try {
      while (true) {
        try {
          return task.get(WATCH_MILLIS, TimeUnit.MILLISECONDS);
        } catch (InterruptedException | TimeoutException e) {
          interrupted |= e instanceof InterruptedException;
          if (interrupted) {
            context.interrupt();
          }
        }
      }
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Z3Exception) {
        return Status.UNKNOWN;
      }
      throw new IllegalStateException(e);
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private Expr<?> term(String name) {
    return Objects.requireNonNull(terms.get(name), name);
  }

  @Override
  public void close() {
    context.close();
  }
}
