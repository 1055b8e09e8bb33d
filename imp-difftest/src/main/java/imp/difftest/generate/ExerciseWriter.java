package imp.difftest.generate;

import imp.frontend.core.Relation;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** Writes one short program on a {@link Topic}. It sets each variable before it reads it. */
final class ExerciseWriter {
  /** Some names begin as keywords do, which misleads a careless scanner. */
  private static final List<List<String>> NAMES =
      List.of(
          List.of("a", "b", "x", "y"),
          List.of("a", "b", "x", "y"),
          List.of("m", "n", "r", "s"),
          List.of("first", "other", "result", "sum"),
          List.of("order", "notes", "iffy", "double"));

  private static final List<Integer> WIDTHS = List.of(31, 32, 53, 63, 64, 70);

  private final RandomChoices dice;
  private final Set<Feature> allowed;
  private final Set<Feature> used = EnumSet.of(Feature.CORE);

  /** The two inputs, and the two results. */
  private final String a;

  private final String b;
  private final String x;
  private final String y;

  ExerciseWriter(RandomChoices dice, Set<Feature> allowed) {
    this.dice = dice;
    this.allowed = allowed;
    List<String> names = dice.pick(NAMES);
    a = names.get(0);
    b = names.get(1);
    x = names.get(2);
    y = names.get(3);
  }

  /** The features that were drawn on. */
  Set<Feature> features() {
    return used;
  }

  String program(Topic topic) {
    return switch (topic) {
      case OPERATORS -> seq(inputs(2, 9), set(x, terms()), set(y, terms()));
      case COMPARISONS -> seq(inputs(0, 2), decide(x, comparison()), decide(y, comparison()));
      case CONNECTIVES -> seq(inputs(0, 2), decide(x, condition()), decide(y, condition()));
      case LARGE_NUMBERS -> largeNumbers();
      case LOOPS -> seq(set(x, "0"), loop("i", dice.percent(30) ? 0 : dice.between(1, 5)));
      case CONDITIONALS -> seq(inputs(0, 2), set(x, "0"), conditional(dice.between(1, 2)));
      case VARIABLES -> variables();
      case DIVISION -> seq(set(x, division()), set(y, division()));
      case SHORT_CIRCUIT -> shortCircuit();
      case LONG_LOOPS -> longLoop();
      case INPUT_AND_OUTPUT -> inputAndOutput();
      case ERRORS -> seq(inputs(0, 0), error(), set(y, "1"));
    };
  }

  private boolean uses(Feature feature, int percent) {
    boolean isUsed = allowed.contains(feature) && dice.percent(percent);
    if (isUsed) {
      used.add(feature);
    }
    return isUsed;
  }

  private static String seq(String... commands) {
    return String.join("; ", commands);
  }

  private static String set(String name, String value) {
    return name + " := " + value;
  }

  private static String add(String name, String amount) {
    return set(name, name + " + " + amount);
  }

  private static String decide(String name, String condition) {
    return "if %s then %s := 1 else %s := 2 end".formatted(condition, name, name);
  }

  private String number(int least, int most) {
    return Integer.toString(dice.between(least, most));
  }

  private String inputs(int least, int most) {
    return seq(set(a, number(least, most)), set(b, number(least, most)));
  }

  private String operand(int least, int most) {
    return dice.percent(40) ? dice.pick(List.of(a, b)) : number(least, most);
  }

  private String operator() {
    return uses(Feature.ARITH, 85)
        ? dice.pick(List.of("-", "-", "-", "*", "*", "*", "/", "/", "%", "div", "mod"))
        : "+";
  }

  /** Several operators in a row, so that the way in which they group decides the value. */
  private String terms() {
    StringBuilder text = new StringBuilder(uses(Feature.ARITH, 25) ? "-" : "");
    text.append(text.isEmpty() && dice.percent(50) ? number(20, 99) : operand(2, 9));
    for (int more = dice.between(2, 3); more > 0; more--) {
      text.append(' ').append(operator()).append(' ');
      text.append(
          dice.percent(12) ? "(" + operand(2, 9) + " + " + operand(2, 9) + ")" : operand(2, 9));
    }
    return text.toString();
  }

  private String comparison() {
    String relation =
        uses(Feature.COMPARE, 80) ? dice.pick(List.of(Relation.values())).symbol() : "<";
    String left = dice.pick(List.of(a, b));
    String right = dice.percent(50) ? number(0, 2) : left.equals(a) ? b : a;
    return (dice.percent(15) ? left + " + 1" : left) + " " + relation + " " + right;
  }

  private String condition() {
    StringBuilder text = new StringBuilder(literal());
    for (int more = dice.between(1, 2); more > 0; more--) {
      text.append(uses(Feature.COMPARE, more == 2 ? 75 : 30) ? " or " : " and ").append(literal());
    }
    return dice.percent(10) ? "not (" + text + ")" : text.toString();
  }

