package imp.difftest.foreign;

import imp.difftest.compare.Cells;
import imp.difftest.compare.Observation;
import imp.difftest.compare.TestCase;
import imp.embed.pipeline.FuncProgram;
import imp.semantics.run.Outcome;
import imp.vm.code.Opcode;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/** The programs that another engine gets only on request. */
public enum Extra {
  /** Those that read. */
  READ,
  /** Those that go wrong, of which the engine only has to say so. */
  ERRORS;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Why an engine with these extras is not given the case, if it is not. */
  public static Optional<String> objection(
      Set<Extra> extras, TestCase test, Observation.Ran expected) {
    if (!(expected.outcome() instanceof Outcome.Terminated)
        && !(expected.outcome() instanceof Outcome.WentWrong && extras.contains(ERRORS))) {
      return Optional.of("the program does not terminate normally");
    } else if (test.program().hasReals()) {
      return Optional.of("the program has reals");
    }
    Set<Opcode> used = test.program().code().code().opcodes();
    if (test.program() instanceof FuncProgram || used.stream().anyMatch(Opcode::isFunctional)) {
      return Optional.of("FUNC is compared only among our own engines");
    } else if (used.contains(Opcode.JMPND)
        || (used.contains(Opcode.READ) && !extras.contains(READ))) {
      return Optional.of("the program reads or chooses");
    }
    return Cells.areFlat(test.inputs())
        ? Optional.empty()
        : Optional.of("an input has arrays in its cells");
  }
}
