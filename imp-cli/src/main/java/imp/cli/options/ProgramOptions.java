package imp.cli.options;

import imp.cli.io.Failure;
import imp.cli.io.SourceFiles;
import imp.cli.io.Terminal;
import imp.embed.pipeline.EngineKind;
import imp.embed.pipeline.Engines;
import imp.embed.pipeline.FuncProgram;
import imp.embed.pipeline.Program;
import imp.embed.pipeline.ProgramReader;
import imp.embed.pipeline.SourceOptions;
import imp.embed.pipeline.SourceProgram;
import imp.frontend.core.Lists;
import imp.frontend.text.SafeText;
import imp.frontend.text.Source;
import imp.frontend.text.SourceException;
import imp.semantics.run.Deadline;
import imp.semantics.run.ExitCode;
import imp.semantics.run.Inputs;
import imp.semantics.run.Limits;
import imp.semantics.run.OutcomeText;
import imp.semantics.run.Stop;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments that give a program and its inputs. */
public final class ProgramOptions {
  @Parameters(
      paramLabel = "FILE [name=value ...]",
      hideParamSyntax = true,
      description = "Source or stack code (- is standard input), then initial values.")
  List<String> words = new ArrayList<>();

  @Option(names = "-e", paramLabel = "TEXT", description = "The program itself, in place of FILE.")
  Optional<String> inline = Optional.empty();

  @Mixin DialectOptions dialect = new DialectOptions();

  public void addWord(String word) {
    words.add(word);
  }

  public void setInline(String text) {
    inline = Optional.of(text);
  }

  public DialectOptions dialect() {
    return dialect;
  }

  public Source source(Terminal terminal) {
    if (inline.isPresent()) {
      return SourceFiles.inline(inline.get());
    }
    if (words.isEmpty()) {
      throw Failure.badInput("no program: give a FILE, - for standard input, or -e TEXT");
    }
    return SourceFiles.read(words.get(0), terminal);
  }

  /** Reads a program that the engine can run. */
  public Program read(Source source, EngineKind engine, boolean checks) {
    try {
      SourceOptions options = dialect.sourceOptions().checking(checks);
      Program program =
          dialect.isFunc(source)
              ? ProgramReader.readFunc(source, options)
              : ProgramReader.readImp(source, options);
      require(program, engine);
      return program;
    } catch (SourceException e) {
      throw Failure.at(source, e);
    }
  }

  /** Finds and reads the program of a run, within the run's time limit. */
  public Program read(
      Terminal terminal, EngineKind engine, boolean checks, Deadline deadline, Limits limits) {
    try {
      return deadline.await(() -> read(source(terminal), engine, checks));
    } catch (Stop stop) {
      throw new Failure(
          "imp: "
              + OutcomeText.message(stop.reason(), limits)
              + " while the program was being read",
          ExitCode.LIMIT);
    }
  }

  /** The program as source, for a command that cannot take stack code. */
  public static SourceProgram requireSource(Program program, String command) {
    return program.match(
        source -> source,
        stack -> {
          throw Arguments.needsSource(stack.source(), command);
        },
        func -> {
          throw Arguments.needsImp(func.source(), command);
        });
  }

  /** Refuses a program that the engine cannot run. */
  public static void require(Program program, EngineKind engine) {
    try {
      Engines.require(program, engine);
    } catch (IllegalArgumentException e) {
      throw Failure.badInput(String.valueOf(e.getMessage()));
    }
  }

  /** Reads the program of a command that compiles it and does not run it. */
  public Program readAlone(Terminal terminal, EngineKind engine) {
    expectNoInputs();
    Program program = read(source(terminal), engine, false);
    terminal.warn(program.misreadings(), program.source(), Set.of());
    return program;
  }

  public void expectNoInputs() {
    if (!assignments().isEmpty()) {
      throw Failure.badInput("unexpected argument " + SafeText.quoted(assignments().get(0)));
    }
  }

  public int maxBits() {
    return dialect.sourceOptions().maxBits();
  }

  /** The initial values of a run, which must cover the free names of FUNC. */
  public Inputs inputs(Program program, Terminal terminal) {
    Inputs inputs = someInputs(program, terminal);
    Arguments.requireInputs(program.funcSignature(), inputs.names(), program.source());
    return inputs;
  }

  /** The initial values, with warnings of names that the program lacks and of its misreadings. */
  public Inputs someInputs(Program program, Terminal terminal) {
    if (program instanceof FuncProgram) {
      return Arguments.funcInputs(
          assignments(), program.funcSignature().orElseThrow(), maxBits(), terminal);
    }
    Inputs inputs =
        parse(
            assignments(),
            program instanceof SourceProgram source ? source.unit().reals() : Set.of());
    List<String> unused = Lists.filter(inputs.names(), name -> !program.variables().contains(name));
    if (!unused.isEmpty()) {
      Set<String> known =
          program instanceof SourceProgram source ? source.unit().mentioned() : program.variables();
      unused.forEach(name -> Arguments.warnIfUnknown(name, known, terminal));
    }
    terminal.warn(program.misreadings(), program.source(), inputs.names());
    return inputs;
  }

  /** The initial values in a reproducer's header, where no word is the name of a file. */
  public Inputs savedInputs(ProgramOptions header, Program program) {
    return program instanceof FuncProgram
        ? Arguments.funcInputs(header.words, maxBits())
        : parse(header.words, Set.of());
  }

  private Inputs parse(List<String> assignments, Set<String> reals) {
    return Arguments.inputs(
        assignments, reals, dialect.sourceOptions().variant().ints(), maxBits());
  }

  /** The words that do not name the program. */
  public List<String> assignments() {
    return inline.isPresent() || words.isEmpty() ? words : words.subList(1, words.size());
  }
}
