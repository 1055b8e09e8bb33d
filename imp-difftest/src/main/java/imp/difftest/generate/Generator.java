package imp.difftest.generate;

import imp.difftest.compare.OwnEngine;
import imp.difftest.compare.TestCase;
import imp.embed.pipeline.Program;
import imp.embed.pipeline.StackProgram;
import imp.frontend.core.Com;
import imp.semantics.run.Limits;
import imp.semantics.run.State;
import imp.semantics.value.Value;
import imp.vm.number.Threshold;
import java.math.BigInteger;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Generates the test cases of a seed. Each depends only on the seed and its index. */
public record Generator(long seed, Set<Feature> features, Form form) implements CaseSource {
  /** What the programs are written in. */
  public enum Form {
    SOURCE,
    STACK,
    /** Five source programs for each stack program. */
    BOTH,
    FUNC;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** One source program in this many runs long enough for HotSpot's optimising compiler. */
  private static final int LONG_EVERY = 1500;

  /** Keeps an array of a size that was computed by accident from filling the heap. */
  private static final int MAX_CELLS = 1 << 20;

  /** One case in this many has operands near a {@link Threshold}, if its features allow. */
  private static final int THRESHOLD_EVERY = 60;

  /** One side of a threshold. */
  public record Side(Threshold threshold, boolean isReached) {}

  /** A case, the features that were switched on for it, and the side that it was made to try. */
  public record Generated(TestCase test, Set<Feature> features, Optional<Side> side) {}

  @Override
  public Generated generate(long index) {
    RandomChoices random =
        new RandomChoices(new SplittableRandom(seed).nextLong() + index, features);
    boolean isStack = form == Form.STACK || (form == Form.BOTH && index % 6 == 5);
    boolean isLong = !isStack && index % LONG_EVERY == LONG_EVERY / 2;
    if (form == Form.FUNC) {
      return new Generated(FuncGenerator.generate(random, isLong), Set.of(), Optional.empty());
    }
    if (!isStack && !isLong && index % THRESHOLD_EVERY == THRESHOLD_EVERY - 2) {
      List<Threshold> all = List.of(Threshold.values());
      Threshold threshold = all.get((int) (index / THRESHOLD_EVERY % all.size()));
      if (ThresholdGenerator.suits(random, threshold)) {
        return new ThresholdGenerator(random, threshold).generate();
      }
    }
    boolean isScalar = !random.has(Feature.PROCS) && !random.has(Feature.ARRAYS);
    TestCase test;
    if (isScalar || (!isStack && !isLong && random.percent(15))) {
      test = scalar(random, isStack, isLong, !isScalar);
    } else {
      test = scoped(random, isStack, isLong);
    }
    return new Generated(test, random.features(), Optional.empty());
  }

  /** A case that computes on integers, which may be {@code moved} into a procedure or cells. */
  private static TestCase scalar(
      RandomChoices random, boolean isStack, boolean isLong, boolean moved) {
    boolean hasCountingLoops = !isStack && !isLong && random.percent(20);
    boolean hasHotLoop =
        !isStack
            && !isLong
            && !hasCountingLoops
            && random.has(Feature.ARITH)
            && random.percent(moved ? 75 : 35);
    Program program;
    if (isStack) {
      program = TestCase.stack(StackGenerator.scalar(random));
    } else {
      Com tree =
          hasHotLoop
              ? Com.seq(new HotLoopGenerator(random).nest(), 0)
              : new SourceGenerator(random, isLong).program(hasCountingLoops);
      program = moved ? TestCase.source(Relocation.of(tree, random)) : TestCase.source(tree);
    }
    Map<String, Value> inputs = integerInputs(random, program, random::integer);
    String stdin = stdin(random, program);
    long fuel =
        isLong
            ? 4L * OwnEngine.LONG_RUN
            : random.percent(15)
                ? random.between(0, hasCountingLoops ? 400 : hasHotLoop ? 150 : 30)
                : hasCountingLoops ? 2500 : 600;
    Limits limits = Limits.DEFAULT.withFuel(fuel).withMaxBits(maxBits(random, hasHotLoop ? 12 : 4));
    return complete(random, program, inputs, stdin, limits);
  }

