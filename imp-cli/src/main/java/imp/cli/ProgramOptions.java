package imp.cli;

import imp.frontend.run.Deadline;
import imp.frontend.run.ExitCode;
import imp.frontend.run.Inputs;
import imp.frontend.run.Limits;
import imp.frontend.run.Report;
import imp.frontend.run.Stop;
import imp.frontend.text.Source;
import imp.frontend.text.SourceException;
import imp.frontend.text.Visible;
import imp.frontend.tree.Unit;
import imp.jit.pipeline.EngineKind;
import imp.jit.pipeline.Program;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments that give a program and its inputs. */
final class ProgramOptions {
  @Parameters(
      paramLabel = "FILE [name=value ...]",
      hideParamSyntax = true,
      description = "Source or stack code (- is standard input), then initial values.")
  List<String> words = new ArrayList<>();

  @Option(names = "-e", paramLabel = "TEXT", description = "The program itself, in place of FILE.")
  Optional<String> inline = Optional.empty();

  @Mixin ReadingOptions reading = new ReadingOptions();

  Source source(Terminal terminal) {
    if (inline.isPresent()) {
      return SourceFiles.inline(inline.get());
    }
    if (words.isEmpty()) {
      throw Failure.badInput("no program: give a FILE, - for standard input, or -e TEXT");
    }
    return SourceFiles.read(words.get(0), terminal);
  }

  /** Reads a program that the engine can run. */
  Program read(Source source, EngineKind engine, boolean checks) {
    try {
      Program program = Program.read(source, reading.reading().checking(checks));
      require(program, engine);
      return program;
    } catch (SourceException e) {
      throw Failure.at(source, e);
    }
  }

  /** Finds and reads the program of a run, within the run's time limit. */
  Program read(
      Terminal terminal, EngineKind engine, boolean checks, Deadline deadline, Limits limits) {
    try {
      return deadline.await(() -> read(source(terminal), engine, checks));
    } catch (Stop stop) {
      throw new Failure(
          "imp: " + Report.message(stop.reason(), limits) + " while the program was being read",
          ExitCode.LIMIT);
    }
  }

  static void require(Program program, EngineKind engine) {
    try {
      program.require(engine);
    } catch (IllegalArgumentException e) {
      throw Failure.badInput(String.valueOf(e.getMessage()));
    }
  }

  /** Reads the program of a command that compiles it and does not run it. */
  Program readAlone(Terminal terminal, EngineKind engine) {
    expectNoInputs();
    Program program = read(source(terminal), engine, false);
    terminal.warn(program.misreadings(), program.source(), Set.of());
    return program;
  }

  void expectNoInputs() {
    if (!assignments().isEmpty()) {
      throw Failure.badInput("unexpected argument " + Visible.quoted(assignments().get(0)));
    }
  }

  int maxBits() {
    return reading.reading().maxBits();
  }

  /** The initial values, with warnings of names that the program lacks and of its misreadings. */
  Inputs inputs(Program program, Terminal terminal) {
    Inputs inputs = parse(assignments(), program.reals());
    Set<String> known =
        inputs.names().isEmpty()
            ? Set.of()
            : program.unit().map(Unit::mentioned).orElse(program.variables());
    inputs.names().forEach(name -> Arguments.warnIfUnknown(name, known, terminal));
    terminal.warn(program.misreadings(), program.source(), inputs.names());
    return inputs;
  }

  Inputs parse(List<String> assignments, Set<String> reals) {
    return Arguments.inputs(assignments, reals, reading.reading().variant().ints(), maxBits());
  }

  private List<String> assignments() {
    return inline.isPresent() || words.isEmpty() ? words : words.subList(1, words.size());
  }
}
