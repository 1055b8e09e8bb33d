package imp.embed.pipeline;

import imp.frontend.text.Misreading;
import imp.frontend.text.Source;
import imp.opt.analysis.StuckLoops;
import imp.semantics.run.FuncSignature;
import imp.semantics.run.RunAdapter;
import imp.vm.code.Instruction;
import imp.vm.code.VerifiedCode;
import imp.vm.machine.Executable;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/**
 * A program that has been read and checked. {@link ProgramReader} makes one; {@link Engines},
 * {@link ProgramOptimiser}, {@link Traces} and {@link Searches} use it. It is safe to share between
 * threads.
 */
public sealed interface Program permits SourceProgram, StackProgram, FuncProgram {
  /** Applies the function for this kind of program. */
  <R> R match(
      Function<SourceProgram, R> ifSource,
      Function<StackProgram, R> ifStack,
      Function<FuncProgram, R> ifFunc);

  /** Present for a FUNC program. */
  default Optional<FuncSignature> funcSignature() {
    return Optional.empty();
  }

  /** The text, to which all positions refer. */
  Source source();

  /** The options that the text was read with. */
  SourceOptions options();

  VerifiedCode code();

  /** The {@link #code} as the fast engines take it. They all share this one copy. */
  Executable executable();

  /** Makes a run of the {@link #code} look like a run of the program as it was written. */
  RunAdapter adapter();

  /** The variables that a final state shows. */
  Set<String> variables();

  /** Those of the {@link #variables} that start as open arrays, unless they are given a value. */
  Set<String> openArrays();

  /** The places that probably do not mean what the author meant. */
  List<Misreading> misreadings();

  /** The loops that cannot end once they are entered. */
  List<StuckLoops.Span> stuckLoops();

  /** The literal with the most bits. No run can start with a lower size limit than it needs. */
  Instruction.Literal largestLiteral();

  /** Whether the program has a {@code read}. */
  boolean readsInput();

  /** Whether the program has a real variable or literal. If so, it has no {@link #code}. */
  boolean hasReals();
}
