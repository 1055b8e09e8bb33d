package imp.embed.pipeline;

import imp.frontend.core.Aexp;
import imp.frontend.core.Bexp;
import imp.frontend.core.Com;
import imp.frontend.core.CompilationUnit;
import imp.frontend.core.DeepStack;
import imp.frontend.core.Walk;
import imp.frontend.text.Misreading;
import imp.frontend.text.Source;
import imp.opt.analysis.StuckLoops;
import imp.opt.passes.Observables;
import imp.semantics.run.RunAdapter;
import imp.semantics.variant.Rewritten;
import imp.vm.code.Instruction;
import imp.vm.code.StackCompiler;
import imp.vm.code.VerifiedCode;
import imp.vm.code.Verifier;
import imp.vm.machine.Executable;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;

/** A program that was written in IMP. It is compiled to stack code when that is first asked for. */
public final class SourceProgram implements Program {
  private final Source source;
  private final SourceOptions options;
  private final CompilationUnit unit;
  private final Rewritten rewritten;
  private final Lazy<VerifiedCode> code;
  private final Lazy<Executable> executable = new Lazy<>(() -> Executable.of(code()));
  private final Lazy<Set<String>> variables;

  /**
   * Kept for {@link ProgramOptimiser}, as several engines often need the same optimised program.
   */
  final LastResult<Observables, ProgramOptimiser.Result> lastOptimised = new LastResult<>();

  SourceProgram(Source source, SourceOptions options, CompilationUnit unit, Rewritten rewritten) {
    this.source = source;
    this.options = options;
    this.unit = unit;
    this.rewritten = rewritten;
    this.code = new Lazy<>(() -> Verifier.verify(StackCompiler.compile(rewritten.tree())));
    this.variables = new Lazy<>(unit::variables);
  }

  /** The declarations, commands and annotations as they were written. */
  public CompilationUnit unit() {
    return unit;
  }

  /** The commands as they were written. */
  public Com tree() {
    return unit.body();
  }

  /**
   * The commands that are run: the {@link #tree} after the options and passes have rewritten it.
   */
  public Rewritten rewritten() {
    return rewritten;
  }

  @Override
  public <R> R match(
      Function<SourceProgram, R> ifSource,
      Function<StackProgram, R> ifStack,
      Function<FuncProgram, R> ifFunc) {
    return ifSource.apply(this);
  }

  @Override
  public Source source() {
    return source;
  }

  @Override
  public SourceOptions options() {
    return options;
  }

  @Override
  public VerifiedCode code() {
    return code.get();
  }

  @Override
  public Executable executable() {
    return executable.get();
  }

  @Override
  public RunAdapter adapter() {
    return rewritten.adapter();
  }

  @Override
  public Set<String> variables() {
    return Collections.unmodifiableSet(variables.get());
  }

  /** Desugaring begins the top level with {@code if a = 0 then a := array() end} for each. */
  @Override
  public Set<String> openArrays() {
    Com topLevel = tree() instanceof Com.Procedures root ? root.body() : tree();
    Set<String> names = new HashSet<>();
    for (Com command : topLevel instanceof Com.Seq seq ? seq.commands() : List.of(topLevel)) {
      if (!(command instanceof Com.If test
          && test.arms().get(0).condition() instanceof Bexp.Compare comparison
          && comparison.left() instanceof Aexp.Var variable
          && test.arms().get(0).body() instanceof Com.NewArray made
          && made.size().isEmpty()
          && made.name().equals(variable.name()))) {
        break;
      }
      names.add(made.name());
    }
    return Set.copyOf(names);
  }

  @Override
  public List<Misreading> misreadings() {
    return unit.misreadings();
  }

  @Override
  public List<StuckLoops.Span> stuckLoops() {
    return StuckLoops.of(tree());
  }

  /** The literals that {@code --ints} and {@code --division} add do not count. */
  @Override
  public Instruction.Literal largestLiteral() {
    return StackProgram.largestLiteralOf(
        options.variant().isPlain() ? code().code() : StackCompiler.compile(tree()));
  }

  @Override
  public boolean readsInput() {
    AtomicBoolean found = new AtomicBoolean();
    DeepStack.run(
        () ->
            Walk.everywhere(
                rewritten.tree(),
                command -> found.compareAndSet(false, command instanceof Com.Read)));
    return found.get();
  }

  @Override
  public boolean hasReals() {
    return unit.firstReal().isPresent();
  }
}
