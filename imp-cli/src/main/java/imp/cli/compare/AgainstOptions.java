package imp.cli.compare;

import imp.cli.io.Failure;
import imp.cli.io.Terminal;
import imp.cli.options.Arguments;
import imp.difftest.foreign.Command;
import imp.difftest.foreign.Extra;
import imp.difftest.foreign.ForeignEngine;
import imp.difftest.foreign.Notation;
import imp.difftest.foreign.PersistentCommand;
import imp.difftest.foreign.Role;
import imp.difftest.foreign.ShellCommand;
import imp.difftest.foreign.ShellLine;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that name other people's engines. */
final class AgainstOptions {
  /** How long a command may take on one program, unless {@code --timeout} says otherwise. */
  private static final Duration DEFAULT_TIMEOUT = Duration.ofSeconds(10);

  private final List<NamedCommand> commands = new ArrayList<>();

  @Option(
      names = "--against",
      order = 1,
      paramLabel = "'[NAME=]CMD {}'",
      description = "An interpreter: {} is a source file, and it prints the final state.")
  void addInterpreter(String argument) {
    commands.add(NamedCommand.parse(Role.INTERPRETER, argument));
  }

  @Option(
      names = "--against-vm",
      order = 2,
      paramLabel = "'[NAME=]CMD {}'",
      description = "A stack machine: {} is a .stk file, and it prints the final state.")
  void addMachine(String argument) {
    commands.add(NamedCommand.parse(Role.MACHINE, argument));
  }

  @Option(
      names = "--against-compiler",
      order = 3,
      paramLabel = "'[NAME=]CMD {}'",
      description = "A compiler: {} is a source file, and it prints stack code.")
  void addCompiler(String argument) {
    commands.add(NamedCommand.parse(Role.COMPILER, argument));
  }

  @Option(
      names = "--submissions",
      order = 4,
      paramLabel = "DIR",
      description = "Make an engine of each entry, whose path is {submission} in the command.")
  Optional<Path> submissions = Optional.empty();

  @Option(
      names = "--persistent",
      order = 5,
      description =
          "Start each command once. It reads file names, and ends each answer with a line '.'.")
  boolean persistent;

  @Option(
      names = "--also",
      order = 6,
      paramLabel = "read,errors",
      split = ",",
      hideParamSyntax = true,
      description = "Send programs that read, or that go wrong, too.")
  List<Extra> also = new ArrayList<>();

  @Mixin SyntaxOptions syntax = new SyntaxOptions();

  Set<Extra> extras() {
    return Set.copyOf(also);
  }

  /** The engines in the order given. None has been run yet. */
  List<Entrant> entrants(Optional<BigDecimal> seconds, Terminal terminal) {
    Duration timeout =
        seconds.map(given -> Arguments.duration("--timeout", given)).orElse(DEFAULT_TIMEOUT);
    List<NamedCommand> all = withSubmissions();
    syntax.check(all.size());
    if (persistent && all.isEmpty()) {
      throw Failure.badInput("--persistent needs an engine, such as --against CMD");
    }
    List<String> options = new ArrayList<>(syntax.arguments());
    if (persistent) {
      options.add("--persistent");
    }
    also.stream().distinct().forEach(extra -> options.add("--also=" + extra));
    Notation notation = syntax.notation(terminal);
    Set<String> names = new HashSet<>();
    List<Entrant> entrants = new ArrayList<>();
    for (NamedCommand named : all) {
      String stem = named.name().orElse(named.role().option().substring(2));
      String name = stem;
      for (int copy = 2; !names.add(name); copy++) {
        name = stem + "#" + copy;
      }
      Command command =
          persistent ? new PersistentCommand(named.line()) : new ShellCommand(named.line());
      ForeignEngine engine =
          new ForeignEngine(name, named.role(), command, notation, extras(), timeout);
      entrants.add(new Entrant(engine, command, named.line(), options));
    }
    return entrants;
  }

  private List<NamedCommand> withSubmissions() {
    long places = commands.stream().filter(AgainstOptions::hasPlace).count();
    if (submissions.isPresent() == (places == 0)) {
      throw Failure.badInput("--submissions DIR goes with a command that has {submission} in it");
    }
    List<NamedCommand> all = new ArrayList<>();
    for (NamedCommand command : commands) {
      if (!hasPlace(command)) {
        all.add(command);
        continue;
      }
      Optional<String> part =
          command
              .name()
              .or(
                  () ->
                      Optional.of(command.role().option().substring(2)).filter(role -> places > 1));
      for (Path entry : entries(submissions.orElseThrow())) {
        String name = entry.getFileName() + part.map(text -> "/" + text).orElse("");
        // A relative path could look like an option, or like a command to be looked up.
        String path =
            entry.toString().matches("[/.].*|[^-].*/.*") ? entry.toString() : "./" + entry;
        all.add(
            new NamedCommand(
                command.role(), Optional.of(name), ShellLine.forSubmission(command.line(), path)));
      }
    }
    return all;
  }

  private static boolean hasPlace(NamedCommand command) {
    return command.line().contains(ShellLine.SUBMISSION);
  }

  private static List<Path> entries(Path directory) {
    if (!Files.isDirectory(directory)) {
      throw Failure.badInput(directory + ": is not a directory");
    }
    try (Stream<Path> listed = Files.list(directory)) {
      List<Path> entries =
          listed.filter(entry -> !entry.getFileName().toString().startsWith(".")).sorted().toList();
      if (entries.isEmpty()) {
        throw Failure.badInput(directory + ": holds no submission");
      }
      return entries;
    } catch (IOException e) {
      throw Failure.ofFile(directory.toString(), e);
    }
  }
}
