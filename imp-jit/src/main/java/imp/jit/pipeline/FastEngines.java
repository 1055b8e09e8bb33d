package imp.jit.pipeline;

import imp.frontend.run.Engine;
import imp.jit.codegen.JitCompiler;
import imp.jit.tier.CodeCache;
import imp.jit.tier.TieredEngine;
import imp.jit.tier.Tuning;
import imp.vm.machine.Executable;
import imp.vm.machine.Interpreter;
import imp.vm.machine.Probe;
import java.util.Optional;
import java.util.function.Supplier;

/** Makes the engines that run on the {@link imp.vm.machine.Machine}. */
final class FastEngines {
  private FastEngines() {}

  static Engine of(
      EngineKind kind, Executable executable, Tuning tuning, Optional<Statistics> statistics) {
    Probe probe = statistics.isPresent() ? statistics.get() : Probe.NONE;
    if (kind == EngineKind.INTERP) {
      return new Interpreter(executable, probe);
    }
    Supplier<JitCompiler> compiler =
        () -> {
          JitCompiler made = new JitCompiler(executable.flow(), tuning);
          return kind == EngineKind.JIT ? made.compileFirstChoices() : made;
        };
    // A short run on auto never gets hot, and so never loads the compiler.
    Lazy<CodeCache> cache =
        new Lazy<>(
            () -> statistics.isPresent() ? statistics.get().watch(compiler) : compiler.get());
    return kind == EngineKind.JIT
        ? TieredEngine.eager(executable, cache.get(), tuning, probe)
        : TieredEngine.lazy(executable, cache, tuning, probe);
  }
}
