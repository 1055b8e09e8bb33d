package imp.tests;

import static org.assertj.core.api.Assertions.assertThat;

import imp.difftest.compare.Observation;
import imp.difftest.compare.TestCase;
import imp.difftest.generate.Feature;
import imp.difftest.generate.Generator;
import imp.embed.pipeline.Program;
import imp.embed.pipeline.ProgramReader;
import imp.embed.pipeline.SourceOptions;
import imp.embed.pipeline.SourceProgram;
import imp.frontend.core.CompilationUnit;
import imp.frontend.core.DeepStack;
import imp.frontend.parser.Conventions;
import imp.frontend.parser.Parser;
import imp.frontend.text.Source;
import imp.frontend.types.TypeChecker;
import imp.semantics.rules.SmallStep;
import imp.semantics.run.Limits;
import imp.semantics.run.Outcome;
import imp.semantics.run.Reason;
import imp.semantics.run.Request;
import imp.semantics.run.State;
import imp.semantics.variant.Division;
import imp.verify.proof.ConditionResult;
import imp.verify.proof.Proof;
import imp.verify.security.InformationFlow;
import imp.verify.security.SecurityPolicy;
import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The papers' theorems, tried on generated programs. */
class SoundnessTest {
  /** The profile {@code campaigns} raises this, to try many more programs. */
  private static final int SCALE = Integer.getInteger("imp.tests.scale", 1);

  private static final Limits LIMITS = Limits.DEFAULT.withFuel(300).withMaxBits(4096);

  private final Random random = new Random(7);

  private static Generator generator(Set<Feature> features) {
    return new Generator(7, features, Generator.Form.SOURCE);
  }

  private Map<String, BigInteger> state(Set<String> names) {
    Map<String, BigInteger> values = new TreeMap<>();
    names.forEach(name -> values.put(name, BigInteger.valueOf(random.nextInt(-9, 10))));
    return values;
  }

  private <T> T pick(List<T> items) {
    return items.get(random.nextInt(items.size()));
  }

  @Test
  void aProvedTripleNeverFailsWhenRun() {
    DeepStack.run(this::proveAndRun);
  }

  private void proveAndRun() {
    Generator generator = generator(Feature.scalar());
    int proved = 0;
    int failing = 0;
    for (int i = 0; proved < 40 * SCALE || failing < 40 * SCALE; i++) {
      TestCase test = generator.generate(i).test();
      List<String> names = List.copyOf(test.program().variables());
      if (names.isEmpty() || test.program().source().text().length() > 300) {
        continue;
      }
      Supplier<String> claim =
          () ->
              pick(names)
                  + pick(List.of(" <= ", " >= ", " != "))
                  + pick(List.of("0", "7", "old(" + pick(names) + ")"));
      String body =
          test.program()
              .source()
              .text()
              .replaceFirst(
                  " do\n", random.nextBoolean() ? " do\n" : " invariant " + claim.get() + " do\n");
      SourceProgram checked =
          ProgramReader.readSource(
              new Source(
                  "t.imp", "requires " + claim.get() + "; ensures " + claim.get() + ";\n" + body),
              SourceOptions.DEFAULT.checking(true));
      List<ConditionResult> results = new ArrayList<>();
      new Proof(checked.unit(), Division.TRUNCATE)
          .decide(Proof.Inferring.NONE, Duration.ofMillis(100), results::add);
      boolean isProved = results.stream().allMatch(ConditionResult.Proved.class::isInstance);
      boolean fails =
          IntStream.range(0, 30)
              .mapToObj(
                  seed ->
                      new TestCase(
                              checked,
                              new State(state(checked.variables())),
                              "3 -1 0 ".repeat(400),
                              LIMITS,
                              seed,
                              Optional.empty())
                          .expected()
                          .outcome())
              .anyMatch(
                  outcome ->
                      outcome instanceof Outcome.WentWrong wrong
                          && wrong.reason() != Reason.Fault.PRECONDITION_FAILED);
      assertThat(isProved && fails).as(checked.source().text()).isFalse();
      proved += isProved ? 1 : 0;
      failing += fails ? 1 : 0;
      assertThat(i).as("programs tried").isLessThan(5000 * SCALE);
    }
  }

