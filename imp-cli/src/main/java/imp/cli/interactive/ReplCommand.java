package imp.cli.interactive;

import imp.Imp;
import imp.cli.io.Failure;
import imp.cli.io.Terminal;
import imp.cli.options.DialectOptions;
import imp.cli.options.HelpOption;
import imp.cli.options.LimitOptions;
import imp.cli.options.Subcommand;
import imp.embed.pipeline.SourceOptions;
import imp.frontend.text.Decoding;
import imp.frontend.text.LineIndex;
import imp.frontend.text.Source;
import imp.semantics.run.ExitCode;
import imp.semantics.run.Limits;
import imp.semantics.trace.TraceEvent;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code imp repl}. */
@Command(
    description = "Run commands and expressions of IMP as they are typed, on one state.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footerHeading = "%nExamples:%n",
    footer = {
      "  imp repl",
      "  echo '6 * 7' | imp repl",
      "",
      "The limits hold for each entry. Type :help at the prompt."
    })
public final class ReplCommand implements Subcommand {
  @Mixin DialectOptions dialect = new DialectOptions();

  @Mixin LimitOptions limitOptions = new LimitOptions();

  @Mixin HelpOption help = new HelpOption();

  private final BiFunction<Terminal, LineIndex, Consumer<TraceEvent>> traces;

  /** The function gives what shows the steps of {@code :trace}. */
  public ReplCommand(BiFunction<Terminal, LineIndex, Consumer<TraceEvent>> traces) {
    this.traces = traces;
  }

  @Override
  public int perform(Terminal terminal) {
    if (dialect.isFunc(new Source("", ""))) {
      throw Failure.badInput("repl takes IMP, and not FUNC");
    }
    SourceOptions options = dialect.sourceOptions();
    Repl repl =
        new Repl(
            terminal,
            new Session(options),
            limitOptions.over(Limits.DEFAULT.withMaxBits(options.maxBits())),
            limitOptions.seed().orElse(0L),
            source -> traces.apply(terminal, source));
    try {
      if (!terminal.isInteractive() || !hasConsole()) {
        return repl.loop(Prompt.of(new BufferedReader(Decoding.reader(terminal.in()))));
      }
      try (LineEditor editor =
          new LineEditor(
              repl::names,
              Path.of(
                  System.getenv().getOrDefault("HOME", System.getProperty("user.home")),
                  ".imp_history"))) {
        terminal.error("imp " + Imp.version() + "; type :help for help");
        repl.loop(editor);
        return ExitCode.OK;
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Java 22 to 24 have a console on a pipe too. JLine then reads plain lines, and shows prompts.
   */
  @SuppressWarnings("SystemConsoleNull")
  private static boolean hasConsole() {
    return System.console() != null;
  }
}
