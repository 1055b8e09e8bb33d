package imp.cli.run;

import imp.cli.options.LanguageOption;
import imp.cli.options.Numbers;
import imp.embed.pipeline.EngineKind;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;

/**
 * Reads the usual arguments of {@code imp run} without picocli, which takes as long to start as the
 * JVM does. It gives no messages: whatever is unusual or wrong is left to picocli.
 */
public final class UsualArguments {
  private final RunCommand command = new RunCommand();
  private final Iterator<String> words;

  private UsualArguments(List<String> words) {
    this.words = words.iterator();
  }

  /** The command as picocli would fill it in, or nothing if picocli is needed. */
  public static Optional<RunCommand> parse(List<String> words) {
    return new UsualArguments(words).takeAll();
  }

  private Optional<RunCommand> takeAll() {
    try {
      while (words.hasNext()) {
        if (!take(words.next())) {
          return Optional.empty();
        }
      }
      return Optional.of(command);
    } catch (NumberFormatException e) {
      return Optional.empty();
    }
  }

  private boolean take(String word) {
    int equals = word.indexOf('=');
    if (!word.startsWith("-") || word.equals("-")) {
      command.programOptions.addWord(word);
    } else if (word.equals("--json")) {
      command.json = true;
    } else if (word.equals("--stats")) {
      command.stats = true;
    } else if (word.equals("-O0") || word.equals("-O1")) {
      return takeOption("-O", word.substring(2));
    } else if (equals >= 0) {
      return takeOption(word.substring(0, equals), word.substring(equals + 1));
    } else {
      return words.hasNext() && takeOption(word, words.next());
    }
    return true;
  }

  private boolean takeOption(String name, String value) {
    // picocli has rules of its own for a value that is empty or could be an option.
    if (value.isEmpty() || value.startsWith("-")) {
      return false;
    }
    switch (name) {
      case "-e" -> command.programOptions.setInline(value);
      case "--show" -> command.show.add(value);
      case "-O" -> command.level = Numbers.toInt(value);
      case "--max-bits" -> command.programOptions.dialect().setMaxBits(Numbers.toInt(value));
      case "--max-depth" -> command.limitOptions.space().setMaxDepth(Numbers.toInt(value));
      case "--max-cells" -> command.limitOptions.space().setMaxCells(Numbers.toInt(value));
      case "--fuel" -> command.limitOptions.setFuel(Numbers.toLong(value));
      case "--timeout" -> command.limitOptions.setTimeout(Numbers.toDecimal(value));
      case "--seed" -> command.limitOptions.setSeed(Numbers.toLong(value));
      case "--lang" -> {
        command.programOptions.dialect().language().set(LanguageOption.Language.FUNC);
        return value.equals("func");
      }
      default -> {
        return name.equals("--engine") && takeEngine(value);
      }
    }
    return true;
  }

  private boolean takeEngine(String name) {
    for (EngineKind engine : EngineKind.values()) {
      if (engine.toString().equals(name)) {
        command.engine = engine;
        return true;
      }
    }
    return false;
  }
}
