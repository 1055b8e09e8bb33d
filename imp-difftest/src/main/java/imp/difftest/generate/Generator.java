package imp.difftest.generate;

import imp.difftest.compare.OwnEngine;
import imp.difftest.compare.TestCase;
import imp.embed.pipeline.Program;
import imp.frontend.core.Com;
import imp.semantics.run.Limits;
import java.math.BigInteger;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Generates the test cases of a seed. Each depends only on the seed and its index. */
public record Generator(long seed, Set<Feature> features, Form form) {
  /** What the programs are written in. */
  public enum Form {
    SOURCE,
    STACK,
    /** Five source programs for each stack program. */
    BOTH;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** One source program in this many runs long enough for HotSpot's optimising compiler. */
  private static final int LONG_EVERY = 1500;

  /** A case, and the features that were switched on for it. */
  public record Generated(TestCase test, Set<Feature> features) {}

  public Generated generate(long index) {
    RandomChoices random =
        new RandomChoices(new SplittableRandom(seed).nextLong() + index, features);
    boolean isStack = form == Form.STACK || (form == Form.BOTH && index % 6 == 5);
    boolean isLong = !isStack && index % LONG_EVERY == LONG_EVERY / 2;
    boolean hasCountingLoops = !isStack && !isLong && random.percent(20);
    boolean hasHotLoop =
        !isStack && !isLong && !hasCountingLoops && random.has(Feature.ARITH) && random.percent(35);
    Program program =
        isStack
            ? TestCase.stack(new StackGenerator(random).code())
            : TestCase.source(
                hasHotLoop
                    ? Com.seq(new HotLoopGenerator(random).nest(), 0)
                    : new SourceGenerator(random, isLong).program(hasCountingLoops));
    Map<String, BigInteger> inputs = new TreeMap<>();
    for (String name : random.variables()) {
      if (program.variables().contains(name) && random.percent(80)) {
        inputs.put(name, random.integer());
      }
    }
    for (String name : List.of("n", "d")) {
      if (program.variables().contains(name)) {
        inputs.put(
            name,
            BigInteger.valueOf(
                random.percent(85) || !random.has(Feature.ARITH)
                    ? random.between(1, 4)
                    : random.between(-2, 0)));
      }
    }
    int words = program.readsInput() ? random.between(0, 60) : 0;
    String stdin =
        Stream.generate(() -> random.integer().toString())
            .limit(words)
            .collect(Collectors.joining(" "));
    long fuel =
        isLong
            ? 4L * OwnEngine.LONG_RUN
            : random.percent(15)
                ? random.between(0, hasCountingLoops ? 400 : hasHotLoop ? 150 : 30)
                : hasCountingLoops ? 2500 : 600;
    int maxBits =
        random.percent(hasHotLoop ? 12 : 4)
            ? random.pick(List.of(64, 65, 80, 100, 127, 128, 300))
            : 4096;
    // A literal over the size limit would be refused when the case is replayed from a file.
    Limits limits =
        Limits.DEFAULT.withFuel(fuel).withMaxBits(Math.max(maxBits, largestValue(program, inputs)));
    Optional<Set<String>> shown =
        isStack || random.percent(40)
            ? Optional.empty()
            : Optional.of(
                program.variables().stream()
                    .filter(name -> random.percent(50))
                    .collect(Collectors.toSet()));
    return new Generated(
        new TestCase(program, inputs, stdin, limits, random.between(0, 999), shown),
        random.features());
  }

  private static int largestValue(Program program, Map<String, BigInteger> inputs) {
    return inputs.values().stream()
        .mapToInt(value -> value.abs().bitLength())
        .reduce(program.largestLiteral().bits(), Math::max);
  }
}
