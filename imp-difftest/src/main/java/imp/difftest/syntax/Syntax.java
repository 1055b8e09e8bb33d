package imp.difftest.syntax;

import imp.frontend.core.Com;
import imp.frontend.core.DeepStack;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The language of somebody else's engine.
 *
 * @param spellings how each construct that the engine has is written
 * @param isGreedy whether an open body runs on to the end of the enclosing block
 * @param ignored lines of output that mean nothing, in which {@code *} stands for any text
 */
public record Syntax(
    Map<Construct, String> spellings, Brackets brackets, boolean isGreedy, List<String> ignored) {
  /** Which operands are put in a group. */
  public enum Brackets {
    /** Those that precedence requires. */
    NEEDED,
    /** Those that have an operator of their own. */
    COMPOUND,
    /** Numbers and variables too, as in Isabelle's terms. */
    ALL;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** Has no construct at all. */
  public static final Syntax EMPTY = new Syntax(Map.of(), Brackets.NEEDED, false, List.of());

  /** Our own dialect, which needs no declarations. */
  public static final Syntax USUAL =
      new Syntax(
          Stream.of(Construct.values())
              .filter(construct -> construct != Construct.DECLARE)
              .collect(Collectors.toMap(construct -> construct, Construct::usual)),
          Brackets.NEEDED,
          false,
          List.of());

  public Syntax {
    spellings = Map.copyOf(spellings);
    ignored = List.copyOf(ignored);
  }

  public boolean has(Construct construct) {
    return spellings.containsKey(construct);
  }

  /** Whether the construct's last part has nothing after it to mark its end. */
  public boolean isOpen(Construct construct) {
    return spellings.getOrDefault(construct, "").matches("(?s).*\\$\\d");
  }

  /** The constructs of a program's meaning that the engine does not have. */
  public List<Construct> lacking() {
    return Stream.of(Construct.values())
        .filter(construct -> construct != Construct.DECLARE && construct != Construct.BLOCK)
        .filter(construct -> !has(construct))
        .toList();
  }

  public Syntax with(Construct construct, String spelling) {
    Map<Construct, String> more = new HashMap<>(spellings);
    more.put(construct, spelling);
    return new Syntax(more, brackets, isGreedy, ignored);
  }

  public Syntax without(Construct construct) {
    Map<Construct, String> fewer = new HashMap<>(spellings);
    fewer.remove(construct);
    return new Syntax(fewer, brackets, isGreedy, ignored);
  }

  public Syntax withBrackets(Brackets other) {
    return new Syntax(spellings, other, isGreedy, ignored);
  }

  public Syntax withGreedyBodies(boolean greedy) {
    return new Syntax(spellings, brackets, greedy, ignored);
  }

  public Syntax ignoring(String pattern) {
    List<String> more = Stream.concat(ignored.stream(), Stream.of(pattern)).distinct().toList();
    return new Syntax(spellings, brackets, isGreedy, more);
  }

  /** Whether a line of the engine's output means nothing. */
  public boolean ignores(String line) {
    return ignored.stream().anyMatch(pattern -> fits(pattern, line.strip()));
  }

  /**
   * A program with the same meaning in this syntax. Its variables must all start at 0.
   *
   * @throws Unwritable if there is none
   */
  public String write(Com program) {
    return DeepStack.call(() -> new CommandWriter(this).program(Rewording.of(program, this)));
  }

  /** A program like this one, though of another meaning, that keeps to what can be written. */
  public Com restrict(Com program) {
    return DeepStack.call(() -> new Restriction(this).command(program));
  }

  /** Fills in a spelling. A part of several lines is indented as the line that it starts in. */
  String spell(Construct construct, String... parts) {
    String spelling = spellings.get(construct);
    if (spelling == null) {
      throw new Unwritable("'" + construct + "'");
    }
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < spelling.length(); i++) {
      int part = i + 1 < spelling.length() ? spelling.charAt(i + 1) - '1' : -1;
      if (spelling.charAt(i) == '$' && part >= 0 && part < parts.length) {
        String line = spelling.substring(spelling.lastIndexOf('\n', i) + 1);
        String indent = line.substring(0, line.length() - line.stripLeading().length());
        text.append(parts[part].replace("\n", "\n" + indent));
        i++;
      } else {
        text.append(spelling.charAt(i));
      }
    }
    return text.toString();
  }

  private static boolean fits(String pattern, String line) {
    String[] pieces = pattern.split("\\*", -1);
    if (pieces.length == 1 || !line.startsWith(pieces[0])) {
      return line.equals(pattern);
    }
    int from = pieces[0].length();
    for (int i = 1; i < pieces.length - 1; i++) {
      int found = line.indexOf(pieces[i], from);
      if (found < 0) {
        return false;
      }
      from = found + pieces[i].length();
    }
    return line.substring(from).endsWith(pieces[pieces.length - 1]);
  }
}
