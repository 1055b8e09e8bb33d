package imp.jit.pipeline;

import imp.frontend.run.Engine;
import imp.frontend.run.Limits;
import imp.frontend.semantics.BigStep;
import imp.frontend.semantics.Denotational;
import imp.frontend.semantics.SmallStep;
import imp.frontend.syntax.Parser;
import imp.frontend.text.Source;
import imp.frontend.tree.Com;
import imp.jit.codegen.JitCompiler;
import imp.jit.tier.CodeCache;
import imp.jit.tier.TieredEngine;
import imp.jit.tier.Tuning;
import imp.vm.code.Assembler;
import imp.vm.code.ReferenceMachine;
import imp.vm.code.StackCode;
import imp.vm.code.StackCompiler;
import imp.vm.code.VerifiedCode;
import imp.vm.code.Verifier;
import imp.vm.flow.Flow;
import imp.vm.machine.Executable;
import imp.vm.machine.Interpreter;
import java.util.Collections;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/** A program that has been read and checked, from which any engine can be made. */
public final class Program {
  private final Source source;
  private final Optional<Com> tree;
  private final VerifiedCode code;
  private final Set<String> variables;

  private Program(Source source, Optional<Com> tree, StackCode code) {
    this.source = source;
    this.tree = tree;
    this.code = Verifier.verify(code);
    this.variables = Collections.unmodifiableSet(code.variables());
  }

  public static Program read(Source source) {
    return read(source, Limits.DEFAULT_MAX_BITS);
  }

  /**
   * Reads stack code if the name ends in {@code .stk} or the text begins like it, and else source.
   *
   * @throws imp.frontend.text.SourceException if the text is not a program
   */
  public static Program read(Source source, int maxBits) {
    String name = source.name().toLowerCase(Locale.ROOT);
    if (name.endsWith(".stk") || (!name.endsWith(".imp") && Assembler.recognizes(source.text()))) {
      return new Program(source, Optional.empty(), Assembler.assemble(source.text(), maxBits));
    }
    Com tree = Parser.parse(source.text(), maxBits);
    return new Program(source, Optional.of(tree), StackCompiler.compile(tree));
  }

  public Source source() {
    return source;
  }

  /** The syntax tree, unless the program was given as stack code. */
  public Optional<Com> tree() {
    return tree;
  }

  public VerifiedCode code() {
    return code;
  }

  /** Every name that the program mentions. */
  public Set<String> variables() {
    return variables;
  }

  public boolean runsOn(EngineKind kind) {
    return tree.isPresent() || !kind.needsSource();
  }

  public Engine engine(EngineKind kind) {
    return engine(kind, Tuning.DEFAULT);
  }

  /** Does all the work that the engine can do before a run. The program must {@link #runsOn} it. */
  public Engine engine(EngineKind kind, Tuning tuning) {
    return switch (kind) {
      case AUTO -> {
        Executable executable = Executable.of(code);
        yield TieredEngine.lazy(executable, new LazyCache(executable.flow(), tuning), tuning);
      }
      case JIT -> {
        Executable executable = Executable.of(code);
        yield TieredEngine.eager(
            executable, new JitCompiler(executable.flow(), tuning).compileFirstChoices(), tuning);
      }
      case INTERP -> new Interpreter(Executable.of(code));
      case MACHINE -> new ReferenceMachine(code);
      case BIGSTEP -> new BigStep(tree.orElseThrow());
      case SMALLSTEP -> new SmallStep(tree.orElseThrow());
      case DENOT -> new Denotational(tree.orElseThrow());
    };
  }

  /** Makes the compiler when a run first gets hot, so that a short run never loads it. */
  private static final class LazyCache implements Supplier<CodeCache> {
    private final Flow flow;
    private final Tuning tuning;
    private Optional<CodeCache> cache = Optional.empty();

    LazyCache(Flow flow, Tuning tuning) {
      this.flow = flow;
      this.tuning = tuning;
    }

    @Override
    public synchronized CodeCache get() {
      if (cache.isEmpty()) {
        cache = Optional.of(new JitCompiler(flow, tuning));
      }
      return cache.get();
    }
  }
}
