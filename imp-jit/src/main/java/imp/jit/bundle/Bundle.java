package imp.jit.bundle;

import imp.api.ImpProgram;
import imp.frontend.run.Disguise;
import imp.frontend.run.Engine;
import imp.frontend.run.Limits;
import imp.frontend.text.Source;
import imp.jit.embed.Embedded;
import imp.jit.tier.CodeCache;
import imp.jit.tier.Plan;
import imp.jit.tier.Region;
import imp.jit.tier.TieredEngine;
import imp.jit.tier.Tuning;
import imp.vm.code.Instruction;
import imp.vm.code.StackCode;
import imp.vm.code.Verifier;
import imp.vm.machine.Executable;
import imp.vm.machine.Probe;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * What a stand-alone jar holds besides classes. It needs neither the parser nor ASM to run.
 *
 * @param largest the literal that needs the highest size limit
 * @param maxBits the size limit of a run that names none
 * @param builds a run takes the first that suits its limits. The last suits all.
 */
public record Bundle(
    Source source,
    Set<String> variables,
    Instruction.Literal largest,
    int maxBits,
    List<Build> builds) {
  /** The program as one piece of stack code, and the regions whose classes the jar has. */
  public record Build(
      StackCode code,
      Disguise disguise,
      List<Region> regions,
      boolean keepsFuel,
      int leastMaxBits) {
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
    return new Embedded(
        bundle.source(), bundle.variables(), bundle.largest(), bundle.engines(entry));
  }

  public static String regionClass(String entryClass, int build, Region region) {
    return entryClass + "$Region" + build + "_" + region.id();
  }

  public Function<Limits, Engine> engines(Class<?> entry) {
    Map<Integer, Engine> engines = new ConcurrentHashMap<>();
    return limits ->
        engines.computeIfAbsent(
            IntStream.range(0, builds.size())
                .filter(i -> builds.get(i).suits(limits))
                .findFirst()
                .orElseThrow(),
            index -> engine(entry, index));
  }

  private Engine engine(Class<?> entry, int index) {
    Build build = builds.get(index);
    Executable executable = Executable.of(Verifier.verify(build.code()));
    CodeCache classes =
        new CodeCache(
            new Plan(build.regions(), executable.flow()),
            region ->
                Class.forName(
                    regionClass(entry.getName(), index, region), true, entry.getClassLoader()));
    return build
        .disguise()
        .over(TieredEngine.eager(executable, classes, Tuning.DEFAULT, Probe.NONE));
  }
}
