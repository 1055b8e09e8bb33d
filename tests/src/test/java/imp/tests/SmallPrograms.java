package imp.tests;

import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Random programs of a few commands over very few names, so that aliases, calls and jumps often
 * meet. The variables {@code h}, {@code l}, {@code ha} and {@code la} are global everywhere, and
 * the last two usually hold arrays.
 */
final class SmallPrograms {
  static final List<String> VARIABLES = List.of("h", "l", "ha", "la");

  private static final String GLOBALS = " global h, l, ha, la; ";

  private final Random random;

  SmallPrograms(Random random) {
    this.random = random;
  }

  String next() {
    return ("proc f(n, b)" + GLOBALS + block(1, true, false) + " end; ")
        + ("proc g(n, b)" + GLOBALS + block(1, true, false) + " end; ")
        + "var n := 0 in var b := la in "
        + block(2, false, false)
        + " end end";
  }

  /** Values for some variables, as the command line takes them. */
  List<String> inputs(String integer, String array) {
    return List.of(
        integer + "=" + pick("0", "0", "1", "1", "2", "40", "[1, 0]"),
        array + "=" + pick("[0, 1]", "[1, 0, 1]", "[1, 1]", "[[0, 1], [1, 0]]", "{1: 1}"));
  }

  private String block(int depth, boolean inProcedure, boolean inLoop) {
    return Stream.generate(() -> command(depth, inProcedure, inLoop))
        .limit(1 + random.nextInt(3))
        .collect(Collectors.joining("; "));
  }

  private String command(int depth, boolean inProcedure, boolean inLoop) {
    return switch (random.nextInt(depth == 0 ? 9 : 14)) {
      case 0, 1 -> pick("h", "h", "l", "n") + " := " + integer();
      case 2 -> pick("ha", "la", "b", "b") + " := " + pick(array(), "array(2 + " + atom() + ")");
      case 3, 4 -> array() + "[" + atom() + "] := " + pick(integer(), integer(), array());
      case 5, 6 ->
          pick("", "h := ", "l := ", "b := ")
              + (inProcedure ? "g(" : pick("f(", "g("))
              + (integer() + ", " + array() + ")");
      case 7 -> inProcedure ? "return " + pick(atom(), array()) : "print " + pick(atom(), array());
      case 8 -> pick("halt", "skip", inLoop ? pick("break", "continue") : "skip");
      case 9, 10, 11 -> "if " + test() + " then " + block(depth - 1, inProcedure, inLoop) + " end";
      case 12 -> "for n := 0 to " + atom() + " do " + block(depth - 1, inProcedure, true) + " done";
      default -> "while n < " + pick("l", "h", "30") + " do n := n + 1; h := h + n done";
    };
  }

  private String test() {
    return pick(
        atom() + " < " + atom(),
        atom() + " = 0",
        array() + " = " + array(),
        atom() + " < 1 and false");
  }

  private String integer() {
    return pick(
        atom(),
        atom(),
        atom() + pick(" + 0", " * 0", " + 1", " * 1", " / l"),
        array() + "[" + atom() + "]",
        "len(" + array() + ")");
  }

  private String atom() {
    return pick("0", "1", "h", "l", "l", "n");
  }

  private String array() {
    return pick("ha", "la", "b", "ha", "la", "b", pick("ha", "la", "b") + "[0]");
  }

  private String pick(String... options) {
    return options[random.nextInt(options.length)];
  }
}
