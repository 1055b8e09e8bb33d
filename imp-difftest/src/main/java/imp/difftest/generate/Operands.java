package imp.difftest.generate;

import imp.difftest.generate.Scope.Callee;
import imp.difftest.generate.Scope.Counter;
import imp.difftest.generate.Scope.Kind;
import imp.frontend.core.Operator;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes the expressions and conditions of a scope, with cells and calls among their leaves. */
final class Operands {
  /** These are large, so that a wrong value seldom has the same remainder as the right one. */
  private static final List<Long> MODULI =
      List.of(1009L, 65_537L, 1_000_000_007L, 1L << 32, (1L << 61) - 1, Long.MAX_VALUE);

  private final RandomChoices dice;
  private final Habits habits;
  private final Scope scope;

  /** How many cells and calls enclose what is being written. */
  private int nesting;

  Operands(RandomChoices dice, Habits habits, Scope scope) {
    this.dice = dice;
    this.habits = habits;
    this.scope = scope;
  }

  String variable() {
    return dice.pick(scope.integers());
  }

  String literal() {
    return dice.percent(habits.widePercent())
        ? dice.integer().toString()
        : String.valueOf(dice.between(0, 9));
  }

  /** A value at the edge of a word or beyond it, which needs no literal that is beyond it. */
  String big() {
    return dice.percent(40)
        ? dice.ofBits(63).toString()
        : "(" + dice.ofBits(63) + " * " + dice.ofBits(dice.percent(50) ? 2 : 63) + ")";
  }

  String integer() {
    String value = integer(dice.between(0, 2));
    if (!dice.percent(habits.boundedPercent())) {
      return value;
    }
    return value + " mod " + (dice.percent(80) ? dice.pick(MODULI) : dice.divisor());
  }

  private String integer(int depth) {
    if (depth == 0) {
      return leaf();
    }
    Operator operator = dice.operator();
    // A factor that is never assigned keeps values from growing without measure.
    String right =
        operator.hasDivisor() && !(risks() && dice.percent(30))
            ? dice.divisor().toString()
            : operator == Operator.MUL ? steady() : integer(dice.between(0, depth - 1));
    return "(" + integer(depth - 1) + " " + operator.symbol() + " " + right + ")";
  }

  String leaf() {
    int roll = nesting < 2 ? dice.between(0, 99) : 99;
    if (roll < 35 && !scope.vectors().isEmpty()) {
      return roll < 3 ? "len(" + vector() + ")" : cell();
    } else if (roll >= 35 && roll < 50) {
      return callFor(Kind.INTEGER).orElseGet(this::variable);
    }
    return dice.percent(55) ? variable() : steady();
  }

  String steady() {
    return scope.counters().isEmpty() || dice.percent(45)
        ? literal()
        : dice.pick(scope.counters()).name();
  }

  String condition() {
    int roll = dice.between(0, 99);
    if (roll < 12 && scope.has(Scope.ANY)) {
      return any() + (dice.percent(50) ? " = " : " != ") + any();
    } else if (roll >= 85) {
      return (dice.percent(25) ? "not " : "")
          + comparison()
          + (dice.percent(50) ? " and " : " or ")
          + comparison();
    }
    return comparison();
  }

  private String comparison() {
    return dice.percent(30)
        ? leaf() + " mod " + dice.between(2, 4) + " = 0"
        : integer(dice.between(0, 1)) + " " + dice.relation().symbol() + " " + leaf();
  }

  /** Holds only when compiled code has been made for the turns or calls before. */
  String late() {
    if (scope.counters().isEmpty()) {
      return condition();
    }
    Counter clock = scope.counters().get(0);
    boolean countsDown = clock.name().equals(Scope.DEPTH) && dice.percent(50);
    int most = Math.max(0, clock.most());
    int moment = countsDown ? dice.between(0, most / 3) : dice.between(most / 2, most);
    return clock.name() + (dice.percent(75) ? " = " : countsDown ? " < " : " > ") + moment;
  }

  String vectorName() {
    return dice.pick(scope.vectors());
  }

  String vector() {
    if (scope.has(Scope.TABLE) && dice.percent(20)) {
      return row();
    }
    return nesting < 2 && dice.percent(5)
        ? callFor(Kind.VECTOR).orElseGet(this::vectorName)
        : vectorName();
  }

  String row() {
    return Scope.TABLE + "[" + steady() + " mod 2]";
  }

