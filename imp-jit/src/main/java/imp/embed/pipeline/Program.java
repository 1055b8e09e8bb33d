package imp.embed.pipeline;

import imp.frontend.core.Com;
import imp.frontend.core.CompilationUnit;
import imp.frontend.core.DeepStack;
import imp.frontend.core.Walk;
import imp.frontend.text.Misreading;
import imp.frontend.text.Note;
import imp.frontend.text.Source;
import imp.frontend.text.SourceException;
import imp.frontend.types.TypeChecker;
import imp.jit.tier.Tuning;
import imp.opt.analysis.StuckLoops;
import imp.opt.passes.Observables;
import imp.opt.passes.Optimiser;
import imp.opt.passes.Pass;
import imp.semantics.explore.Explorer;
import imp.semantics.rules.BigStep;
import imp.semantics.rules.Denotational;
import imp.semantics.rules.SmallStep;
import imp.semantics.rules.Store;
import imp.semantics.run.Engine;
import imp.semantics.run.RunAdapter;
import imp.semantics.trace.BigStepTrace;
import imp.semantics.trace.SmallStepTrace;
import imp.semantics.trace.Tracer;
import imp.semantics.variant.AnnotationChecks;
import imp.semantics.variant.Rewritten;
import imp.vm.assembler.Assembler;
import imp.vm.code.Instruction;
import imp.vm.code.Opcode;
import imp.vm.code.ReferenceMachine;
import imp.vm.code.StackCode;
import imp.vm.code.StackCompiler;
import imp.vm.code.VerifiedCode;
import imp.vm.code.Verifier;
import imp.vm.machine.Executable;
import imp.vm.machine.RunListener;
import imp.vm.view.MachineTrace;
import java.math.BigInteger;
import java.time.Duration;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;

/** A program that has been read and checked, from which any engine can be made. */
public final class Program {

  /** About how long the optimiser takes for each character of source. */
  private static final Duration OPTIMISING = Duration.ofNanos(1000);

  /** A text of fewer characters is optimised in less time than anyone would notice. */
  private static final int SMALL = 20_000;

  private final Source source;
  private final SourceOptions reading;
  private final Optional<CompilationUnit> unit;

  /** The tree that is run, which is the one that was written after any rewriting. */
  private final Optional<Rewritten> plain;

  private final RunAdapter disguise;
  private final List<Optimiser.Stage> stages;
  private final Lazy<VerifiedCode> code;
  private final Lazy<Executable> executable = new Lazy<>(() -> Executable.of(code()));
  private final Lazy<Set<String>> variables;

  /** The last result of {@link #optimised}, as the same one is often wanted for several engines. */
  private volatile Optional<Map.Entry<Observables, Program>> lastOptimised = Optional.empty();

  private Program(Source source, SourceOptions reading, VerifiedCode code, RunAdapter disguise) {
    this.disguise = disguise;
    this.source = source;
    this.reading = reading;
    this.unit = Optional.empty();
    this.plain = Optional.empty();
    this.stages = List.of();
    this.code = new Lazy<>(() -> code);
    this.variables = new Lazy<>(code.code()::variables);
  }

  private Program(
      Source source,
      SourceOptions reading,
      CompilationUnit unit,
      Rewritten plain,
      List<Optimiser.Stage> stages) {
    this.source = source;
    this.reading = reading;
    this.unit = Optional.of(unit);
    this.plain = Optional.of(plain);
    this.stages = stages;
    this.disguise = plain.disguise();
    this.code = new Lazy<>(() -> Verifier.verify(StackCompiler.compile(plain.tree())));
    this.variables = new Lazy<>(unit::variables);
  }

  public static Program read(Source source) {
    return read(source, SourceOptions.DEFAULT);
  }

