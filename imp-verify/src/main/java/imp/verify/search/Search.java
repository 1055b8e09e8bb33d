package imp.verify.search;

import imp.frontend.core.CompilationUnit;
import imp.frontend.text.SourceException;
import imp.semantics.run.Engine;
import imp.semantics.run.Limits;
import imp.semantics.run.Outcome;
import imp.semantics.run.Reason;
import imp.semantics.value.ArrayValue;
import imp.semantics.value.Value;
import imp.semantics.variant.AnnotationChecks;
import imp.semantics.variant.Division;
import imp.verify.conditions.ConditionGenerator;
import imp.verify.conditions.LoopSite;
import imp.verify.conditions.Mode;
import imp.verify.conditions.VerificationCondition;
import imp.verify.smt.Prover;
import imp.verify.smt.Slice;
import imp.verify.smt.SmtScript;
import imp.verify.smt.SolverAnswer;
import imp.verify.smt.TimeBudget;
import imp.verify.smt.Z3;
import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Looks for runs that really fail, at random and by unrolling. Each one that it reports has been
 * run on the big-step semantics, with the annotations tested. Use it on a {@link DeepStack}.
 */
public final class Search implements AutoCloseable {
  /**
   * How many random runs are made, of how many turns, and in how much time at most; and how many
   * turns {@link #find} then unrolls.
   */
  public enum Effort {
    SHORT(600, 150, 400, 4),
    MEDIUM(150, 3_000, 400, 8),
    LONG(30, 1_000_000, 1500, 128);

    private final int runs;
    private final int turns;
    private final int millis;
    private final int unrolled;

    Effort(int runs, int turns, int millis, int unrolled) {
      this.runs = runs;
      this.turns = turns;
      this.millis = millis;
      this.unrolled = unrolled;
    }
  }

  private static final int MAX_TRIES = 20_000;

  private static final int MAX_INPUT = 512;
  private static final long SHRINKING_MILLIS = 700;
  private static final int SMALL = 20;

  private final CompilationUnit unit;
  private final Division division;
  private final ConditionGenerator conditions;
  private final Prover prover = new Prover(new SmtScript());
  private final RandomInputs inputs;
  private final Engine engine;
  private final boolean testsPrecondition;
  private final BigInteger largestConstant;
  private final List<FailingRun> failures = new ArrayList<>();
  private final Set<Effort> made = EnumSet.noneOf(Effort.class);
  private final Map<Integer, Optional<ConditionGenerator>> unrolled = new HashMap<>();

  /** For each condition, how many turns the next unrolling has. */
  private final Map<VerificationCondition.Key, Integer> depths = new HashMap<>();

  private boolean isSeeded;

  public Search(CompilationUnit unit, Division division, ConditionGenerator conditions) {
    this.unit = unit;
    this.division = division;
    this.conditions = conditions;
    this.inputs = new RandomInputs(unit, conditions);
    this.engine = Witness.checked(unit, division);
    this.testsPrecondition =
        unit.annotations().requires().stream()
            .allMatch(clause -> AnnotationChecks.canTest(clause.assertion()));
    this.largestConstant =
        RandomInputs.constantsOf(unit).stream()
            .map(BigInteger::abs)
            .reduce(BigInteger.ZERO, BigInteger::max);
  }

  /** Whether a run can tell if inputs meet the precondition. If not, random runs show nothing. */
  public boolean testsPrecondition() {
    return testsPrecondition;
  }

  /** A run that has been found to break the condition. */
  public Optional<FailingRun> known(VerificationCondition condition) {
    return failures.stream().filter(failure -> failure.breaks(condition)).findFirst();
  }

  /** Looks for a run that breaks the condition, in all ways that have not been tried. */
  public Optional<FailingRun> find(VerificationCondition condition, TimeBudget deadline) {
    for (Effort effort : Effort.values()) {
      if (known(condition).isEmpty()) {
        atRandom(effort, deadline);
      }
      byUnrolling(condition, effort.unrolled, deadline);
    }
    return known(condition);
  }

  public void atRandom(Effort effort, TimeBudget deadline) {
    if (testsPrecondition && made.add(effort)) {
      runs(
          effort,
          deadline,
          (witness, limits) -> keep(witness, witness.run(engine, limits, line -> {})),
          () -> false);
    }
  }

