package imp.cli;

import imp.Imp;
import imp.cli.compare.BenchCommand;
import imp.cli.compare.DiffCommand;
import imp.cli.compare.FuzzCommand;
import imp.cli.compare.ReduceCommand;
import imp.cli.compare.TestCommand;
import imp.cli.interactive.LspCommand;
import imp.cli.interactive.ReplCommand;
import imp.cli.io.Failure;
import imp.cli.io.ProcessRunner;
import imp.cli.io.Terminal;
import imp.cli.options.HelpOption;
import imp.cli.options.Subcommand;
import imp.cli.run.RunCommand;
import imp.cli.run.UsualArguments;
import imp.cli.trace.ExploreCommand;
import imp.cli.trace.TraceCommand;
import imp.cli.translate.CompileCommand;
import imp.cli.translate.FmtCommand;
import imp.cli.translate.OptCommand;
import imp.cli.verify.CheckCommand;
import imp.cli.verify.VerifyCommand;
import imp.difftest.compare.CannotTest;
import imp.frontend.text.NearestWord;
import imp.frontend.text.SafeText;
import imp.semantics.run.ExitCode;
import java.io.File;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** Finds the command that the arguments name, runs it, and turns each failure into an exit code. */
@Command(
    name = "imp",
    description = "Runs and compiles IMP programs, with exact integers.",
    synopsisSubcommandLabel = "COMMAND",
    footerHeading = "%nExamples:%n",
    footer = {
      "  imp run examples/factorial.imp n=25",
      "  imp compile -e 'while u < 1 do u := u + 1 done'",
      "  imp run --help",
      "",
      "Exit codes: 0 terminated, 1 went wrong, 2 bad input, 3 hit a limit, 70 our bug."
    })
public final class Cli {
  private static final List<String> COMMANDS =
      List.of(
          "run", "compile", "fmt", "opt", "trace", "explore", "check", "verify", "test", "diff",
          "fuzz", "reduce", "bench", "repl", "lsp");

  @Mixin HelpOption help = new HelpOption();

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      description = "Show the version.")
  boolean version;

  private Cli() {}

  public static int execute(String[] args, Terminal terminal) {
    return ProcessRunner.guard(terminal, () -> dispatch(args, terminal));
  }

  private static int dispatch(String[] args, Terminal terminal) {
    if (args.length > 0 && args[0].equals("help")) {
      return parseAndPerform(
          args.length == 1 ? new String[] {"--help"} : new String[] {args[1], "--help"}, terminal);
    }
    Optional<RunCommand> usual =
        args.length > 0 && args[0].equals("run")
            ? UsualArguments.parse(List.of(args).subList(1, args.length))
            : Optional.empty();
    return usual.isPresent() ? usual.get().perform(terminal) : parseAndPerform(args, terminal);
  }

  private static int parseAndPerform(String[] args, Terminal terminal) {
    // Reading a command's annotations takes time, so only the one that is named is built.
    boolean named = args.length > 0 && COMMANDS.contains(args[0]);
    if (!named && args.length > 0 && (!args[0].startsWith("-") || args[0].matches("-e?"))) {
      throw unknownCommand(args[0]);
    }
    CommandLine line = named ? parserOf(args[0]) : withOurRules(all());
    ParseResult parsed;
    try {
      parsed = line.parseArgs(named ? Arrays.copyOfRange(args, 1, args.length) : args);
    } catch (ParameterException e) {
      throw usageFailure(e);
    }
    if (parsed.isUsageHelpRequested()) {
      terminal.print(line.getUsageMessage());
      return ExitCode.OK;
    }
    if (parsed.isVersionHelpRequested()) {
      terminal.println("imp " + Imp.version());
      return ExitCode.OK;
    }
    if (line.getCommand() instanceof Subcommand action) {
      try {
        return action.perform(terminal);
      } catch (CannotTest e) {
        throw Failure.badInput(String.valueOf(e.getMessage()));
      }
    }
    throw new Failure(line.getUsageMessage().stripTrailing(), ExitCode.BAD_INPUT);
  }

  /** The parser of one command's arguments. */
  public static CommandLine parserOf(String name) {
    return withOurRules(CommandLines.of(name, command(name)).setCommandName("imp " + name));
  }

  private static CommandLine withOurRules(CommandLine line) {
    return line.setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setOverwrittenOptionsAllowed(true);
  }

  /** The whole command line, with every command. */
  public static CommandLine all() {
    CommandLine line = new CommandLine(new Cli());
    for (String name : COMMANDS) {
      line.addSubcommand(name, CommandLines.of(name, command(name)));
    }
    return line;
  }

  private static Subcommand command(String name) {
    return switch (name) {
      case "run" -> new RunCommand();
      case "compile" -> new CompileCommand();
      case "diff" -> new DiffCommand();
      case "fuzz" -> new FuzzCommand(Cli::execute);
      case "test" -> new TestCommand(Cli::execute);
      case "reduce" -> new ReduceCommand();
      case "bench" -> new BenchCommand();
      case "fmt" -> new FmtCommand();
      case "opt" -> new OptCommand();
      case "check" -> new CheckCommand();
      case "verify" -> new VerifyCommand();
      case "trace" -> new TraceCommand();
      case "explore" -> new ExploreCommand();
      case "repl" -> new ReplCommand(TraceCommand::asText);
      case "lsp" -> new LspCommand(Main.class.getName());
      default -> throw new IllegalArgumentException(name);
    };
  }

  private static Failure unknownCommand(String word) {
    boolean isProgram = word.matches("-e?|.*[./].*") || new File(word).isFile();
    Optional<String> meant =
        isProgram
            ? Optional.of(SafeText.quoted("imp run " + word))
            : NearestWord.nearest(word, COMMANDS, 2);
    return Failure.badInput(
        "unknown command "
            + SafeText.quoted(word)
            + meant.map(command -> "; did you mean " + command + "?").orElse("")
            + " (see 'imp --help')");
  }

  private static Failure usageFailure(ParameterException e) {
    String hint =
        e instanceof UnmatchedArgumentException unmatched && !unmatched.getSuggestions().isEmpty()
            ? "; did you mean " + unmatched.getSuggestions().get(0) + "?"
            : "";
    return Failure.badInput(
        e.getMessage() + hint + " (see '" + e.getCommandLine().getCommandName() + " --help')");
  }
}
