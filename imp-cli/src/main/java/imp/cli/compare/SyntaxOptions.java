package imp.cli.compare;

import imp.cli.io.Failure;
import imp.cli.io.OutputFiles;
import imp.cli.io.SourceFiles;
import imp.cli.io.Terminal;
import imp.difftest.compare.CannotTest;
import imp.difftest.foreign.Notation;
import imp.difftest.foreign.SetUp;
import imp.difftest.syntax.Syntax;
import imp.difftest.syntax.SyntaxFile;
import imp.frontend.printer.Dialect;
import imp.frontend.text.SafeText;
import imp.frontend.text.Source;
import imp.frontend.text.SourceException;
import java.io.File;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Option;

/** The options that say how source is written for other people's engines. */
final class SyntaxOptions {
  private static final String AUTO = "auto";

  @Option(
      names = "--syntax",
      order = 7,
      paramLabel = "DIALECT|FILE|auto",
      description =
          "How source is written for those commands: imp (the default), k, isabelle, as a file describes, or as trials show.")
  Optional<String> syntax = Optional.empty();

  @Option(
      names = "--save-syntax",
      order = 8,
      paramLabel = "FILE",
      description = "Write what --syntax auto finds.")
  Optional<Path> saved = Optional.empty();

  boolean learns() {
    return syntax.filter(AUTO::equalsIgnoreCase).isPresent();
  }

  void check(int engines) {
    if (saved.isPresent() && (!learns() || engines != 1)) {
      throw Failure.badInput("--save-syntax needs --syntax auto and exactly one engine");
    } else if (learns() && engines == 0) {
      throw Failure.badInput("--syntax auto needs an engine, such as --against 'CMD {}'");
    }
  }

  /** The arguments that give the same syntax to another command. */
  List<String> arguments() {
    return saved.map(Path::toString).or(() -> syntax).map(word -> "--syntax=" + word).stream()
        .toList();
  }

  /** Whether a file or trials give the syntax, in which case it has no procedures or arrays. */
  boolean isDescribed() {
    return syntax.isPresent() && dialect().isEmpty();
  }

  /** The notation, as far as it is known before any engine runs. */
  Notation notation(Terminal terminal) {
    if (!isDescribed() || learns()) {
      return new Notation.BuiltIn(dialect());
    }
    String file = syntax.orElseThrow();
    if (!new File(file).exists()) {
      throw Failure.badInput(
          "--syntax takes imp, k, isabelle, auto or a file, and there is no file "
              + SafeText.quoted(file));
    }
    Source source = SourceFiles.read(file, terminal);
    try {
      return new Notation.Described(SyntaxFile.read(source.text()));
    } catch (SourceException e) {
      throw Failure.at(source, e);
    }
  }

  /**
   * The engine as it is to be tested: in its own syntax if that was asked for, and seen to work.
   *
   * @throws CannotTest if it fails the simplest program
   */
  Entrant setUp(Entrant entrant, Terminal terminal) {
    if (!learns()) {
      try {
        SetUp.check(entrant.engine());
      } catch (CannotTest e) {
        boolean mayHelp =
            syntax.isEmpty() && String.valueOf(e.getMessage()).startsWith(SetUp.FAILS);
        throw mayHelp
            ? new CannotTest(e.getMessage() + " (for another dialect, try --syntax auto)")
            : e;
      }
    }
    return learn(entrant, terminal);
  }

  /** Finds the engine's syntax, if that was asked for, and says what it is. */
  Entrant learn(Entrant entrant, Terminal terminal) {
    if (!learns()) {
      return entrant;
    }
    Syntax found = SetUp.learn(entrant.engine());
    if (Thread.currentThread().isInterrupted()) {
      return entrant;
    }
    String text = SyntaxFile.write(found);
    terminal.status("");
    terminal.error(
        Stream.concat(
                Stream.of(
                    "the syntax of "
                        + entrant.name()
                        + (text.isEmpty() ? " is ours" : " differs from ours:")),
                text.lines().map(line -> "    " + line))
            .map(SafeText::of)
            .collect(Collectors.joining("\n")));
    saved.ifPresent(file -> OutputFiles.replace(file, text.getBytes(StandardCharsets.UTF_8)));
    return entrant.speaking(found);
  }

  private Optional<Dialect> dialect() {
    return Stream.of(Dialect.values())
        .filter(dialect -> syntax.filter(dialect.toString()::equalsIgnoreCase).isPresent())
        .findFirst();
  }
}
