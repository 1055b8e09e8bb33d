package imp.jit.pipeline;

import imp.frontend.run.Engine;
import imp.frontend.text.Source;
import imp.jit.codegen.JitCompiler;
import imp.jit.tier.CodeCache;
import imp.jit.tier.TieredEngine;
import imp.jit.tier.Tuning;
import imp.vm.flow.Flow;
import imp.vm.machine.Executable;
import imp.vm.machine.Interpreter;
import imp.vm.machine.Probe;

/** Makes the engines that run on the {@link imp.vm.machine.Machine}. */
public final class FastEngines {
  private FastEngines() {}

  public static Engine of(
      EngineKind kind, Executable executable, Source source, Tuning tuning, Probe probe) {
    if (kind == EngineKind.INTERP) {
      return new Interpreter(executable, probe);
    }
    // A short run on auto never gets hot, and so never loads the compiler.
    Lazy<CodeCache> cache = new Lazy<>(() -> cache(executable.flow(), source, tuning, probe));
    return kind == EngineKind.JIT
        ? TieredEngine.eager(executable, cache.get().withFirstChoices(), tuning, probe)
        : TieredEngine.lazy(executable, cache, tuning, probe);
  }

  private static CodeCache cache(Flow flow, Source source, Tuning tuning, Probe probe) {
    probe.begins(Probe.Activity.PLANNING);
    JitCompiler compiler = new JitCompiler(flow, source, tuning);
    return new CodeCache(
        compiler.plan(),
        region -> {
          probe.begins(Probe.Activity.GENERATING);
          return compiler.of(region);
        });
  }
}
