package imp.verify.proof;

import imp.frontend.core.Annotations;
import imp.frontend.core.Variables;
import imp.frontend.text.Names;
import imp.semantics.run.Outcome;
import imp.semantics.value.Value;
import imp.semantics.variant.AnnotationChecks;
import imp.verify.conditions.ConditionGenerator;
import imp.verify.conditions.Frame;
import imp.verify.conditions.VerificationCondition;
import imp.verify.search.FailingRun;
import imp.verify.search.Search;
import imp.verify.search.Witness;
import imp.verify.smt.Prover;
import imp.verify.smt.Slice;
import imp.verify.smt.SmtScript;
import imp.verify.smt.SolverAnswer;
import imp.verify.smt.TimeBudget;
import imp.verify.smt.Z3;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Supplier;

/** Decides conditions, and finds out whether one that is refuted fails in a real run. */
final class Verdicts {
  /**
   * A condition far into a script is first tried with only this many constants before it, as most
   * follow from what is near.
   */
  private static final List<Integer> WINDOWS = List.of(40, 200, 1000);

  private static final int SHORT_SCRIPT = 200;
  private static final long WINDOW_MILLIS = 200;

  /** What is taken from a counterexample: the values at the condition, and the run to it. */
  private record Counterexample(Map<String, Value> state, Optional<Witness> witness) {}

  private final ConditionGenerator conditions;
  private final Prover prover;
  private final Supplier<Search> search;
  private final Duration time;
  private final boolean hasInferred;

  /** The search is asked for only if it is needed. */
  Verdicts(
      ConditionGenerator conditions,
      Prover prover,
      Supplier<Search> search,
      Duration time,
      boolean hasInferred) {
    this.conditions = conditions;
    this.prover = prover;
    this.search = search;
    this.time = time;
    this.hasInferred = hasInferred;
  }

  /** The worst verdict on the copies of one condition. */
  ConditionResult decide(List<VerificationCondition> copies) {
    ConditionResult worst = new ConditionResult.Proved(copies.get(0).kind(), copies.get(0).at());
    for (VerificationCondition condition : copies) {
      ConditionResult result = decide(condition);
      if (result instanceof ConditionResult.Refuted) {
        return result;
      }
      worst = result instanceof ConditionResult.Unknown ? result : worst;
    }
    return worst;
  }

  private ConditionResult decide(VerificationCondition condition) {
    TimeBudget deadline = TimeBudget.after(time);
    SolverAnswer<Counterexample> answer =
        followsFromNear(condition, deadline)
            ? new SolverAnswer.Impossible<>()
            : prover.solve(
                condition.violated(),
                Witness.sizes(conditions),
                deadline.upTo(Long.MAX_VALUE),
                example -> read(example, condition));
    if (answer instanceof SolverAnswer.Impossible) {
      return new ConditionResult.Proved(condition.kind(), condition.at());
    }
    Optional<Counterexample> example =
        answer instanceof SolverAnswer.Possible<Counterexample> found
            ? Optional.of(found.example())
            : Optional.empty();
    Optional<Search.Replayed> replayed =
        example.flatMap(Counterexample::witness).map(search.get()::replay);
    Optional<FailingRun> own = replayed.flatMap(Search.Replayed::failure);
    boolean isExact = !condition.point().followsLoop();
    if (isExact && own.filter(run -> run.breaks(condition)).isPresent()) {
      return refuted(condition, example.orElseThrow().state(), own.get());
    }
    Optional<FailingRun> real =
        isExact && example.isPresent()
            ? search.get().known(condition)
            : search.get().find(condition, TimeBudget.after(time.dividedBy(2)));
    if (real.isPresent()) {
      return refuted(
          condition, real.get().outcome().state().show(conditions.variables()), real.get());
    } else if (example.isEmpty() || (hasInferred && !isExact && lacksInvariant(condition))) {
      return new ConditionResult.Unknown(condition.kind(), condition.at(), example.isPresent());
    }
    boolean canTest =
        search.get().testsPrecondition()
            && condition.clause().stream()
                .allMatch(clause -> AnnotationChecks.canTest(clause.assertion()));
    ConditionResult.Diagnosis diagnosis =
        own.isPresent()
            ? ConditionResult.Diagnosis.ELSEWHERE
            : !canTest
                ? ConditionResult.Diagnosis.UNTESTABLE
                : isExact
                        && replayed
                            .filter(run -> run.outcome() instanceof Outcome.HitLimit)
                            .isPresent()
                    ? ConditionResult.Diagnosis.UNFINISHED
                    : ConditionResult.Diagnosis.NOT_FOUND;
    return new ConditionResult.Refuted(
        condition.kind(),
        condition.at(),
        example.get().state(),
        replayed.map(Search.Replayed::witness),
        own.map(FailingRun::outcome),
        diagnosis);
  }

  /**
   * Whether a loop comes before the condition, in the procedure that is checked or at the top
   * level.
   */
  private boolean lacksInvariant(VerificationCondition condition) {
    int place = conditions.script().placeOf(condition.violated());
    return conditions.sites().stream()
        .anyMatch(
            site ->
                site.first() <= place
                    && site.frame().given().equals(condition.frame().given())
                    && site.frame().isFromStart() == condition.frame().isFromStart());
  }

  private static ConditionResult refuted(
      VerificationCondition condition, Map<String, Value> state, FailingRun run) {
    return new ConditionResult.Refuted(
        condition.kind(),
        condition.at(),
        state,
        Optional.of(run.witness()),
        Optional.of(run.outcome()),
        ConditionResult.Diagnosis.REAL);
  }

  private boolean followsFromNear(VerificationCondition condition, TimeBudget deadline) {
    SmtScript script = conditions.script();
    int place = script.placeOf(condition.violated());
    // A slice leaves out the script's guesses, so it gets little time where they may be needed.
    IntPredicate suffices =
        window ->
            prover.isImpossible(
                new Slice(script, place - window, condition.frame().given())
                    .asserting(condition.violated()),
                deadline.upTo(
                    window >= place && script.guesses().isEmpty()
                        ? deadline.millis() / 5
                        : Math.min(WINDOW_MILLIS, deadline.millis() / 10)));
    for (int window : WINDOWS) {
      if (place <= window + SHORT_SCRIPT) {
        return suffices.test(place);
      } else if (suffices.test(window)) {
        return true;
      }
    }
    return false;
  }

  private Counterexample read(Z3.Example example, VerificationCondition condition) {
    Frame frame = condition.frame();
    Set<String> shown =
        new LinkedHashSet<>(frame.procedure().isEmpty() ? conditions.variables() : Set.of());
    frame
        .procedure()
        .ifPresent(
            procedure -> {
              shown.addAll(procedure.signature().parameters());
              shown.addAll(procedure.signature().globals());
              shown.addAll(Variables.of(procedure.body()));
              condition
                  .clause()
                  .ifPresent(
                      clause ->
                          Variables.of(clause.assertion()).stream()
                              .filter(name -> !Annotations.isOld(name))
                              .forEach(shown::add));
              shown.removeIf(Names::isHidden);
            });
    return new Counterexample(
        Witness.values(
            example,
            shown,
            name -> frame.get(name, condition.point()),
            condition.point(),
            conditions),
        frame.isFromStart()
            ? Optional.of(Witness.of(example, conditions.variables(), conditions))
            : Optional.empty());
  }
}
