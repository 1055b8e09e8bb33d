package imp.cli.interactive;

import imp.cli.io.Terminal;
import imp.cli.options.HelpOption;
import imp.cli.options.Subcommand;
import imp.lsp.server.ImpServer;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code imp lsp}. */
@Command(
    description = "Serve an editor, with the Language Server Protocol on the standard streams.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footerHeading = "%nExamples:%n",
    footer = "  imp lsp")
public final class LspCommand implements Subcommand {
  @Option(names = "--stdio", description = "Changes nothing. Some editors always pass it.")
  boolean stdio;

  @Mixin HelpOption help = new HelpOption();

  private final String mainClass;

  /** The class is the one that starts the command line, for {@code imp verify}. */
  public LspCommand(String mainClass) {
    this.mainClass = mainClass;
  }

  @Override
  public int perform(Terminal terminal) {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    return ImpServer.serve(
        terminal.in(),
        terminal.out(),
        List.of(
            java,
            "--enable-native-access=ALL-UNNAMED",
            "-cp",
            System.getProperty("java.class.path"),
            mainClass,
            "verify",
            "-"));
  }
}