  /**
   * Has random inputs run until it is enough. Long runs are made only if the program has a constant
   * that short ones could not count to.
   */
  public void runs(
      Effort effort,
      TimeBudget outer,
      BiFunction<Witness, Limits, Outcome> runner,
      BooleanSupplier isEnough) {
    if (effort == Effort.LONG
        && largestConstant.compareTo(BigInteger.valueOf(Effort.MEDIUM.turns / 4)) < 0) {
      return;
    }
    TimeBudget deadline = outer.within(Duration.ofMillis(effort.millis));
    int turns =
        Math.min(
            effort.turns,
            largestConstant.min(BigInteger.valueOf(effort.turns)).intValue() * 3
                + effort.turns / 10);
    int admitted = 0;
    for (int i = 0;
        admitted < effort.runs && i < MAX_TRIES && !deadline.isOver() && !isEnough.getAsBoolean();
        i++) {
      if (i == SMALL && admitted < SMALL / 4) {
        seed(outer);
      }
      Witness witness = inputs.next(turns);
      Outcome outcome =
          runner.apply(
              witness,
              Witness.LIMITS
                  .withFuel(effort.turns + 20L * conditions.sites().size())
                  .withMaxBits(4096)
                  .withMaxCells(1 << 18)
                  .withTime(deadline.upTo(effort.millis)));
      boolean isTurnedAway = outcome instanceof Outcome.WentWrong wrong && isTurnedAway(wrong);
      inputs.reached(
          witness, isTurnedAway ? ((Outcome.WentWrong) outcome).at() : Integer.MAX_VALUE);
      admitted += isTurnedAway ? 0 : 1;
    }
  }

  /** Asks the solver for inputs that come to the first loop, as random ones seldom do. */
  private void seed(TimeBudget deadline) {
    if (isSeeded) {
      return;
    }
    isSeeded = true;
    String reached =
        conditions.sites().stream()
            .filter(site -> site.frame().isFromStart())
            .min(Comparator.comparingInt(LoopSite::first))
            .map(LoopSite::entry)
            .orElse(conditions.admitted())
            .reached();
    if (example(conditions, reached, deadline.upTo(300))
        instanceof SolverAnswer.Possible<Witness> found) {
      inputs.reached(found.example(), Integer.MAX_VALUE);
    }
  }

  /**
   * Asks the solver for a run that breaks the condition within a number of turns, which doubles up
   * to a limit.
   */
  public void byUnrolling(VerificationCondition condition, int mostTurns, TimeBudget deadline) {
    VerificationCondition.Key key = condition.key();
    while (depths.getOrDefault(key, 1) <= mostTurns
        && known(condition).isEmpty()
        && !deadline.isOver()) {
      int turns = depths.getOrDefault(key, 1);
      Optional<ConditionGenerator> bounded = unrolled.computeIfAbsent(turns, this::unroll);
      SolverAnswer<Witness> answer =
          bounded
              .map(
                  runs ->
                      example(
                          runs,
                          SmtScript.or(
                              runs.all().stream()
                                  .filter(copy -> copy.key().equals(key))
                                  .map(VerificationCondition::violated)
                                  .toList()),
                          deadline.upTo(1000)))
              .orElseGet(SolverAnswer.Unknown::new);
      if (answer instanceof SolverAnswer.Possible<Witness> found) {
        replay(found.example());
      }
      if (!(answer instanceof SolverAnswer.Unknown)) {
        depths.put(key, 2 * turns);
      } else if (!deadline.isOver()) {
        // It was too hard and not just cut short, so a deeper one would be too.
        depths.put(key, Integer.MAX_VALUE);
      }
    }
  }

  private Optional<ConditionGenerator> unroll(int turns) {
    try {
      return Optional.of(ConditionGenerator.of(unit, division, Mode.unrolling(turns)));
    } catch (SourceException tooLarge) {
      return Optional.empty();
    }
  }

  /** Inputs that make the formula true, and small ones if there are such. */
  private SolverAnswer<Witness> example(ConditionGenerator runs, String formula, Duration time) {
    Slice slice = new Slice(runs.script()).asserting(formula).wanting(Witness.wanted(runs));
    Function<Z3.Example, Witness> reader = example -> Witness.of(example, runs.variables(), runs);
    SolverAnswer<Witness> any = prover.solve(slice, time, reader);
    if (!(any instanceof SolverAnswer.Possible)) {
      return any;
    }
    Witness.sizes(runs)
        .forEach(
            input ->
                slice.asserting(
                    SmtScript.apply("<=", "(- " + SMALL + ")", input, String.valueOf(SMALL))));
    SolverAnswer<Witness> small = prover.solve(slice, time.dividedBy(4), reader);
    return small instanceof SolverAnswer.Possible ? small : any;
  }

