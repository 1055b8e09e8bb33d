package imp.cli;

import imp.cli.options.Numbers;
import imp.cli.options.Subcommand;
import imp.frontend.text.SafeText;
import java.math.BigDecimal;
import java.util.function.Function;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** Sets picocli up for a command: how it reads numbers, and what its help offers. */
final class CommandLines {
  private CommandLines() {}

  static CommandLine of(String name, Subcommand action) {
    CommandLine line =
        new CommandLine(action)
            .registerConverter(long.class, number(Numbers::toLong))
            .registerConverter(Long.class, number(Numbers::toLong))
            .registerConverter(int.class, number(Numbers::toInt))
            .registerConverter(Integer.class, number(Numbers::toInt))
            .registerConverter(BigDecimal.class, number(Numbers::toDecimal));
    // These commands share option classes with imp run. Their help omits what they refuse.
    switch (name) {
      case "check", "opt" -> describeFile(line.getCommandSpec(), "Source (- is standard input).");
      case "compile" ->
          describeFile(line.getCommandSpec(), "Source or stack code (- is standard input).");
      case "verify" -> hide(line.getCommandSpec(), "--ints");
      default -> {}
    }
    return line;
  }

  private static <T> CommandLine.ITypeConverter<T> number(Function<String, T> reader) {
    return text -> {
      try {
        return reader.apply(text);
      } catch (NumberFormatException e) {
        throw new CommandLine.TypeConversionException(
            SafeText.quoted(text) + " is not a number that it can take");
      }
    };
  }

  private static void describeFile(CommandSpec command, String description) {
    PositionalParamSpec file = command.positionalParameters().get(0);
    command.remove(file);
    command.addPositional(file.toBuilder().paramLabel("FILE").description(description).build());
  }

  private static void hide(CommandSpec command, String name) {
    OptionSpec option = command.findOption(name);
    command.remove(option);
    command.addOption(option.toBuilder().hidden(true).build());
  }
}
