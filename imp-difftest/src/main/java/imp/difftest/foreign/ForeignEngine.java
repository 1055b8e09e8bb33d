package imp.difftest.foreign;

import imp.difftest.compare.Cells;
import imp.difftest.compare.Difference;
import imp.difftest.compare.EngineUnderTest;
import imp.difftest.compare.Observation;
import imp.difftest.compare.Reproducer;
import imp.difftest.compare.TestCase;
import imp.embed.pipeline.EngineKind;
import imp.embed.pipeline.Engines;
import imp.embed.pipeline.FuncProgram;
import imp.embed.pipeline.Program;
import imp.embed.pipeline.ProgramReader;
import imp.embed.pipeline.SourceProgram;
import imp.frontend.printer.Dialect;
import imp.frontend.text.SafeText;
import imp.frontend.text.Source;
import imp.frontend.text.SourceException;
import imp.semantics.run.Outcome;
import imp.vm.code.Opcode;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Somebody else's interpreter, stack machine or compiler, run as a command. */
public final class ForeignEngine implements EngineUnderTest {
  /** What the command takes and gives. */
  public enum Role {
    /** Source in, state out. */
    INTERPRETER("--against"),
    /** Stack code in, state out. */
    MACHINE("--against-vm"),
    /** Source in, stack code out. */
    COMPILER("--against-compiler");

    private final String option;

    Role(String option) {
      this.option = option;
    }

    public String option() {
      return option;
    }
  }

  private final Role role;
  private final String line;
  private final Optional<Dialect> syntax;
  private final ShellCommand command;

  /** With no {@code syntax}, a program that sets its own inputs is sent just as it was written. */
  public ForeignEngine(Role role, String line, Optional<Dialect> syntax, Duration timeout) {
    this.syntax = syntax;
    this.role = role;
    this.line = line;
    this.command = new ShellCommand(line, timeout);
  }

  /** The arguments that name this engine to {@code imp diff}. */
  public List<String> arguments() {
    return syntax
        .map(dialect -> List.of(role.option(), line, "--syntax=" + dialect))
        .orElse(List.of(role.option(), line));
  }

  /** The option and the command, which tell this engine from others of its role. */
  public String title() {
    return SafeText.of(Reproducer.shellLine(List.of(role.option(), line)));
  }

  /** The case as the command gets it: in its dialect, and with the inputs set by the program. */
  public TestCase asSent(TestCase test) {
    TestCase sent = InputPrelude.of(test);
    return syntax
        .map(
            dialect ->
                sent.program()
                    .match(
                        source -> sent.withTree(source.tree(), dialect),
                        stack -> sent,
                        func -> sent))
        .orElse(sent);
  }

  @Override
  public String name() {
    return role.option().substring(2);
  }

  @Override
  public Observation observe(TestCase test, Observation.Ran expected) {
    if (!(expected.outcome() instanceof Outcome.Terminated)) {
      return new Observation.Skipped("the program does not terminate normally");
    }
    Set<Opcode> used = test.program().code().code().opcodes();
    if (used.contains(Opcode.READ) || used.contains(Opcode.JMPND)) {
      return new Observation.Skipped("the program reads or chooses");
    }
    if (test.program() instanceof FuncProgram || used.stream().anyMatch(Opcode::isFunctional)) {
      return new Observation.Skipped("FUNC is compared only among our own engines");
    }
    if (role != Role.MACHINE && !(test.program() instanceof SourceProgram)) {
      return new Observation.Skipped("stack code has no source");
    }
    if (!Cells.areFlat(test.inputs())) {
      return new Observation.Skipped("an input has arrays in its cells");
    }
    TestCase sent = asSent(test);
    String source = sent.program().source().text();
    return switch (role) {
      case INTERPRETER ->
          command.run("program.imp", source, text -> StateReader.read(text, expected));
      case MACHINE ->
          command.run(
              "program.stk",
              sent.program().code().code().show(),
              text -> StateReader.read(text, expected));
      case COMPILER -> command.run("program.imp", source, text -> runCompiled(sent, text));
    };
  }

  /** Another compiler may jump backward more often than ours, and use variables of its own. */
  private static Observation runCompiled(TestCase test, String text) {
    Source source = new Source("output.stk", text);
    Program compiled;
    try {
      compiled = ProgramReader.read(source);
    } catch (SourceException e) {
      return Observation.failed(
          Difference.Kind.UNREADABLE,
          "unreadable output: line " + source.locate(e.at()).line() + ": " + e.reason());
    }
    long fuel = Math.min(test.limits().fuel(), Long.MAX_VALUE / 200) * 100 + 100_000;
    Observation.Ran ran =
        test.withLimits(test.limits().withFuel(fuel))
            .runOn(Engines.of(compiled, EngineKind.MACHINE));
    if (ran.outcome() instanceof Outcome.Stopped) {
      return Observation.failed(
          Difference.Kind.RESULT,
          "the compiled code "
              + Difference.ending(ran.outcome(), source)
              + ", expected terminated");
    }
    return new Observation.Ran(
        new Outcome.Terminated(ran.outcome().state().only(test.program().variables())),
        ran.output());
  }
}
