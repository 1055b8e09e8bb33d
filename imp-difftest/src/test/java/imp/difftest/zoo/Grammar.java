package imp.difftest.zoo;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The dialects of the zoo's engines. Each takes only its own words, and so lacks the rest. */
enum Grammar {
  OURS(
      "; := skip if then else elif end while do done repeat until break continue assert read print"
          + " true false not and or = != < <= > >= + - * / % div mod",
      "", "x = 1"),
  /** Closes loops with {@code end}, has no {@code skip}, and prints a heading. */
  ENDS(
      "; := if then else end while do done>end not and or = != < <= > >= + - * /",
      "Final values:\nsteps = 12\n",
      "x: 1"),
  /** Open bodies of one command, and only the papers' operators. */
  KLEIN(
      "; := skip>SKIP if>IF then>THEN else>ELSE while>WHILE do>DO true>TRUE false>FALSE not>¬ and>∧ < + ->− *>×",
      "",
      "x = 1, y = 2"),
  FOUNDATIONS(
      ";>;; :=>::= skip>SKIP if>TEST then>THEN else>ELSE end>FI while>WHILE do>DO done>END not>~ and>&& = <= + - *",
      "",
      "json"),
  /** Line ends separate commands, bodies are open, and {@code else} is optional. */
  PASCAL(
      ";>¶ :=>← if then else while do repeat until not and or = !=><> < <= > >= + - * div mod",
      "Result\n",
      "x = 1"),
  K("; :=>= if else while not>! and>&& <= + /", "<state>\n", "x |-> 1"),
  ISABELLE(";>;; :=>::= skip>SKIP if>IF then>THEN else>ELSE while>WHILE do>DO", "", "x = 1");

  private final String words;
  private final String heading;
  private final String layout;

  /** A word {@code a>b} says that our {@code a} is spelled {@code b}. */
  Grammar(String words, String heading, String layout) {
    this.words = words;
    this.heading = heading;
    this.layout = layout;
  }

  /** Each of our words that the dialect has, with its spelling. */
  Map<String, String> spellings() {
    Map<String, String> spellings = new HashMap<>();
    for (String word : words.split(" ", -1)) {
      int arrow = word.indexOf('>', 1);
      spellings.put(arrow < 0 ? word : word.substring(0, arrow), word.substring(arrow + 1));
    }
    return spellings;
  }

  boolean isOpen() {
    return this == KLEIN || this == PASCAL || this == ISABELLE;
  }

  String show(Map<String, BigInteger> state) {
    Function<String, Stream<String>> each =
        form -> state.entrySet().stream().map(e -> form.formatted(e.getKey(), e.getValue()));
    return heading
        + switch (layout) {
          case "json" ->
              each.apply("  \"%s\": %s").collect(Collectors.joining(",\n", "{\n", "\n}"));
          case "x = 1, y = 2" -> each.apply("%s = %s").collect(Collectors.joining(", "));
          default -> each.apply(layout.replaceAll("[x1]", "%s")).collect(Collectors.joining("\n"));
        };
  }
}
