package imp.embed.pipeline;

import imp.frontend.text.Misreading;
import imp.frontend.text.Source;
import imp.opt.analysis.StuckLoops;
import imp.semantics.run.RunAdapter;
import imp.vm.code.Instruction;
import imp.vm.code.Opcode;
import imp.vm.code.StackCode;
import imp.vm.code.VerifiedCode;
import imp.vm.machine.Executable;
import java.math.BigInteger;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/** A program that is only stack code, and has no syntax tree. */
public final class StackProgram implements Program {
  private final Source source;
  private final SourceOptions options;
  private final VerifiedCode code;
  private final RunAdapter adapter;
  private final List<Misreading> misreadings;
  private final Lazy<Executable> executable = new Lazy<>(() -> Executable.of(code()));
  private final Lazy<Set<String>> variables;

  StackProgram(
      Source source,
      SourceOptions options,
      VerifiedCode code,
      RunAdapter adapter,
      List<Misreading> misreadings) {
    this.misreadings = misreadings;
    this.source = source;
    this.options = options;
    this.code = code;
    this.adapter = adapter;
    this.variables = new Lazy<>(code.code()::variables);
  }

  /** Puts other code in the place of a program's own, such as that code with counters added. */
  public static StackProgram replacingCode(Program program, VerifiedCode code) {
    return new StackProgram(
        program.source(), program.options(), code, program.adapter(), List.of());
  }

  @Override
  public <R> R match(
      Function<SourceProgram, R> ifSource,
      Function<StackProgram, R> ifStack,
      Function<FuncProgram, R> ifFunc) {
    return ifStack.apply(this);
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
    return code;
  }

  @Override
  public Executable executable() {
    return executable.get();
  }

  @Override
  public RunAdapter adapter() {
    return adapter;
  }

  @Override
  public Set<String> variables() {
    return Collections.unmodifiableSet(variables.get());
  }

  @Override
  public Set<String> openArrays() {
    return Set.of();
  }

  @Override
  public List<Misreading> misreadings() {
    return misreadings;
  }

  @Override
  public List<StuckLoops.Span> stuckLoops() {
    return List.of();
  }

  @Override
  public Instruction.Literal largestLiteral() {
    return largestLiteralOf(code.code());
  }

  @Override
  public boolean readsInput() {
    return code.code().opcodes().contains(Opcode.READ);
  }

  @Override
  public boolean hasReals() {
    return false;
  }

  static Instruction.Literal largestLiteralOf(StackCode code) {
    return code.allInstructions()
        .filter(Instruction.Literal.class::isInstance)
        .map(Instruction.Literal.class::cast)
        .max(Comparator.comparingInt(Instruction.Literal::bits))
        .orElse(new Instruction.Literal(BigInteger.ZERO, 0));
  }
}
