package imp.embed.pipeline;

import imp.frontend.text.Source;
import imp.jit.codegen.JitCompiler;
import imp.jit.tier.CodeCache;
import imp.jit.tier.TieredEngine;
import imp.jit.tier.Tuning;
import imp.semantics.run.Engine;
import imp.vm.flow.RegisterCode;
import imp.vm.machine.Executable;
import imp.vm.machine.Interpreter;
import imp.vm.machine.RunListener;

/** Makes the engines that run on the {@link imp.vm.machine.Machine}. */
public final class FastEngines {
  private FastEngines() {}

  public static Engine of(
      EngineKind kind, Executable executable, Source source, Tuning tuning, RunListener probe) {
    if (kind == EngineKind.INTERP) {
      return new Interpreter(executable, probe);
    }
    // A short run on auto never gets hot, and so never loads the compiler.
    Lazy<CodeCache> cache = new Lazy<>(() -> cache(executable.flow(), source, tuning, probe));
    return kind == EngineKind.JIT
        ? TieredEngine.eager(executable, cache.get().withFirstChoices(), tuning, probe)
        : TieredEngine.lazy(executable, cache, tuning, probe);
  }

  private static CodeCache cache(
      RegisterCode flow, Source source, Tuning tuning, RunListener probe) {
    probe.begins(RunListener.Activity.PLANNING);
    JitCompiler compiler = new JitCompiler(flow, source, tuning);
    return new CodeCache(
        compiler.plan(),
        region -> {
          probe.begins(RunListener.Activity.GENERATING);
          return compiler.of(region);
        });
  }
}
