package imp.tests;

import static org.assertj.core.api.Assertions.assertThat;

import imp.difftest.compare.TestCase;
import imp.embed.pipeline.ProgramReader;
import imp.embed.pipeline.SourceOptions;
import imp.embed.pipeline.SourceProgram;
import imp.frontend.core.DeepStack;
import imp.frontend.text.LineIndex;
import imp.frontend.text.Source;
import imp.frontend.text.SourceException;
import imp.semantics.run.Limits;
import imp.semantics.run.Outcome;
import imp.semantics.run.Reason;
import imp.semantics.run.State;
import imp.semantics.value.HeapArray;
import imp.semantics.value.Value;
import imp.semantics.variant.Division;
import imp.verify.proof.ConditionResult;
import imp.verify.proof.Proof;
import java.math.BigInteger;
import java.time.Duration;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * No generated program that is proved has a failing run. The runs share nothing with the verifier's
 * own search.
 */
class ProofSoundnessTest {
  private static final int PROGRAMS = 20 * Integer.getInteger("imp.tests.scale", 1);
  private static final int FIRST = Integer.getInteger("imp.tests.seed", 0);
  private static final Limits LIMITS = Limits.DEFAULT.withFuel(3000).withMaxBits(4096);

  private enum Verdict {
    PROVED,
    NOT_PROVED,
    REFUSED
  }

  /** Ends a proof at the first condition that is not proved. */
  private static final class Unproved extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  @Test
  void aProvedProgramWithLoopsCallsAndArraysNeverFailsWhenRun() {
    Map<Verdict, Integer> counts = new EnumMap<>(Verdict.class);
    DeepStack.run(
        () ->
            IntStream.range(FIRST, FIRST + PROGRAMS)
                .forEach(seed -> counts.merge(proveAndRun(seed), 1, Integer::sum)));
    System.out.println("Of " + PROGRAMS + " generated programs: " + counts);
    assertThat(counts).containsKeys(Verdict.PROVED, Verdict.NOT_PROVED);
  }

  private static Verdict proveAndRun(int seed) {
    Random random = new Random(seed);
    ClaimingProgram generated = new ClaimingProgram(seed);
    SourceProgram program = read(generated);
    // Claims that a few runs refute are drawn again, so that those left are true or only just
    // false.
    for (int i = 0; i < 30; i++) {
      Optional<Outcome.WentWrong> failure = failure(program, 12, random);
      if (failure.isEmpty()
          || !generated.redraw(new LineIndex(program.source()).lineOf(failure.get().at()))) {
        break;
      }
      program = read(generated);
    }
    try {
      new Proof(program.unit(), Division.TRUNCATE)
          .decide(
              seed % 2 == 0 ? Proof.Inferring.WHERE_MISSING : Proof.Inferring.NONE,
              Duration.ofMillis(150),
              result -> {
                if (!(result instanceof ConditionResult.Proved)) {
                  throw new Unproved();
                }
              });
    } catch (Unproved e) {
      return Verdict.NOT_PROVED;
    } catch (SourceException e) {
      return Verdict.REFUSED;
    }
    assertThat(failure(program, 150, random)).as("seed %d:%n%s", seed, generated.text()).isEmpty();
    return Verdict.PROVED;
  }

  private static SourceProgram read(ClaimingProgram generated) {
    return ProgramReader.readSource(
        new Source("t.imp", generated.text()), SourceOptions.DEFAULT.checking(true));
  }

  private static Optional<Outcome.WentWrong> failure(
      SourceProgram program, int runs, Random random) {
    boolean isSized = program.source().text().contains("len(");
    Set<Integer> admission = new HashSet<>(program.unit().assumptions());
    program.unit().annotations().requires().forEach(clause -> admission.add(clause.at()));
    for (int i = 0; i < runs; i++) {
      Map<String, Value> inputs = new HashMap<>();
      List.of("x", "y", "g", "i0", "i1")
          .forEach(name -> inputs.put(name, Value.of(random.nextInt(-3, 7))));
      for (String name : List.of("a", "b")) {
        int length = random.nextInt(5);
        HeapArray array = isSized ? HeapArray.zeros(length) : HeapArray.open();
        IntStream.range(0, length)
            .forEach(
                index -> array.set(BigInteger.valueOf(index), Value.of(random.nextInt(-2, 6))));
        inputs.put(name, array);
      }
      String stdin =
          random.ints(200, -3, 7).mapToObj(String::valueOf).collect(Collectors.joining(" "));
      if (new TestCase(program, State.of(inputs), stdin, LIMITS, i, Optional.empty())
                  .expected()
                  .outcome()
              instanceof Outcome.WentWrong wrong
          && wrong.reason() != Reason.Fault.END_OF_INPUT
          && !admission.contains(wrong.at())) {
        return Optional.of(wrong);
      }
    }
    return Optional.empty();
  }
}