  @Test
  void aWellTypedProgramNeverGetsStuck() {
    DeepStack.run(this::checkTypesAndRun);
  }

  private void checkTypesAndRun() {
    Generator generator =
        generator(EnumSet.of(Feature.COMPARE, Feature.JUMPS, Feature.CHOICE, Feature.IO));
    int wellTyped = 0;
    int stuck = 0;
    for (int i = 0; i < 1500 * SCALE; i++) {
      Program program = generator.generate(i).test().program();
      int slips = random.nextInt(20);
      String declarations =
          program.variables().stream()
              .map(name -> (random.nextInt(100) < slips ? "int " : "real ") + name + ";")
              .collect(Collectors.joining());
      String body =
          Pattern.compile("(?<![\\w\"] ?)\\d+|(?<=\\b(?:if|while|and|or|until|print) )\\d+")
              .matcher(program.source().text())
              .replaceAll(digits -> digits.group() + (random.nextInt(300) < slips ? "" : ".5"));
      CompilationUnit unit = Parser.parse(declarations + body, 4096, Conventions.DEFAULT);
      Outcome outcome =
          new SmallStep(unit.body(), Optional.of(unit.reals()))
              .run(Request.of(State.ZERO, LIMITS.withFuel(30)));
      boolean isStuck =
          outcome instanceof Outcome.WentWrong wrong && wrong.reason() == Reason.Fault.STUCK;
      boolean isWellTyped = TypeChecker.check(unit).isEmpty();
      assertThat(isWellTyped && isStuck).as(declarations + body).isFalse();
      wellTyped += isWellTyped ? 1 : 0;
      stuck += isStuck ? 1 : 0;
    }
    assertThat(List.of(wellTyped, stuck)).allMatch(count -> count > 200);
  }

  @Test
  void anAcceptedProgramLeaksNothing() {
    DeepStack.run(this::checkFlowAndRun);
  }

  private void checkFlowAndRun() {
    Generator generator = generator(Feature.scalar());
    int accepted = 0;
    int leaking = 0;
    for (int i = 0; i < 2500 * SCALE; i++) {
      TestCase test = generator.generate(i).test().withLimits(LIMITS);
      Map<String, Integer> levels =
          test.program().variables().stream()
              .collect(Collectors.toMap(name -> name, name -> random.nextInt(2)));
      Set<String> high =
          levels.keySet().stream()
              .filter(name -> levels.get(name) == 1)
              .collect(Collectors.toSet());
      Set<String> low =
          levels.keySet().stream()
              .filter(name -> levels.get(name) == 0)
              .collect(Collectors.toSet());
      Set<List<Object>> seen = new HashSet<>();
      for (int run = 0; run < 4; run++) {
        Map<String, BigInteger> inputs = new HashMap<>(test.inputs().nonZero());
        inputs.putAll(state(high));
        Observation.Ran ran = test.withInputs(new State(inputs)).expected();
        if (ran.outcome() instanceof Outcome.Terminated) {
          seen.add(List.of(ran.output(), ran.outcome().state().show(low)));
        }
      }
      boolean isAccepted =
          InformationFlow.check(
                  ((SourceProgram) test.program()).tree(),
                  new SecurityPolicy(levels, Optional.empty(), 0, 0))
              .isEmpty();
      assertThat(isAccepted && seen.size() > 1)
          .as("%s%s", test.program().source().text(), levels)
          .isFalse();
      accepted += isAccepted && !high.isEmpty() && !low.isEmpty() ? 1 : 0;
      leaking += seen.size() > 1 ? 1 : 0;
    }
    assertThat(List.of(accepted, leaking)).allMatch(count -> count > 100);
  }
}