  /**
   * Reads source or stack code.
   *
   * @throws SourceException if the text is not a program
   */
  public static Program read(Source source, SourceOptions reading) {
    if (isStackCode(source)) {
      if (!reading.variant().isPlain()) {
        throw new SourceException(
            0, "--division and --ints apply to source, and this is stack code");
      }
      return new Program(
          source,
          reading,
          Verifier.verify(Assembler.assemble(source.text(), reading.maxBits())),
          RunAdapter.NONE);
    }
    CompilationUnit unit = reading.parse(source.text());
    if (unit.firstReal().isPresent()) {
      for (Note error : TypeChecker.check(unit)) {
        throw new SourceException(error.at(), error.message());
      }
      if (!reading.variant().isPlain()) {
        throw new SourceException(
            unit.firstReal().getAsInt(),
            "--division and --ints apply only to programs of integers");
      }
    }
    Rewritten written = reading.checks() ? AnnotationChecks.apply(unit) : Rewritten.of(unit.body());
    return new Program(source, reading, unit, reading.variant().apply(written), List.of());
  }

  /**
   * Whether the name ends in {@code .stk}, or the text begins as stack code and the name leaves
   * that open.
   */
  public static boolean isStackCode(Source source) {
    String name = source.name().toLowerCase(Locale.ROOT);
    return name.endsWith(".stk") || (!name.endsWith(".imp") && Assembler.recognizes(source.text()));
  }

  /** The program at {@code -O1}. The passes work on source, so stack code stays as it is. */
  public Program optimised(Observables goal) {
    if (unit.isEmpty() || hasReals()) {
      return this;
    }
    Optional<Map.Entry<Observables, Program>> last = lastOptimised;
    if (last.isPresent() && last.get().getKey().equals(goal)) {
      return last.get().getValue();
    }
    Optimiser.Result result = Optimiser.optimise(plain.orElseThrow(), Pass.O1, goal);
    Program optimised = new Program(source, reading, unit.get(), result.program(), result.stages());
    lastOptimised = Optional.of(Map.entry(goal, optimised));
    return optimised;
  }

  /** An engine for the program at {@code -O1}, which starts about as soon as one at {@code -O0}. */
  public Engine optimisingEngine(Observables goal, EngineKind kind, RunListener probe) {
    Lazy<Engine> optimised = new Lazy<>(() -> optimised(goal).engine(kind, Tuning.DEFAULT, probe));
    return source.text().length() < SMALL || unit.isEmpty() || hasReals()
        ? optimised.get()
        : new OptimiseWhenItPays(
            engine(kind, Tuning.DEFAULT, probe),
            OPTIMISING.multipliedBy(source.text().length()),
            optimised);
  }

  /** What the author should be warned of. */
  public List<Misreading> misreadings() {
    return unit.map(CompilationUnit::misreadings).orElse(List.of());
  }

  public List<StuckLoops.Span> stuckLoops() {
    return tree().map(StuckLoops::of).orElse(List.of());
  }

  /**
   * The program with other code, such as its own with counters added. It runs only on the engines
   * for stack code.
   */
  public Program withCode(VerifiedCode other) {
    return new Program(source, reading, other, disguise());
  }

  /** The literal of the text that needs the highest size limit. */
  public Instruction.Literal largestLiteral() {
    StackCode written =
        unit.isPresent() && !reading.variant().isPlain()
            ? StackCompiler.compile(unit.get().body())
            : code().code();
    return written.instructions().stream()
        .filter(Instruction.Literal.class::isInstance)
        .map(Instruction.Literal.class::cast)
        .max(Comparator.comparingInt(Instruction.Literal::bits))
        .orElse(new Instruction.Literal(BigInteger.ZERO, 0));
  }

  /** Whether the program has a {@code read}. */
  public boolean reads() {
    if (plain.isEmpty()) {
      return code().code().opcodes().contains(Opcode.READ);
    }
    AtomicBoolean found = new AtomicBoolean();
    DeepStack.run(
        () ->
            Walk.commands(
                plain.get().tree(),
                command -> found.compareAndSet(false, command instanceof Com.Read)));
    return found.get();
  }

  /** The passes that have changed the program. */
  public List<Pass> fired() {
    return stages.stream().filter(Optimiser.Stage::fired).map(Optimiser.Stage::pass).toList();
  }

  public SourceOptions reading() {
    return reading;
  }

  public Source source() {
    return source;
  }

