package imp.cli.compare;

import imp.difftest.foreign.Role;
import java.io.File;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A command line from an option, with the name that it was given as {@code NAME=CMD}. */
record NamedCommand(Role role, Optional<String> name, String line) {
  private static final Pattern NAMED = Pattern.compile("(?s)([\\p{L}\\p{N}_.@+-]+)=(\\S.*)");

  static NamedCommand parse(Role role, String argument) {
    Matcher named = NAMED.matcher(argument);
    return named.matches() && !setsVariable(named.group(1), named.group(2))
        ? new NamedCommand(role, Optional.of(named.group(1)), named.group(2))
        : new NamedCommand(role, Optional.empty(), argument);
  }

  /** To the shell, {@code LANG=C cmd} and {@code f={}; cmd $f} are whole commands. */
  private static boolean setsVariable(String name, String rest) {
    if (!name.matches("[A-Za-z_]\\w*")) {
      return false;
    } else if (Pattern.compile("\\$\\{?" + name + "\\b").matcher(rest).find()) {
      return true;
    }
    String[] words = rest.split("\\s+", 3);
    boolean commandFollows = words.length > 1 && (isCommand(words[1]) || words[1].contains("="));
    return name.equals(name.toUpperCase(Locale.ROOT))
        ? commandFollows || !isCommand(words[0])
        : words.length > 1
            && !words[1].contains("/")
            && isCommand(words[1])
            && !isCommand(words[0]);
  }

  private static boolean isCommand(String word) {
    Stream<File> places =
        word.contains("/")
            ? Stream.of(new File(word))
            : Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
                .map(directory -> new File(directory, word));
    return places.anyMatch(file -> file.isFile() && file.canExecute());
  }
}
