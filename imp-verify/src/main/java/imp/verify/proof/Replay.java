package imp.verify.proof;

import imp.frontend.core.Aexp;
import imp.frontend.core.Annotations;
import imp.frontend.core.CompilationUnit;
import imp.frontend.core.Walk;
import imp.frontend.text.Names;
import imp.semantics.run.Limits;
import imp.semantics.run.Outcome;
import imp.semantics.run.Reason;
import imp.semantics.variant.AnnotationChecks;
import imp.semantics.variant.Division;
import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Finds out whether a refuted condition fails in a real run. After a loop, a counterexample is only
 * a state that the invariant allows, and its inputs need not lead there. So runs near it are tried
 * too.
 *
 * @param state the counterexample's values at the condition
 */
record Replay(
    CompilationUnit unit,
    Division division,
    VerificationCondition condition,
    Map<String, BigInteger> state) {
  private static final int TRIES = 200;
  private static final int MAX_INPUT = 512;
  private static final int MAX_CHOICES = 32;
  private static final Limits BRIEF = Witness.LIMITS.withFuel(2000).withMaxBits(4096);

  /** Runs the example, and then others near it until the time is up. */
  ConditionResult.Refuted diagnose(Witness example, Duration time) {
    ConditionResult.Refuted first = run(example, Witness.LIMITS);
    if (first.diagnosis() == ConditionResult.Diagnosis.REAL || !condition.point().followsLoop()) {
      return first;
    }
    // A run cannot tell whether other inputs meet a precondition that has a quantifier.
    if (!unit.annotations().requires().stream()
        .allMatch(clause -> AnnotationChecks.canTest(clause.assertion()))) {
      return qualified(first, ConditionResult.Diagnosis.NO_OTHER_TRIED);
    }
    TimeBudget deadline = TimeBudget.after(time);
    Random random = new Random(0);
    ConditionResult.Diagnosis others = ConditionResult.Diagnosis.NO_OTHER_FOUND;
    for (int i = 0; i < TRIES && deadline.millisLeft() > 0; i++) {
      Witness witness = varied(example, random);
      ConditionResult.Refuted other = run(witness, BRIEF);
      if (other.diagnosis() == ConditionResult.Diagnosis.REAL) {
        return other;
      } else if (!witness.equals(example)
          && isAdmitted(other.outcome())
          && others != ConditionResult.Diagnosis.OTHERS_FAIL_ELSEWHERE) {
        others =
            other.diagnosis() == ConditionResult.Diagnosis.ELSEWHERE
                ? ConditionResult.Diagnosis.OTHERS_FAIL_ELSEWHERE
                : ConditionResult.Diagnosis.WEAK_INVARIANT;
      }
    }
    return qualified(first, others);
  }

  /** If the first run does not fail, the diagnosis is what became of the others. */
  private static ConditionResult.Refuted qualified(
      ConditionResult.Refuted first, ConditionResult.Diagnosis others) {
    return first.diagnosis() == ConditionResult.Diagnosis.WEAK_INVARIANT
        ? new ConditionResult.Refuted(
            first.kind(), first.at(), first.state(), first.witness(), first.outcome(), others)
        : first;
  }

  /** Whether the run meets the precondition, and each {@code assume} on its way. */
  private boolean isAdmitted(Outcome outcome) {
    return !failsAssumption(outcome)
        && unit.annotations().requires().stream().noneMatch(clause -> failsIn(clause, outcome));
  }

  private boolean failsAssumption(Outcome outcome) {
    return outcome instanceof Outcome.WentWrong wrong && unit.assumptions().contains(wrong.at());
  }

  private static boolean failsIn(Annotations.Clause clause, Outcome outcome) {
    return outcome instanceof Outcome.WentWrong wrong
        && (wrong.at() == clause.at()
            || Walk.sides(clause.assertion()).stream()
                .anyMatch(side -> side.accept(new CanFailAt(wrong.at()))));
  }

  private Witness varied(Witness example, Random random) {
    List<BigInteger> hints = new ArrayList<>(state.values());
    hints.add(BigInteger.valueOf(random.nextInt(-10, 50)));
    UnaryOperator<BigInteger> vary =
        value ->
            random.nextBoolean()
                ? value
                : hints
                    .get(random.nextInt(hints.size()))
                    .add(BigInteger.valueOf(random.nextInt(-1, 2)));
    Map<String, BigInteger> inputs = new TreeMap<>(Names.ORDER);
    example.inputs().forEach((name, value) -> inputs.put(name, vary.apply(value)));
    String choices =
        example.choices().isEmpty()
            ? ""
            : random
                .ints(random.nextInt(MAX_CHOICES), 0, 2)
                .mapToObj(String::valueOf)
                .collect(Collectors.joining());
    return new Witness(inputs, example.stdin().stream().map(vary).toList(), choices);
  }

  /**
   * A counterexample has the input of only one turn of a loop, so that is repeated as long as the
   * run wants more.
   */
  private ConditionResult.Refuted run(Witness witness, Limits limits) {
    Outcome outcome = witness.replay(unit, division, limits).outcome();
    if (wentWrong(outcome, Reason.Fault.END_OF_INPUT) && witness.stdin().size() < MAX_INPUT) {
      List<BigInteger> stdin =
          witness.stdin().isEmpty() ? List.of(BigInteger.ZERO) : witness.stdin();
      return run(witness.withStdin(Stream.concat(stdin.stream(), stdin.stream()).toList()), limits);
    }
    return new ConditionResult.Refuted(
        condition.kind(), condition.at(), state, witness, outcome, diagnosis(outcome));
  }

  private ConditionResult.Diagnosis diagnosis(Outcome outcome) {
    Optional<Annotations.Clause> clause =
        unit.annotations().clauses().stream()
            .filter(found -> found.at() == condition.at())
            .findFirst();
    if (outcome instanceof Outcome.WentWrong wrong
        && !wentWrong(outcome, Reason.Fault.END_OF_INPUT)
        && !failsAssumption(outcome)) {
      boolean isHere =
          wrong.at() == condition.at()
              || clause.filter(found -> failsIn(found, outcome)).isPresent();
      return isHere ? ConditionResult.Diagnosis.REAL : ConditionResult.Diagnosis.ELSEWHERE;
    } else if (clause.isPresent() && !AnnotationChecks.canTest(clause.get().assertion())) {
      return ConditionResult.Diagnosis.UNTESTABLE;
    }
    return (outcome instanceof Outcome.Terminated || failsAssumption(outcome))
            && condition.point().followsLoop()
        ? ConditionResult.Diagnosis.WEAK_INVARIANT
        : ConditionResult.Diagnosis.UNFINISHED;
  }

  /** Whether a run that went wrong at this position did so inside an expression. */
  private record CanFailAt(int at) implements Aexp.Visitor<Boolean> {
    @Override
    public Boolean number(Aexp.Num a) {
      return false;
    }

    @Override
    public Boolean real(Aexp.Real a) {
      return false;
    }

    @Override
    public Boolean variable(Aexp.Var a) {
      return false;
    }

    @Override
    public Boolean negation(Aexp.Neg a) {
      return a.operand().accept(this);
    }

    @Override
    public Boolean load(Aexp.Load a) {
      throw Unsupported.unexpected(a.at());
    }

    @Override
    public Boolean length(Aexp.Length a) {
      throw Unsupported.unexpected(a.at());
    }

    @Override
    public Boolean chain(Aexp.Chain a) {
      return a.first().accept(this)
          || a.links().stream().anyMatch(link -> link.at() == at || link.operand().accept(this));
    }
  }

  private static boolean wentWrong(Outcome outcome, Reason.Fault fault) {
    return outcome instanceof Outcome.WentWrong wrong && wrong.reason() == fault;
  }
}
