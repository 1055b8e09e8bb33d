package imp.difftest.compare;

import imp.embed.pipeline.Program;
import imp.embed.pipeline.Searches;
import imp.embed.pipeline.SourceProgram;
import imp.semantics.explore.Exploration;
import imp.semantics.explore.Explorer;
import imp.semantics.run.Outcome;
import imp.vm.code.Opcode;

/**
 * Checks Noce's theorem as if it were one more engine: a program that makes choices has the same
 * set of outcomes as its compiled code, and the outcome of each run is in that set.
 */
public record AllOutcomes(int maxConfigurations) implements EngineUnderTest {
  /** Whether the program has source, and a choice in it. */
  public static boolean suits(Program program) {
    return program instanceof SourceProgram
        && program.code().code().opcodes().contains(Opcode.JMPND);
  }

  @Override
  public String name() {
    return "explore";
  }

  @Override
  public Observation observe(TestCase test, Observation.Ran expected) {
    Program program = test.program();
    Explorer.Question question =
        new Explorer.Question(
            test.inputs(), test.stdin(), program.variables(), test.limits(), maxConfigurations);
    Exploration source = Searches.explore(program, question);
    Exploration code = source.isComplete() ? Searches.exploreCode(program, question) : source;
    if (!code.isComplete()) {
      return new Observation.Skipped("a bound cut the search short");
    }
    Outcome run =
        expected.outcome().withState(expected.outcome().state().only(program.variables()));
    if (!source.endings().keySet().equals(code.endings().keySet())
        || source.endless().isPresent() != code.endless().isPresent()) {
      return Observation.failed(
          Difference.Kind.RESULT, "the source and its code have different outcomes");
    }
    return run instanceof Outcome.HitLimit || source.endings().containsKey(run)
        ? expected
        : Observation.failed(Difference.Kind.RESULT, "the search lacks the outcome of the run");
  }
}
