package imp.cli.compare;

import imp.cli.io.Failure;
import imp.cli.io.SourceFiles;
import imp.cli.io.Terminal;
import imp.cli.options.Arguments;
import imp.cli.options.LimitOptions;
import imp.cli.options.ProgramOptions;
import imp.difftest.compare.Reproducer;
import imp.difftest.compare.TestCase;
import imp.difftest.suite.Script;
import imp.embed.pipeline.EngineKind;
import imp.embed.pipeline.Program;
import imp.frontend.text.Source;
import imp.frontend.text.SourceException;
import imp.semantics.run.Inputs;
import imp.semantics.run.Limits;
import imp.semantics.run.State;
import imp.semantics.value.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The arguments of the commands that compare engines on one program. */
final class CaseOptions {
  /** Fuel ends an endless program in the same state on every engine, which time would not. */
  static final Limits WITH_FUEL = Limits.DEFAULT.withFuel(1_000_000);

  @Mixin ProgramOptions programOptions = new ProgramOptions();
  @Mixin LimitOptions limitOptions = new LimitOptions();

  @Option(
      names = "--show",
      paramLabel = "a,b",
      description = "The variables that -O1 must keep (default: all).")
  List<String> show = new ArrayList<>();

  /** A reproducer's header gives the defaults, and the command line overrides them. */
  TestCase read(Terminal terminal, Limits defaults) {
    Source source = programOptions.source(terminal);
    CaseOptions saved = new CaseOptions();
    Optional<Reproducer> header = header(source, saved);
    programOptions.dialect().fallBackOn(saved.programOptions.dialect());
    Program program = programOptions.read(source, EngineKind.MACHINE, false);
    Inputs savedInputs = programOptions.savedInputs(saved.programOptions, program);
    Inputs givenInputs = programOptions.someInputs(program, terminal);
    Set<String> given = savedInputs.names();
    given.addAll(givenInputs.names());
    Arguments.requireInputs(program.funcSignature(), given, source);
    Map<String, Value> inputs = savedInputs.state().values();
    inputs.putAll(givenInputs.state().show(givenInputs.names()));
    Limits limits =
        limitOptions.over(saved.limitOptions.over(defaults.withMaxBits(programOptions.maxBits())));

    String stdin =
        header
            .map(Reproducer::stdin)
            .orElseGet(() -> program.readsInput() ? SourceFiles.read("-", terminal).text() : "");
    return new TestCase(
        program,
        State.of(inputs),
        stdin,
        limits,
        limitOptions.seed().or(saved.limitOptions::seed).orElse(0L),
        Optional.of(show.isEmpty() ? saved.show : show)
            .filter(lists -> !lists.isEmpty())
            .map(lists -> Arguments.names("--show", lists)));
  }

  /** The program of a script, read with those of its options that bear on reading. */
  static Program programOf(Script script) {
    CaseOptions saved = new CaseOptions();
    parse(parser(saved).setUnmatchedArgumentsAllowed(true), script);
    return saved.programOptions.read(
        script.source(), EngineKind.AUTO, script.arguments().contains("--check"));
  }

  /** The case that a script describes, without its lines of comment. */
  static TestCase ofScript(Script script) {
    CaseOptions saved = new CaseOptions();
    parse(parser(saved), script);
    ProgramOptions options = saved.programOptions;
    Program program = options.read(script.withoutComments(), EngineKind.MACHINE, false);
    Inputs inputs = options.savedInputs(options, program);
    Arguments.requireInputs(program.funcSignature(), inputs.names(), script.source());
    return new TestCase(
        program,
        inputs.state(),
        script.stdin(),
        saved.limitOptions.over(WITH_FUEL.withMaxBits(options.maxBits())),
        saved.limitOptions.seed().orElse(0L),
        Optional.empty());
  }

  private static void parse(CommandLine parser, Script script) {
    try {
      parser.parseArgs(script.arguments().toArray(String[]::new));
    } catch (CommandLine.ParameterException e) {
      throw Failure.badInput("in the input line: " + e.getMessage());
    }
  }

  /** Only values and limits are taken from a file. It cannot name a command to run. */
  private static CommandLine parser(CaseOptions saved) {
    return new CommandLine(saved).setExpandAtFiles(false).setCaseInsensitiveEnumValuesAllowed(true);
  }

  private static Optional<Reproducer> header(Source source, CaseOptions saved) {
    try {
      Optional<Reproducer> header = Reproducer.read(source.text());
      header.ifPresent(found -> parser(saved).parseArgs(found.arguments().toArray(String[]::new)));
      return header;
    } catch (SourceException e) {
      throw Failure.at(source, e);
    } catch (CommandLine.ParameterException e) {
      throw Failure.badInput(source.name() + ": in the input line: " + e.getMessage());
    }
  }
}
