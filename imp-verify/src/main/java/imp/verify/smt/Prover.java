package imp.verify.smt;

import imp.frontend.core.Aexp;
import imp.frontend.core.Bexp;
import imp.frontend.core.DeepStack;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * Puts questions about one {@link SmtScript} to {@link Z3}, and answers each in time. Native code
 * sees no interrupt, and much of Z3 looks at no clock. So all its work is done on one other thread,
 * and work that is late is abandoned. The next question waits for that thread, in its own time.
 */
public final class Prover implements AutoCloseable {
  /** How long after its time Z3 may still answer. This also covers setting up a small script. */
  private static final Duration GRACE = Duration.ofMillis(500);

  private final SmtScript script;
  private final ExecutorService thread = Executors.newSingleThreadExecutor(DeepStack::new);
  private Optional<Z3> loaded = Optional.empty();

  /** The solver is not loaded until the first question. */
  public Prover(SmtScript script) {
    this.script = script;
  }

  /**
   * Looks for values that make the named formula true, and for small values of the {@code inputs}
   * if there are such. Once the caller is interrupted, every answer is unknown.
   *
   * @param reader takes what is wanted from those values
   * @throws SolverUnavailable if Z3 cannot be loaded
   */
  public <T> SolverAnswer<T> solve(
      String formula, Collection<String> inputs, Duration time, Function<Z3.Example, T> reader) {

    SolverAnswer<T> answer =
        ask(
            time,
            (z3, deadline) -> {
              z3.setUp();
              return z3.solve(formula, deadline.within(time)).map(reader);
            });
    if (answer instanceof SolverAnswer.Possible && !inputs.isEmpty()) {
      SolverAnswer<T> small =
          ask(time, (z3, deadline) -> z3.solveSmall(formula, inputs, deadline).map(reader));
      return small instanceof SolverAnswer.Possible ? small : answer;
    }
    return answer;
  }

  /** Looks for values that satisfy a slice, which may be of any script. */
  public <T> SolverAnswer<T> solve(Slice slice, Duration time, Function<Z3.Example, T> reader) {
    return ask(time, (z3, deadline) -> z3.slices().solve(slice, deadline.within(time)).map(reader));
  }

  public boolean isImpossible(Slice slice, Duration time) {
    return solve(slice, time, example -> true) instanceof SolverAnswer.Impossible;
  }

  /**
   * The places of few of the formulas, which are enough to make the slice impossible if all of them
   * are. Earlier ones are preferred.
   *
   * @param each how long one check may take, if the problem is hard
   */
  public Optional<List<Integer>> needed(
      Slice slice, List<String> formulas, Optional<Duration> each, Duration time) {
    return work(
        time, (z3, deadline) -> z3.slices().needed(slice, formulas, each, deadline.within(time)));
  }

  /**
   * Looks for relations that satisfy Horn clauses. Each takes a truth value and then integers.
   *
   * @param relations the expressions that stand for the integers of each
   * @return for each relation that was found, conditions that hold of it when its truth value is
   *     true
   */
  public Map<String, List<Bexp>> solveHorn(
      Map<String, List<Aexp>> relations, List<String> clauses, Duration time) {
    return work(
            time,
            (z3, deadline) ->
                z3.horn().solve(script.prelude(), relations, clauses, deadline.within(time)))
        .orElse(Map.of());
  }

  private <T> SolverAnswer<T> ask(
      Duration time, BiFunction<Z3, TimeBudget, SolverAnswer<T>> question) {
    return work(time, question).orElseGet(SolverAnswer.Unknown::new);
  }

  private <T> Optional<T> work(Duration time, BiFunction<Z3, TimeBudget, T> question) {
    if (loaded.isEmpty()) {
      loaded = await(() -> Z3.load(script), Long.MAX_VALUE);
    }
    TimeBudget deadline = TimeBudget.after(time.plus(GRACE));
    return loaded.flatMap(z3 -> await(() -> question.apply(z3, deadline), deadline.millisLeft()));
  }

  /** The result of the work, unless it is late or the caller is interrupted. */
  private <T> Optional<T> await(Callable<T> work, long millis) {
    if (Thread.currentThread().isInterrupted()) {
      return Optional.empty();
    }
    Future<T> task = thread.submit(work);
    try {
      return Optional.of(task.get(millis, TimeUnit.MILLISECONDS));
    } catch (TimeoutException e) {
      return Optional.empty();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return Optional.empty();
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    } finally {
      task.cancel(true);
    }
  }

  /** This does not wait, as freeing a large problem can take longer than deciding it. */
  @Override
  public void close() {
    loaded.ifPresent(
        z3 -> {
          z3.abort();
          thread.execute(z3::close);
        });
    thread.shutdown();
  }
}
