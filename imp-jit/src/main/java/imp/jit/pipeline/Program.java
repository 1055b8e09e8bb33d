package imp.jit.pipeline;

import imp.frontend.run.Disguise;
import imp.frontend.run.Engine;
import imp.frontend.semantics.BigStep;
import imp.frontend.semantics.Denotational;
import imp.frontend.semantics.SmallStep;
import imp.frontend.syntax.Parser;
import imp.frontend.text.Source;
import imp.frontend.text.SourceException;
import imp.frontend.tree.Com;
import imp.frontend.tree.Unit;
import imp.frontend.variant.Rewritten;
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
  private final Reading reading;
  private final Optional<Unit> unit;

  /** The tree that is run. It differs from the one that was written if arithmetic is not plain. */
  private final Optional<Rewritten> plain;

  private final VerifiedCode code;
  private final Set<String> variables;

  private Program(
      Source source,
      Reading reading,
      Optional<Unit> unit,
      Optional<Rewritten> plain,
      StackCode code) {
    this.source = source;
    this.reading = reading;
    this.unit = unit;
    this.plain = plain;
    this.code = Verifier.verify(code);
    this.variables =
        Collections.unmodifiableSet(unit.isPresent() ? unit.get().variables() : code.variables());
  }

  public static Program read(Source source) {
    return read(source, Reading.DEFAULT);
  }

  /**
   * Reads source or stack code.
   *
   * @throws SourceException if the text is not a program
   */
  public static Program read(Source source, Reading reading) {
    if (isStackCode(source)) {
      if (!reading.variant().isPlain()) {
        throw new SourceException(
            0, "--division and --ints apply to source, and this is stack code");
      }
      return new Program(
          source,
          reading,
          Optional.empty(),
          Optional.empty(),
          Assembler.assemble(source.text(), reading.maxBits()));
    }
    Unit unit = Parser.parse(source.text(), reading.maxBits(), reading.bodies());
    if (unit.firstReal().isPresent()) {
      throw new SourceException(unit.firstReal().getAsInt(), "the stack machine has no reals");
    }
    Rewritten plain = reading.variant().apply(Rewritten.of(unit.body()));
    return new Program(
        source,
        reading,
        Optional.of(unit),
        Optional.of(plain),
        StackCompiler.compile(plain.tree()));
  }

  /**
   * Whether the name ends in {@code .stk}, or the text begins as stack code and the name leaves
   * that open.
   */
  public static boolean isStackCode(Source source) {
    String name = source.name().toLowerCase(Locale.ROOT);
    return name.endsWith(".stk") || (!name.endsWith(".imp") && Assembler.recognizes(source.text()));
  }

  public Reading reading() {
    return reading;
  }

  public Source source() {
    return source;
  }

  /** The commands as they were written, unless the program was given as stack code. */
  public Optional<Com> tree() {
    return unit.map(Unit::body);
  }

  public VerifiedCode code() {
    return code;
  }

  /** Every name that the program mentions. */
  public Set<String> variables() {
    return variables;
  }

  public boolean runsOn(EngineKind kind) {
    return unit.isPresent() || !kind.needsSource();
  }

  public Engine engine(EngineKind kind) {
    return engine(kind, Tuning.DEFAULT);
  }

  /** Does all the work that the engine can do before a run. The program must {@link #runsOn} it. */
  public Engine engine(EngineKind kind, Tuning tuning) {
    return disguise().over(bareEngine(kind, tuning));
  }

  /** How a run of the {@link #code} is shown as one of the program that was written. */
  public Disguise disguise() {
    return plain.isPresent() ? plain.get().disguise() : Disguise.NONE;
  }

  private Engine bareEngine(EngineKind kind, Tuning tuning) {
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
      case BIGSTEP -> new BigStep(plain.orElseThrow().tree());
      case SMALLSTEP -> new SmallStep(plain.orElseThrow().tree());
      case DENOT -> new Denotational(plain.orElseThrow().tree());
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
