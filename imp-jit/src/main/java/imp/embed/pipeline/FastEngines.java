package imp.embed.pipeline;

import imp.frontend.text.Source;
import imp.jit.tier.CodeCache;
import imp.jit.tier.TieredEngine;
import imp.jit.tier.Tuning;
import imp.semantics.run.Engine;
import imp.vm.machine.Executable;
import imp.vm.machine.Interpreter;
import imp.vm.machine.RunListener;

/** Makes the engines that run on the {@link imp.vm.machine.Machine}. */
public final class FastEngines {
  private FastEngines() {}

  public static Engine of(
      EngineKind kind, Executable executable, Source source, Tuning tuning, RunListener listener) {
    if (kind == EngineKind.INTERP) {
      return new Interpreter(executable, listener);
    }
    // A short run on auto never gets hot, and so never loads the compiler.
    Lazy<CodeCache> cache = new Lazy<>(() -> new CodeCache(executable.flow(), source, tuning));
    if (kind == EngineKind.JIT) {
      cache.get().precompiled(listener);
    }
    return new TieredEngine(executable, cache, tuning.slice(), listener, kind == EngineKind.JIT);
  }
}