  /** A case that is made for procedures or arrays. */
  private static TestCase scoped(RandomChoices random, boolean isStack, boolean isLong) {
    Habits habits = Habits.of(random, isLong);
    Supplier<BigInteger> integers =
        () ->
            random.percent(habits.widePercent())
                ? random.integer()
                : BigInteger.valueOf(random.between(0, 9));
    Map<String, Value> arrays =
        random.has(Feature.ARRAYS) ? ArrayInputs.of(random, habits, integers) : Map.of();
    Program program =
        isStack
            ? TestCase.stack(StackGenerator.scoped(random, habits, arrays.keySet()))
            : TestCase.source(new ScopedGenerator(random, habits).program(arrays.keySet()));
    Map<String, Value> inputs = integerInputs(random, program, integers);
    inputs.putAll(arrays);
    inputs.keySet().retainAll(program.variables());

    Limits limits = Limits.DEFAULT.withFuel(4L * OwnEngine.LONG_RUN).withMaxBits(4096);
    if (!isLong) {
      limits =
          limits
              .withFuel(random.percent(12) ? random.between(0, 3 * habits.turns()) : 2000)
              .withMaxBits(maxBits(random, 5));
      if (random.has(Feature.PROCS) && random.percent(20)) {
        limits =
            limits.withMaxDepth(
                random.percent(25) ? random.between(0, 6) : random.between(20, habits.turns()));
      }
    }
    int cells =
        !isLong && random.percent(12)
            ? Math.max(habits.length() + 1, random.between(0, habits.turns()))
            : MAX_CELLS;
    return complete(random, program, inputs, stdin(random, program), limits.withMaxCells(cells));
  }

  private static Map<String, Value> integerInputs(
      RandomChoices random, Program program, Supplier<BigInteger> integers) {
    Map<String, Value> inputs = new TreeMap<>();
    for (String name : random.variables()) {
      if (program.variables().contains(name) && random.percent(80)) {
        inputs.put(name, Value.of(integers.get()));
      }
    }
    for (String name : List.of("n", "d")) {
      if (program.variables().contains(name)) {
        inputs.put(
            name,
            Value.of(
                BigInteger.valueOf(
                    random.percent(85) || !random.has(Feature.ARITH)
                        ? random.between(1, 4)
                        : random.between(-2, 0))));
      }
    }
    return inputs;
  }

  private static String stdin(RandomChoices random, Program program) {
    return Stream.generate(() -> random.integer().toString())
        .limit(program.readsInput() ? random.between(0, 60) : 0)
        .collect(Collectors.joining(" "));
  }

  private static int maxBits(RandomChoices random, int lowPercent) {
    return random.percent(lowPercent) ? random.pick(List.of(64, 65, 80, 100, 127, 128, 300)) : 4096;
  }

  private static TestCase complete(
      RandomChoices random,
      Program program,
      Map<String, Value> inputs,
      String stdin,
      Limits limits) {
    // A literal over the size limit would be refused when the case is replayed from a file.
    int maxBits =
        inputs.values().stream()
            .mapToInt(ArrayInputs::mostBits)
            .reduce(Math.max(limits.maxBits(), program.largestLiteral().bits()), Math::max);
    Optional<Set<String>> shown =
        program instanceof StackProgram || random.percent(40)
            ? Optional.empty()
            : Optional.of(
                program.variables().stream()
                    .filter(name -> random.percent(50))
                    .collect(Collectors.toSet()));
    return new TestCase(
        program,
        State.of(inputs),
        stdin,
        limits.withMaxBits(maxBits),
        random.between(0, 999),
        shown);
  }
}
