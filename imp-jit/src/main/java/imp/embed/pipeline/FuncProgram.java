package imp.embed.pipeline;

import imp.frontend.text.Misreading;
import imp.frontend.text.Source;
import imp.func.compile.FuncCompiler;
import imp.func.tree.Resolution;
import imp.func.tree.Term;
import imp.opt.analysis.StuckLoops;
import imp.semantics.run.FuncSignature;
import imp.semantics.run.RunAdapter;
import imp.vm.code.Instruction;
import imp.vm.code.VerifiedCode;
import imp.vm.code.Verifier;
import imp.vm.machine.Executable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/**
 * A program that was written in FUNC. It is compiled to stack code when that is first asked for.
 */
public final class FuncProgram implements Program {
  private final Source source;
  private final SourceOptions options;
  private final Resolution resolution;
  private final Lazy<VerifiedCode> code;
  private final Lazy<Executable> executable = new Lazy<>(() -> Executable.of(code()));

  FuncProgram(Source source, SourceOptions options, Resolution resolution) {
    this.source = source;
    this.options = options;
    this.resolution = resolution;
    this.code = new Lazy<>(() -> Verifier.verify(FuncCompiler.compile(resolution)));
  }

  public Resolution resolution() {
    return resolution;
  }

  @Override
  public <R> R match(
      Function<SourceProgram, R> ifSource,
      Function<StackProgram, R> ifStack,
      Function<FuncProgram, R> ifFunc) {
    return ifFunc.apply(this);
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
    return RunAdapter.NONE;
  }

  @Override
  public Set<String> variables() {
    return resolution.results();
  }

  @Override
  public Set<String> openArrays() {
    return Set.of();
  }

  @Override
  public List<Misreading> misreadings() {
    return List.of();
  }

  @Override
  public List<StuckLoops.Span> stuckLoops() {
    return List.of();
  }

  @Override
  public Instruction.Literal largestLiteral() {
    return StackProgram.largestLiteralOf(code().code());
  }

  @Override
  public boolean readsInput() {
    return false;
  }

  @Override
  public boolean hasReals() {
    return false;
  }

  @Override
  public Optional<FuncSignature> funcSignature() {
    Map<String, Integer> inputs = new HashMap<>();
    resolution.inputs().forEach((name, use) -> inputs.put(name, use.at()));
    return Optional.of(new FuncSignature(inputs, resolution.phrase() instanceof Term));
  }
}
