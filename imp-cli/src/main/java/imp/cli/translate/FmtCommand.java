package imp.cli.translate;

import imp.cli.io.Failure;
import imp.cli.io.OutputFiles;
import imp.cli.io.SourceFiles;
import imp.cli.io.Terminal;
import imp.cli.options.Arguments;
import imp.cli.options.ConventionOptions;
import imp.cli.options.HelpOption;
import imp.cli.options.LanguageOption;
import imp.cli.options.Subcommand;
import imp.embed.pipeline.ProgramReader;
import imp.frontend.printer.Dialect;
import imp.frontend.printer.Formatter;
import imp.frontend.text.SafeText;
import imp.frontend.text.Source;
import imp.frontend.text.SourceException;
import imp.func.syntax.FuncPrinter;
import imp.semantics.run.ExitCode;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code imp fmt}. */
@Command(
    description = "Lay out source afresh, in our dialect or another, with its comments.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footerHeading = "%nExamples:%n",
    footer = {
      "  imp fmt examples/gcd.imp --to k",
      "  imp fmt --write *.imp",
      "  imp fmt --check *.imp"
    })
public final class FmtCommand implements Subcommand {
  @Parameters(paramLabel = "FILE", description = "Source in any dialect (- is standard input).")
  List<String> files = new ArrayList<>();

  @Option(names = "-e", paramLabel = "TEXT", description = "The program itself, in place of FILE.")
  Optional<String> inline = Optional.empty();

  @Option(
      names = "--to",
      paramLabel = "DIALECT",
      description = "One of ${COMPLETION-CANDIDATES} (default: imp).")
  Dialect dialect = Dialect.IMP;

  @Option(
      names = "--check",
      description = "Name the files that would change, and exit with 1 if any would.")
  boolean check;

  @Option(names = "--write", description = "Replace the files.")
  boolean write;

  @Mixin ConventionOptions conventions = new ConventionOptions();

  @Mixin LanguageOption language = new LanguageOption();

  @Mixin HelpOption help = new HelpOption();

  @Override
  public int perform(Terminal terminal) {
    if (files.isEmpty() == inline.isEmpty()) {
      throw Failure.badInput("give FILEs, - for standard input, or -e TEXT");
    } else if (write && (check || inline.isPresent() || files.contains("-"))) {
      throw Failure.badInput("--write needs files to replace, and does not go with --check");
    }
    if (inline.isPresent()) {
      return format(SourceFiles.inline(inline.get()), terminal);
    }
    int worst = ExitCode.OK;
    for (String file : files) {
      try {
        worst = Math.max(worst, format(SourceFiles.read(file, terminal), terminal));
      } catch (Failure e) {
        terminal.error(e.text());
        worst = Math.max(worst, e.exitCode());
      }
    }
    return worst;
  }

  private int format(Source source, Terminal terminal) {
    boolean isFunc = language.isFunc(source);
    if (isFunc && dialect != Dialect.IMP) {
      throw Arguments.needsImp(source, "--to " + dialect);
    } else if (!isFunc && ProgramReader.isStackCode(source)) {
      throw Arguments.needsSource(source, "fmt");
    }
    String formatted;
    try {
      formatted = isFunc ? FuncPrinter.format(source.text()) : formatImp(source, terminal);
    } catch (SourceException e) {
      throw Failure.at(source, e);
    }
    boolean changes = !formatted.equals(source.text());
    if (check && changes) {
      terminal.println(SafeText.of(source.name()));
      return ExitCode.WRONG;
    } else if (write && changes) {
      OutputFiles.replace(Path.of(source.name()), formatted.getBytes(StandardCharsets.UTF_8));
    } else if (!check && !write) {
      terminal.print(formatted);
    }
    return ExitCode.OK;
  }

  private String formatImp(Source source, Terminal terminal) {
    Formatter.Result result = Formatter.format(source.text(), conventions.conventions(), dialect);
    terminal.warn(result.misreadings(), source, Set.of());
    return result.text();
  }
}