  /** All that the source says, unless the program was given as stack code. */
  public Optional<CompilationUnit> unit() {
    return unit;
  }

  /** The commands as they were written. */
  public Optional<Com> tree() {
    return unit.map(CompilationUnit::body);
  }

  /** The commands that are run. */
  public Optional<Rewritten> plain() {
    return plain;
  }

  public VerifiedCode code() {
    return code.get();
  }

  /** Every name that the program mentions. */
  public Set<String> variables() {
    return Collections.unmodifiableSet(variables.get());
  }

  /** The variables that are declared {@code real}. */
  public Set<String> reals() {
    return hasReals() ? unit.orElseThrow().reals() : Set.of();
  }

  public boolean runsOn(EngineKind kind) {
    return hasReals()
        ? kind == EngineKind.AUTO || kind == EngineKind.SMALLSTEP
        : unit.isPresent() || !kind.needsSource();
  }

  /**
   * Makes sure that the program {@link #runsOn} the engine.
   *
   * @throws SourceException if it has reals and the engine has none
   * @throws IllegalArgumentException if it is stack code and the engine needs source
   */
  public void require(EngineKind kind) {
    if (!runsOn(kind) && hasReals()) {
      throw new SourceException(
          unit.orElseThrow().firstReal().getAsInt(),
          (kind.needsSource() ? kind : "the stack machine")
              + " has no reals; they run on smallstep");
    } else if (!runsOn(kind)) {
      throw new IllegalArgumentException(
          kind + " runs only source; stack code runs on auto, jit, interp and machine");
    }
  }

  public boolean hasReals() {
    return unit.isPresent() && unit.get().firstReal().isPresent();
  }

  public Engine engine(EngineKind kind) {
    return engine(kind, Tuning.DEFAULT);
  }

  /** Does all the work that the engine can do before a run. The program must {@link #runsOn} it. */
  public Engine engine(EngineKind kind, Tuning tuning) {
    return engine(kind, tuning, RunListener.NONE);
  }

  /** The same, with a probe for a fast engine to report to. */
  public Engine engine(EngineKind kind, Tuning tuning, RunListener probe) {
    return disguise.over(bareEngine(kind, tuning, probe));
  }

  /** How a run of the {@link #code} is shown as one of the program that was written. */
  public RunAdapter disguise() {
    return disguise;
  }

  /**
   * An engine for one run, which reports its steps. {@code auto} is the small-step semantics if
   * there is source.
   */
  public Engine traced(EngineKind kind, Tracer tracer) {
    boolean smallSteps =
        kind == EngineKind.SMALLSTEP || (kind == EngineKind.AUTO && unit.isPresent());
    return disguise()
        .over(
            smallSteps
                ? new SmallStepTrace(smallStep(), tracer)
                : kind == EngineKind.BIGSTEP
                    ? new BigStepTrace(new BigStep(plain.orElseThrow().tree()), tracer)
                    : new MachineTrace(code(), tracer));
  }

  /** Where a search of all runs begins, on {@code smallstep} or else on {@code machine}. */
  public Explorer.Start start(EngineKind kind) {
    return kind == EngineKind.SMALLSTEP
        ? new Explorer.Start(smallStep().start(), smallStep()::store, disguise())
        : new Explorer.Start(new ReferenceMachine(code()).start(), Store::new, disguise());
  }

  private Engine bareEngine(EngineKind kind, Tuning tuning, RunListener probe) {
    return switch (hasReals() ? EngineKind.SMALLSTEP : kind) {
      case AUTO, JIT, INTERP -> FastEngines.of(kind, executable.get(), source, tuning, probe);
      case MACHINE -> new ReferenceMachine(code());
      case BIGSTEP -> new BigStep(plain.orElseThrow().tree());
      case SMALLSTEP -> smallStep();
      case DENOT -> new Denotational(plain.orElseThrow().tree());
    };
  }

  private SmallStep smallStep() {
    return new SmallStep(
        plain.orElseThrow().tree(), hasReals() ? Optional.of(reals()) : Optional.empty());
  }
}