  private String literal() {
    String atom = uses(Feature.COMPARE, 15) ? Boolean.toString(dice.percent(50)) : comparison();
    return dice.percent(30) ? "not " + atom : atom;
  }

  private String largeNumbers() {
    int width = dice.pick(WIDTHS);
    BigInteger edge =
        BigInteger.ONE.shiftLeft(width).subtract(BigInteger.valueOf(dice.between(1, 3)));
    if (dice.percent(25)) {
      return seq(set(x, "1"), counted("i", width + 1, add(x, x)));
    } else if (!uses(Feature.ARITH, 70)) {
      return seq(
          set(a, edge.toString()), set(x, a + " + " + number(3, 9)), decide(y, a + " < " + x));
    }
    return seq(
        set(a, edge.toString()),
        set(x, dice.pick(List.of(a + " * " + a, "0 - " + a + " - 9", a + " * " + number(2, 9)))),
        set(y, x + " / " + number(3, 7)),
        set(b, x + dice.pick(List.of(" % ", " div ", " mod ")) + number(3, 7)));
  }

  /** Python has stack for 1,000 calls, and Java for some 10,000. */
  private String longLoop() {
    int turns = dice.percent(85) ? dice.between(1100, 1500) : 12_000;
    return seq(set(x, "0"), "while %s < %s do %s done".formatted(x, turns, add(x, "1")));
  }

  private static String counted(String counter, int turns, String body) {
    return seq(
        set(counter, "0"),
        "while %s < %s do %s; %s done".formatted(counter, turns, add(counter, "1"), body));
  }

  private String loop(String counter, int turns) {
    List<String> body = new ArrayList<>();
    if (counter.equals("i") && dice.percent(35)) {
      body.add(loop("j", dice.between(0, 3)));
    }
    if (uses(Feature.JUMPS, 50)) {
      String jump = dice.pick(List.of("break", "continue"));
      body.add("if %s < %s then %s end".formatted(number(0, 2), counter, jump));
    }
    if (uses(Feature.ASSERT, 15)) {
      body.add("assert 0 < " + counter);
    }
    body.add(add(x, counter));
    String commands = String.join("; ", body);
    return uses(Feature.JUMPS, 25)
        ? seq(
            set(counter, "0"),
            "repeat %s; %s until %s < %s + 1"
                .formatted(add(counter, "1"), commands, turns, counter))
        : counted(counter, turns, commands);
  }

  private String conditional(int depth) {
    String yes = depth > 0 && dice.percent(85) ? conditional(depth - 1) : set(x, number(1, 4));
    String no =
        dice.percent(15)
            ? "skip"
            : depth > 0 && dice.percent(25) ? conditional(0) : set(x, number(5, 9));
    boolean hasElse = dice.percent(depth > 0 ? 45 : 75);
    return "if " + comparison() + " then " + yes + (hasElse ? " else " + no : "") + " end";
  }

  private String variables() {
    String copy = seq(set(x, a), dice.percent(50) ? add(a, "1") : add(x, "1"));
    String swap = seq(set(x, a), set(a, b), set(b, x));
    String inner = dice.pick(List.of(copy, copy, swap, set(x, a + " + " + b)));
    String placed =
        dice.pick(
            List.of(
                inner,
                "if 0 < %s then %s else %s end".formatted(a, inner, set(x, "1")),
                counted("i", 2, inner)));
    return seq(inputs(1, 9), placed, set(y, x + " + " + a));
  }

  private String division() {
    used.add(Feature.ARITH);
    return dice.between(-20, 20)
        + dice.pick(List.of(" / ", " % ", " div ", " mod "))
        + dice.pick(List.of(-7, -3, -2, 2, 3, 5));
  }

  private String shortCircuit() {
    used.add(Feature.ARITH);
    String risk = "0 < " + number(5, 20) + dice.pick(List.of(" / ", " / ", " % ", " div ")) + a;
    String guard =
        uses(Feature.COMPARE, 70) ? dice.pick(List.of(" != 0 and ", " = 0 or ")) : " < 0 and ";
    return seq(set(a, dice.percent(80) ? "0" : number(1, 3)), decide(x, a + guard + risk));
  }

  private String inputAndOutput() {
    used.add(Feature.IO);
    String start = dice.percent(50) ? seq("read " + a, "read " + b) : inputs(1, 9);
    String shown = dice.percent(25) ? "print \"sum\"" : "print " + a;
    return seq(start, shown, counted("i", dice.between(0, 2), "print i + " + b));
  }

  private String error() {
    if (uses(Feature.ASSERT, allowed.contains(Feature.ARITH) ? 30 : 100)) {
      return "assert " + a + " < " + b;
    }
    used.add(Feature.ARITH);
    String risk = number(0, 9) + dice.pick(List.of(" / ", " % ", " div ", " mod ")) + a;
    return dice.percent(60) ? set(x, risk) : decide(x, risk + " < 1");
  }
}
