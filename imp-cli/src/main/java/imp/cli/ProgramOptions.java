package imp.cli;

import imp.frontend.run.Inputs;
import imp.frontend.text.Source;
import imp.frontend.text.SourceException;
import imp.frontend.text.Visible;
import imp.jit.pipeline.Program;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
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

  Program read(Terminal terminal) {
    return read(source(terminal));
  }

  Program read(Source source) {
    try {
      return Program.read(source, reading.reading());
    } catch (SourceException e) {
      throw Failure.at(source, e);
    }
  }

  /** Reads the program of a command that does not run it. */
  Program readAlone(Terminal terminal) {
    if (!assignments().isEmpty()) {
      throw Failure.badInput("unexpected argument " + Visible.quoted(assignments().get(0)));
    }
    return read(terminal);
  }

  int maxBits() {
    return reading.reading().maxBits();
  }

  /** The initial values, with a warning for each name that the program does not have. */
  Map<String, BigInteger> inputs(Program program, Terminal terminal) {
    Map<String, BigInteger> inputs = parse(assignments());
    for (String name : inputs.keySet()) {
      warnIfUnknown(name, program, terminal);
    }
    return inputs;
  }

  Map<String, BigInteger> parse(List<String> assignments) {
    try {
      Map<String, BigInteger> inputs = Inputs.parse(assignments, maxBits());
      inputs.replaceAll(reading.reading().variant().ints()::admit);
      return inputs;
    } catch (IllegalArgumentException e) {
      throw Failure.badInput(String.valueOf(e.getMessage()));
    }
  }

  /** The variables that an option lists, or else all those of the program and its inputs. */
  static Set<String> shown(
      String option, List<String> lists, Program program, Set<String> inputs, Terminal terminal) {
    if (lists.isEmpty()) {
      Set<String> all = new HashSet<>(program.variables());
      all.addAll(inputs);
      return all;
    }
    Set<String> names = Arguments.names(option, lists);
    for (String name : names) {
      if (!inputs.contains(name)) {
        warnIfUnknown(name, program, terminal);
      }
    }
    return names;
  }

  private static void warnIfUnknown(String name, Program program, Terminal terminal) {
    if (!program.variables().contains(name)) {
      terminal.error("imp: " + Inputs.unknownName(name, program.variables()));
    }
  }

  private List<String> assignments() {
    return inline.isPresent() || words.isEmpty() ? words : words.subList(1, words.size());
  }
}
