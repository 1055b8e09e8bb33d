package imp.embed.bundle;

import imp.api.ImpProgram;
import imp.embed.library.Callers;
import imp.embed.library.EmbeddedProgram;
import imp.embed.pipeline.EngineKind;
import imp.embed.pipeline.FastEngines;
import imp.frontend.text.Source;
import imp.jit.tier.Tuning;
import imp.opt.analysis.StuckLoops;
import imp.semantics.run.Deadline;
import imp.semantics.run.Engine;
import imp.semantics.run.FuncSignature;
import imp.semantics.run.Limits;
import imp.semantics.run.RunAdapter;
import imp.semantics.run.State;
import imp.vm.code.Instruction;
import imp.vm.code.StackCode;
import imp.vm.code.Verifier;
import imp.vm.machine.Executable;
import imp.vm.machine.RunListener;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/**
 * A compiled program, as a stand-alone jar holds it. It needs no parser and no optimiser to run.
 *
 * @param largest the literal that needs the highest size limit
 * @param maxBits the size limit of a run that names none
 * @param builds the program, compiled in several ways. A run takes the first build that is right
 *     for its limits and inputs, and the last is right for any.
 */
public record Bundle(
    Source source,
    Set<String> variables,
    Optional<FuncSignature> func,
    Set<String> openArrays,
    List<StuckLoops.Span> stuckLoops,
    Instruction.Literal largest,
    int maxBits,
    List<Build> builds) {
  /**
   * The program as one piece of stack code.
   *
   * @param keepsFuel whether the code spends the same fuel as the source
   * @param leastMaxBits the lowest size limit for which the code is right
   */
  public record Build(StackCode code, RunAdapter adapter, boolean keepsFuel, int leastMaxBits) {
    Build replacing(StackCode other) {
      return new Build(other, adapter, keepsFuel, leastMaxBits);
    }

    boolean suits(Limits limits) {
      return (keepsFuel || !limits.hasFuel()) && limits.maxBits() >= leastMaxBits;
    }
  }

  /** Reads the bundle that lies beside a jar's entry class. */
  public static Bundle load(Class<?> entry) {
    try (InputStream in =
        Objects.requireNonNull(
            entry.getResourceAsStream(entry.getSimpleName() + BundleFormat.EXTENSION))) {
      return BundleFormat.read(in);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** What the entry class's method {@code program} returns. */
  public static ImpProgram program(Class<?> entry) {
    Bundle bundle = load(entry);
    Build plain = bundle.builds().get(bundle.builds().size() - 1);
    Callers callers =
        new Callers(
            bundle.func().isPresent() ? () -> new StackCode(List.of()) : plain::code,
            bundle.openArrays(),
            code -> bundle.with(plain.replacing(code.code())).engines());
    return new EmbeddedProgram(
        bundle.source(),
        bundle.variables(),
        bundle.func(),
        List.of(),
        bundle.largest(),
        bundle.engines(),
        callers);
  }

  private Bundle with(Build only) {
    return new Bundle(
        source, variables, func, openArrays, stuckLoops, largest, maxBits, List.of(only));
  }

  public Function<Limits, Engine> engines() {
    Map<Integer, Engine> engines = new ConcurrentHashMap<>();
    return limits ->
        request -> {
          int index = buildFor(limits, request.initial());
          Engine made = engines.get(index);
          return made != null
              ? made.run(request)
              : new Deadline(request.limits().time())
                  .run(() -> engines.computeIfAbsent(index, this::engine), request);
        };
  }

  /** The optimised builds assume that the inputs are integers. */
  private int buildFor(Limits limits, State initial) {
    int index = initial.objects().isEmpty() ? 0 : builds.size() - 1;
    while (!builds.get(index).suits(limits)) {
      index++;
    }
    return index;
  }

  private Engine engine(int index) {
    Build build = builds.get(index);
    Executable executable = Executable.of(Verifier.verify(build.code()));
    return build
        .adapter()
        .over(
            FastEngines.of(EngineKind.AUTO, executable, source, Tuning.DEFAULT, RunListener.NONE));
  }
}