  /** A run from the solver, with how it ended. */
  public record Replayed(Witness witness, Outcome outcome, Optional<FailingRun> failure) {}

  /**
   * Runs inputs that the solver gave. It knows the input of only one turn of a loop, so that is
   * repeated as long as the run wants more.
   */
  public Replayed replay(Witness witness) {
    Outcome outcome =
        witness.run(engine, Witness.LIMITS.withTime(Duration.ofSeconds(1)), line -> {});
    if (outcome instanceof Outcome.WentWrong wrong
        && wrong.reason() == Reason.Fault.END_OF_INPUT
        && witness.stdin().size() < MAX_INPUT) {
      List<BigInteger> stdin =
          witness.stdin().isEmpty() ? List.of(BigInteger.ZERO) : witness.stdin();
      return replay(witness.withStdin(Stream.concat(stdin.stream(), stdin.stream()).toList()));
    }
    // The solver's array may meet a precondition only through cells that the witness leaves out.
    boolean isAdmitted =
        testsPrecondition
            || witness.inputs().values().stream()
                .noneMatch(value -> value instanceof ArrayValue array && array.isOpen());
    Optional<FailingRun> failure = isAdmitted ? failure(witness, outcome) : Optional.empty();
    failure.ifPresent(failures::add);
    return new Replayed(witness, outcome, failure);
  }

  private Outcome keep(Witness witness, Outcome outcome) {
    failure(witness, outcome)
        .filter(found -> failures.stream().noneMatch(other -> isSame(found, other)))
        .map(this::shrunk)
        .ifPresent(failures::add);
    return outcome;
  }

  private static boolean isSame(FailingRun a, FailingRun b) {
    return a.outcome().at() == b.outcome().at()
        && a.outcome().calls().innermost().stream()
            .findFirst()
            .equals(b.outcome().calls().innermost().stream().findFirst());
  }

  private Optional<FailingRun> failure(Witness witness, Outcome outcome) {
    return outcome instanceof Outcome.WentWrong wrong
            && wrong.reason() != Reason.Fault.END_OF_INPUT
            && !isTurnedAway(wrong)
        ? Optional.of(new FailingRun(witness, wrong))
        : Optional.empty();
  }

  /** Whether the run breaks the precondition or an {@code assume}. */
  private boolean isTurnedAway(Outcome.WentWrong wrong) {
    return unit.assumptions().contains(wrong.at())
        || unit.annotations().requires().stream()
            .anyMatch(clause -> FailingRun.isIn(clause, wrong));
  }

  /** The same failure, with less input and with zeros for the inputs that do not matter. */
  private FailingRun shrunk(FailingRun first) {
    TimeBudget deadline = TimeBudget.after(Duration.ofMillis(SHRINKING_MILLIS));
    Function<Witness, Optional<FailingRun>> again =
        witness ->
            deadline.isOver()
                ? Optional.empty()
                : failure(
                        witness,
                        witness.run(
                            engine,
                            Witness.LIMITS.withTime(deadline.upTo(SHRINKING_MILLIS / 3)),
                            line -> {}))
                    .filter(other -> isSame(first, other));
    FailingRun best =
        shortest(
            first,
            first.witness().stdin().size(),
            (witness, size) -> witness.withStdin(witness.stdin().subList(0, size)),
            again);
    best =
        shortest(
            best,
            first.witness().choices().length(),
            (witness, size) -> witness.withChoices(witness.choices().substring(0, size)),
            again);
    for (Map.Entry<String, Value> input : first.witness().inputs().entrySet()) {
      if (input.getValue() instanceof Value.Int && !input.getValue().equals(Value.ZERO)) {
        best = again.apply(best.witness().with(input.getKey(), Value.ZERO)).orElse(best);
      }
    }
    return best;
  }

  /** Cuts a sequence of the witness by bisection. */
  private static FailingRun shortest(
      FailingRun failure,
      int length,
      BiFunction<Witness, Integer, Witness> cut,
      Function<Witness, Optional<FailingRun>> again) {
    FailingRun best = failure;
    int low = 0;
    int high = length;
    while (low < high) {
      int middle = (low + high) / 2;
      Optional<FailingRun> shorter = again.apply(cut.apply(failure.witness(), middle));
      best = shorter.orElse(best);
      high = shorter.isPresent() ? middle : high;
      low = shorter.isPresent() ? low : middle + 1;
    }
    return best;
  }

  @Override
  public void close() {
    prover.close();
  }
}