  String newVector() {
    return habits.length() <= 4 && dice.percent(50)
        ? nested(() -> "[" + list(habits.length(), this::leaf) + "]")
        : "array(" + (habits.length() + (dice.percent(80) ? 0 : dice.between(1, 3))) + ")";
  }

  /** A cell that usually holds an integer. */
  String cell() {
    return nested(
        () -> {
          if (scope.has(Scope.OPEN) && dice.percent(35)) {
            return Scope.OPEN + "[" + openIndex() + "]";
          }
          return dice.percent(3) ? "(*" + vectorName() + ")" : vector() + "[" + index() + "]";
        });
  }

  private String index() {
    int length = habits.length();
    List<Counter> fitting =
        scope.counters().stream()
            .filter(counter -> habits.isRisky() || !counter.name().equals(Scope.DEPTH))
            .filter(counter -> counter.most() - counter.least() < length)
            .toList();
    String index;
    if (!fitting.isEmpty() && dice.percent(70)) {
      Counter counter = dice.pick(fitting);
      // The counter's range touches the first cell or the last.
      int shift = dice.percent(50) ? -counter.least() : length - 1 - counter.most();
      index =
          dice.percent(25)
              ? (length - 1 - shift) + " - " + counter.name()
              : counter.name() + (shift == 0 ? "" : " + " + shift);
    } else if (dice.percent(25)) {
      index = String.valueOf(dice.percent(50) ? 0 : length - 1);
    } else {
      index = integer(dice.between(0, 1)) + (risks() ? " % " : " mod ") + (length + slip());
    }
    if (risks()) {
      return index + (dice.percent(50) ? " + 1" : " - 1");
    }
    return scope.has(Scope.OFFSET) && dice.percent(40) ? index + " + " + Scope.OFFSET : index;
  }

  private String openIndex() {
    if (dice.percent(habits.sparsePercent())) {
      return dice.percent(50) ? steady() + " * " + dice.integer() : dice.edgeIndex().toString();
    }
    return dice.percent(70) ? steady() + " + " + dice.between(-1, 2) : index();
  }

  /** A value of any kind. */
  String any() {
    int roll = dice.between(0, 99);
    if (roll < 30 && scope.has(Scope.ANY)) {
      return Scope.ANY;
    } else if (roll < 50 && scope.has(Scope.BOX)) {
      return dice.percent(25) ? Scope.BOX : boxCell();
    } else if (roll < 70 && !scope.vectors().isEmpty()) {
      return dice.percent(10) ? "alloc()" : vector();
    } else if (roll < 80 && nesting < 2) {
      return callFor(Kind.ANY).orElseGet(this::big);
    }
    return leaf();
  }

  String boxCell() {
    return Scope.BOX + "[" + steady() + " mod 2]";
  }

  String of(Kind kind) {
    return switch (kind) {
      case INTEGER -> integer();
      case VECTOR -> scope.vectors().isEmpty() || dice.percent(15) ? newVector() : vector();
      case ANY -> any();
    };
  }

  private Optional<String> callFor(Kind kind) {
    List<Callee> fitting =
        scope.callees().stream().filter(callee -> callee.results().equals(List.of(kind))).toList();
    return fitting.isEmpty() ? Optional.empty() : Optional.of(call(dice.pick(fitting)));
  }

  String call(Callee callee) {
    scope.spend(callee.cost());
    if (callee.depth() > 0) {
      return call(callee, String.valueOf(callee.depth()));
    }
    return call(callee, scope.counters().isEmpty() ? literal() : scope.counters().get(0).name());
  }

  String call(Callee callee, String depth) {
    List<String> arguments = new ArrayList<>(List.of(depth));
    for (String parameter : callee.parameters()) {
      arguments.add(nested(() -> of(kindOf(parameter))));
    }
    return callee.name() + "(" + String.join(", ", arguments) + ")";
  }

  private static Kind kindOf(String name) {
    return Scope.VECTORS.contains(name)
        ? Kind.VECTOR
        : name.equals(Scope.ANY) ? Kind.ANY : Kind.INTEGER;
  }

  /** Whether to write something here that may well go wrong. */
  boolean risks() {
    return habits.isRisky() && dice.percent(3);
  }

  /** Seldom 1: the error in a bound that is off by one. */
  int slip() {
    return risks() ? 1 : 0;
  }

  private String nested(Supplier<String> inner) {
    nesting++;
    String text = inner.get();
    nesting--;
    return text;
  }

  static String list(int count, Supplier<String> item) {
    return Stream.generate(item).limit(count).collect(Collectors.joining(", "));
  }
}
