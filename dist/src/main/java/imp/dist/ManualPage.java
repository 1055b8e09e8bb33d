package imp.dist;

import imp.Imp;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * Writes the manual page in roff. picocli's own generator writes AsciiDoc, whose converter would
 * need Ruby in the build.
 */
final class ManualPage {
  private final StringBuilder page = new StringBuilder();

  private ManualPage() {}

  static String of(CommandLine line) {
    ManualPage manual = new ManualPage();
    manual.page.append(".TH IMP 1 \"\" \"imp ").append(Imp.version()).append("\"\n");
    manual.add(".SH NAME", "imp - run, compile, test and verify programs in the language IMP");
    manual.add(".SH SYNOPSIS", "imp COMMAND [options] | --help | --version");
    manual.add(".SH DESCRIPTION", line.getCommandSpec().usageMessage().description());
    manual.add(".PP\n.nf", line.getCommandSpec().usageMessage().footer());
    manual.add(".fi\n.SH COMMANDS");
    line.getSubcommands()
        .forEach((name, command) -> manual.command(name, command.getCommandSpec()));
    manual.add(".SH ENVIRONMENT\n.TP", "JAVA_HOME", "The Java to run on, version 17 or later.");
    manual.add(".TP", "IMP_JAVA_OPTS", "Options for it, such as -Xmx8g.");
    manual.add(".TP", "NO_COLOR", "If it is not empty, nothing is shown in colour.");
    manual.add(
        ".SH SEE ALSO", "The full manual is in share/doc/imp, beside this page's directory.");
    return manual.page.toString();
  }

  private void command(String name, CommandSpec command) {
    add(".SS imp " + name, command.usageMessage().description());
    for (ArgSpec argument : command.args()) {
      if (!argument.hidden() && !(argument instanceof OptionSpec option && option.usageHelp())) {
        String names =
            argument instanceof OptionSpec option ? String.join(", ", option.names()) + " " : "";
        add(
            ".TP",
            (names + (argument.arity().max() > 0 ? argument.paramLabel() : "")).strip(),
            String.join(" ", argument.description()));
      }
    }
    add(".PP\n.nf", command.usageMessage().footer());
    add(".fi");
  }

  private void add(String request, String... lines) {
    page.append(request).append('\n');
    for (String line : lines) {
      page.append("\\&")
          .append(line.replace("\\", "\\e").replace("-", "\\-").replace("'", "\\(aq"))
          .append('\n');
    }
  }
}
