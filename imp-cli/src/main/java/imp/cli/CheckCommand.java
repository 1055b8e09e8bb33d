package imp.cli;

import imp.frontend.check.Note;
import imp.frontend.check.Policy;
import imp.frontend.check.Remarks;
import imp.frontend.check.Security;
import imp.frontend.check.TypeChecker;
import imp.frontend.run.ExitCode;
import imp.frontend.run.Inputs;
import imp.frontend.text.LineIndex;
import imp.frontend.text.Names;
import imp.frontend.text.Source;
import imp.frontend.tree.Unit;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code imp check}. */
@Command(
    description = "Check types and information flow, and note inputs and useless code.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footerHeading = "%nExamples:%n",
    footer = {
      "  imp check examples/gcd.imp",
      "  imp check -e 'if pin < 0 then x := 1 end' --security --level pin=2 --level x=0"
    })
final class CheckCommand implements Action {
  @Mixin ProgramOptions program = new ProgramOptions();

  @Option(
      names = "--live",
      paramLabel = "a,b",
      description = "The variables whose final values count as used (default: all).")
  List<String> live = new ArrayList<>();

  @Option(names = "--security", description = "Check that information flows only upward.")
  boolean security;

  @Option(
      names = "--level",
      paramLabel = "x=N",
      split = ",",
      hideParamSyntax = true,
      description = "A variable's level (default: the length of its name).")
  Map<String, Integer> levels = new LinkedHashMap<>();

  @Option(
      names = "--context",
      paramLabel = "N",
      description = "The level that the whole program depends on (default: 0).")
  Optional<Integer> context = Optional.empty();

  @Option(
      names = "--output-level",
      paramLabel = "N",
      description = "The level of what is printed (default: 0).")
  Optional<Integer> output = Optional.empty();

  @Mixin HelpOption help = new HelpOption();

  @Override
  public int perform(Terminal terminal) {
    if (security) {
      takeTrailingLevels();
    } else if (!levels.isEmpty() || context.isPresent() || output.isPresent()) {
      throw Failure.badInput("--level, --context and --output-level need --security");
    }
    program.expectNoInputs();
    Source source = program.source(terminal);
    Unit unit = program.reading.unit(source, "check");
    Set<String> results = Arguments.shown("--live", live, unit.variables(), Set.of(), terminal);
    LineIndex index = new LineIndex(source);
    Consumer<Note> show = note -> terminal.println(index.describe(note.at(), note.message()));
    List<Note> errors = new ArrayList<>(TypeChecker.check(unit));
    errors.forEach(show);
    if (security) {
      Policy policy = policy(unit);
      List<Note> flows = Security.check(unit.body(), policy);
      flows.forEach(show);
      errors.addAll(flows);
      terminal.println(
          "levels: "
              + list(
                  unit.variables().stream()
                      .sorted(Names.ORDER)
                      .map(name -> name + "=" + policy.levelOf(name))
                      .toList()));
      terminal.println("secure: " + (flows.isEmpty() ? "yes" : "no"));
    } else {
      Remarks remarks = Remarks.of(unit.body(), results);
      remarks.notes().forEach(show);
      terminal.println("inputs: " + list(remarks.inputs()));
    }
    return errors.isEmpty() ? ExitCode.OK : ExitCode.WRONG;
  }

  /** In {@code --level x=2 y=0}, the words after the first look like inputs. */
  private void takeTrailingLevels() {
    for (Map.Entry<String, BigInteger> level : program.takeInputs().entrySet()) {
      if (level.getValue().bitLength() >= Integer.SIZE) {
        throw Failure.badInput("the level of " + level.getKey() + " is too large");
      }
      levels.put(level.getKey(), level.getValue().intValue());
    }
  }

  /**
   * A misspelt name would leave a secret at its default level, so it is an error and not a warning.
   */
  private Policy policy(Unit unit) {
    Map<String, Integer> given = new HashMap<>();
    levels.forEach((name, level) -> given.put(Names.canonical(name), level));
    Set<String> variables = unit.variables();
    for (String name : given.keySet()) {
      if (!variables.contains(name)) {
        throw Failure.badInput("--level: " + Inputs.unknownName(name, variables));
      }
    }
    if (Stream.concat(given.values().stream(), Stream.of(context.orElse(0), output.orElse(0)))
        .anyMatch(level -> level < 0)) {
      throw Failure.badInput("a level must not be negative");
    }
    return new Policy(given, context.orElse(0), output.orElse(0));
  }

  private static String list(List<String> items) {
    return items.isEmpty() ? "none" : String.join(", ", items);
  }
}
