package imp.difftest.generate;

import imp.difftest.compare.TestCase;
import imp.embed.pipeline.Program;
import imp.embed.pipeline.SourceProgram;
import imp.frontend.core.Com;
import imp.semantics.run.Limits;
import imp.semantics.run.State;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The cases for somebody else's engine: short programs on one {@link Topic} each, between those of
 * a {@link Generator}, which aims at the faults of optimisers.
 *
 * @param goWrong whether to include programs that are meant to go wrong
 * @param fit keeps a case to the engine's syntax
 */
public record Exercises(Generator generator, boolean goWrong, UnaryOperator<TestCase> fit)
    implements CaseSource {
  /** Enough for the longest loop of an exercise. */
  private static final int FUEL = 20_000;

  @Override
  public long seed() {
    return generator.seed();
  }

  /** What the case is about, unless it is the generator's. */
  public Optional<Topic> topic(long index) {
    Set<Feature> features = generator.features();
    boolean isScalar = !features.contains(Feature.PROCS) && !features.contains(Feature.ARRAYS);
    // No exercise has procedures or arrays, so those leave fewer places to them.
    boolean isExercise = index % 3 == 1 || (isScalar && index % 3 == 0);
    if (!isExercise || generator.form() == Generator.Form.STACK) {
      return Optional.empty();
    }
    List<Topic> topics =
        Stream.of(Topic.values())
            .filter(topic -> topic.suits(features) && (goWrong || topic != Topic.ERRORS))
            .toList();
    long number = isScalar ? index - index / 3 : index / 3;
    return Optional.of(topics.get((int) (number % topics.size())));
  }

  @Override
  public Generator.Generated generate(long index) {
    Generator.Generated made =
        topic(index)
            .map(topic -> exercise(topic, index))
            .orElseGet(() -> generator.generate(index));
    return new Generator.Generated(fit.apply(made.test()), made.features(), made.side());
  }

  private Generator.Generated exercise(Topic topic, long index) {
    RandomChoices dice =
        new RandomChoices(new SplittableRandom(seed()).nextLong() + index, generator.features());
    ExerciseWriter writer = new ExerciseWriter(dice, generator.features());
    Com tree = ((SourceProgram) TestCase.source(writer.program(topic))).tree();
    Program program = TestCase.source(tree);
    String stdin =
        Stream.generate(() -> dice.integer().toString())
            .limit(program.readsInput() ? 4 : 0)
            .collect(Collectors.joining(" "));
    Limits limits = Limits.DEFAULT.withFuel(FUEL).withMaxBits(4096);
    return new Generator.Generated(
        new TestCase(program, State.ZERO, stdin, limits, 0, Optional.empty()),
        writer.features(),
        Optional.empty());
  }
}
