package imp.difftest.generate;

import imp.difftest.generate.Scope.Callee;
import imp.difftest.generate.Scope.Counter;
import imp.difftest.generate.Scope.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes the commands of a scope. Each begins a line, so that the reducer can drop lines. */
final class Statements {
  private static final List<String> COUNTERS = List.of("p", "i", "j", "k");
  private static final int MAX_NESTING = 3;

  private final RandomChoices dice;
  private final Habits habits;
  private final Scope scope;
  private final Operands operands;
  private int nesting;
  private int loops;

  Statements(RandomChoices dice, Habits habits, Scope scope, Operands operands) {
    this.dice = dice;
    this.habits = habits;
    this.scope = scope;
    this.operands = operands;
  }

  static String sequence(List<String> commands) {
    return String.join(";\n", commands);
  }

  static String enclose(String head, String body, String tail) {
    return head + "\n" + body.indent(2) + tail;
  }

  static String when(String condition, String body) {
    return enclose("if " + condition + " then", body, "end");
  }

  List<String> commands(int count) {
    return Stream.generate(this::command).limit(count).toList();
  }

  String block(int most) {
    nesting++;
    String text = sequence(commands(dice.between(1, most)));
    nesting--;
    return text;
  }

  private String command() {
    int roll = dice.between(0, 99);
    if (roll < 20 && nesting < MAX_NESTING) {
      return compound();
    } else if (roll < 30) {
      return when(operands.late(), surprise());
    } else if (roll < 36) {
      return optional().orElseGet(this::assignment);
    } else if (roll < 56 && !scope.callees().isEmpty()) {
      Callee callee = dice.pick(scope.callees());
      return receive(callee, operands.call(callee));
    } else if (roll < 88 && !scope.vectors().isEmpty()) {
      return dice.percent(65) ? store() : reference();
    }
    return assignment();
  }

  private String compound() {
    int roll = dice.between(0, 99);
    int turns = habits.length() > 9 && !scope.affords(habits.length()) ? 3 : habits.length();
    if (roll < 50 && scope.affords(turns) && loops < COUNTERS.size()) {
      return loop(
          turns, () -> scope.vectors().size() > 1 && dice.percent(25) ? spread() : block(2));
    } else if (roll < 60) {
      return enclose(
          "var " + operands.variable() + " := " + operands.integer() + " in", block(2), "end");
    }
    String head = "if " + operands.condition() + " then";
    return enclose(head, block(2), dice.percent(50) ? "end" : enclose("else", block(2), "end"));
  }

  /** Stores what depends on a fixed cell of the other vector, which may turn out to be the same. */
  private String spread() {
    int first = dice.between(0, 1);
    return "%s[%s mod %d] := %s[0] + 1; %s := %5$s + %4$s[0]"
        .formatted(
            scope.vectors().get(first),
            COUNTERS.get(loops - 1),
            habits.length(),
            scope.vectors().get(1 - first),
            operands.variable());
  }

  /** A loop in one of the forms that sweep an array. */
  String loop(int turns, Supplier<String> body) {
    String name = COUNTERS.get(loops++);
    int least = dice.percent(80) ? 0 : dice.between(-1, 1);
    int most = least + turns - 1;
    scope.spend(turns);
    String commands = scope.within(new Counter(name, least, most), turns, body);
    loops--;
    // A bound that is off by one shows in the last turn, when the loop has been compiled.
    int slip = habits.isRisky() && dice.percent(loops == 0 ? 35 : 5) ? 1 : 0;
    int roll = dice.between(0, 99);
    boolean descends = roll >= 80;
    int beyond = descends ? 0 : slip;
    String last =
        turns == habits.length() && !scope.vectors().isEmpty() && dice.percent(15)
            ? "len(" + operands.vectorName() + ") - " + (1 - least - beyond)
            : String.valueOf(most + beyond);
    if (descends) {
      return enclose(
          "for " + name + " := " + last + " downto " + (least - slip) + " do", commands, "done");
    } else if (roll < 40) {
      return enclose("for " + name + " := " + least + " to " + last + " do", commands, "done");
    }
    // The counter moves first if the body may continue.
    String step = name + " := " + name + " + 1";
    return commands.contains("continue")
        ? enclose(
            name + " := " + (least - 1) + ";\nwhile " + name + " < " + last + " do",
            sequence(List.of(step, commands)),
            "done")
        : enclose(
            name + " := " + least + ";\nwhile " + name + " <= " + last + " do",
            sequence(List.of(commands, step)),
            "done");
  }

  /** The commands that other features add. */
  private Optional<String> optional() {
    List<Supplier<String>> choices = new ArrayList<>();
    if (dice.has(Feature.IO) && !habits.isLong()) {
      choices.add(() -> "print " + operands.any());
      choices.add(
          () -> when(operands.late(), dice.pick(List.of("read ", "havoc ")) + operands.variable()));
    }
    if (dice.has(Feature.CHOICE)) {
      choices.add(() -> "(" + assignment() + ") or (" + assignment() + ")");
    }
    if (dice.has(Feature.JUMPS) && loops > 0) {
      choices.add(() -> when(operands.condition(), loops > 1 ? "break" : "continue"));
    }
    if (dice.has(Feature.ASSERT) && habits.isRisky()) {
      choices.add(() -> dice.pick(List.of("assert", "assume")) + " not " + operands.late());
    }
    if (!scope.results().isEmpty()) {
      choices.add(() -> when(operands.condition(), returning()));
    }
    return choices.isEmpty() ? Optional.empty() : Optional.of(dice.pick(choices).get());
  }

  private String assignment() {
    String name = operands.variable();
    if (dice.percent(12) && scope.integers().size() > 1) {
      String other = scope.integers().get(scope.integers().get(0).equals(name) ? 1 : 0);
      return name + ", " + other + " := " + other + ", " + operands.integer();
    }
    return kept(name, name + " := " + operands.integer());
  }

  private String kept(String name, String command) {
    return scope.has(Scope.SUM) && dice.percent(70)
        ? command + ";\n" + Scope.SUM + " := " + Scope.SUM + " + " + name
        : command;
  }

  /** Assigns the results of a call to variables of their kinds, or drops them. */
  String receive(Callee callee, String call) {
    List<String> targets = new ArrayList<>();
    for (Kind kind : callee.results()) {
      List<String> fitting =
          switch (kind) {
            case INTEGER -> scope.integers();
            case VECTOR -> scope.vectors();
            case ANY -> scope.has(Scope.ANY) ? List.of(Scope.ANY) : List.<String>of();
          };
      List<String> free = fitting.stream().filter(name -> !targets.contains(name)).toList();
      if (free.isEmpty() || dice.percent(5)) {
        return call;
      }
      boolean intoCell = kind == Kind.INTEGER && !scope.vectors().isEmpty() && dice.percent(15);
      targets.add(intoCell ? place() : dice.pick(free));
    }
    String command = String.join(", ", targets) + " := " + call;
    return targets.stream()
        .filter(scope.integers()::contains)
        .findFirst()
        .map(name -> kept(name, command))
        .orElse(command);
  }

  String returning() {
    return scope.results().stream()
        .map(operands::of)
        .collect(Collectors.joining(", ", "return ", ""));
  }

  /** A cell as the target of an assignment. */
  private String place() {
    String cell = operands.cell();
    return cell.startsWith("(") ? cell.substring(1, cell.length() - 1) : cell;
  }

  private String store() {
    int roll = dice.between(0, 99);
    String cell = place();
    String name = operands.variable();
    if (roll < 12) {
      String other = place();
      return cell + ", " + other + " := " + other + ", " + cell;
    } else if (roll < 24) {
      // An engine that changes a big value in place must not change the copy.
      String step = dice.percent(50) ? name : cell;
      return sequence(
          List.of(
              dice.percent(50) ? cell + " := " + name : name + " := " + cell,
              step + " := " + step + " + " + operands.steady()));
    } else if (roll < 36) {
      return cell + " := " + cell + " + " + operands.steady();
    } else if (roll < 46) {
      String index = dice.percent(50) ? name : operands.steady();
      String vector = operands.vectorName();
      return when(
          "%d <= %s and %s < len(%s) + %d"
              .formatted(-operands.slip(), index, index, vector, operands.slip()),
          vector + "[" + index + "] := " + operands.integer());
    }
    return cell + " := " + (roll < 52 ? "0" : operands.integer());
  }

  /** A command that makes arrays, or copies references to them. */
  private String reference() {
    int roll = dice.between(0, 99);
    if (roll < 25 && scope.has(Scope.LIST)) {
      String name = operands.variable();
      return dice.percent(60)
          ? "%1$s := [%2$s, %1$s]".formatted(Scope.LIST, operands.integer())
          : when(
              Scope.LIST + " != 0",
              kept(name, "%2$s, %1$s := %1$s[0], %1$s[1]".formatted(Scope.LIST, name)));
    } else if (roll < 45 && scope.has(Scope.BOX)) {
      return operands.boxCell() + " := " + operands.any();
    } else if (roll < 60 && scope.has(Scope.ANY)) {
      return Scope.ANY + " := " + operands.any();
    } else if (roll < 75 && scope.has(Scope.TABLE)) {
      return operands.row() + " := " + operands.of(Kind.VECTOR);
    } else if (roll < 85 && scope.vectors().size() > 1) {
      return "%1$s, %2$s := %2$s, %1$s".formatted(scope.vectors().get(0), scope.vectors().get(1));
    }
    return operands.vectorName() + " := " + operands.of(Kind.VECTOR);
  }

  /** Breaks a habit that the profile has seen. */
  private String surprise() {
    int roll = dice.between(0, 99);
    boolean hasArrays = !scope.vectors().isEmpty();
    if (hasArrays && habits.isRisky() && dice.percent(45)) {
      return mishap();
    } else if (roll < 35 && hasArrays) {
      return place() + " := " + operands.big();
    } else if (roll < 50 && hasArrays) {
      return reference();
    } else if (roll < 62 && !scope.results().isEmpty()) {
      return scope.results().stream()
          .map(kind -> kind == Kind.INTEGER ? operands.big() : operands.of(kind))
          .collect(Collectors.joining(", ", "return ", ""));
    } else if (roll >= 95 && !habits.isLong()) {
      return "halt";
    }
    return operands.variable() + " := " + operands.big();
  }

  /** In a program that may go wrong, often a command that makes it do so late. */
  Optional<String> lateMishap() {
    return habits.isRisky() && !scope.vectors().isEmpty() && dice.percent(50)
        ? Optional.of(when(operands.late(), mishap()))
        : Optional.empty();
  }

  /** A surprise after which the run will probably go wrong. */
  private String mishap() {
    if (scope.has(Scope.OFFSET) && dice.percent(55)) {
      return Scope.OFFSET + " := " + dice.edgeIndex();
    }
    String vector = operands.vectorName();
    return switch (dice.between(0, 5)) {
      case 0 -> vector + " := array(" + (habits.length() - 1) + ")";
      case 1 -> vector + " := array(" + dice.edgeIndex() + ")";
      case 2 -> vector + " := array()";
      case 3 -> vector + " := " + operands.leaf();
      case 4 -> operands.variable() + " := " + vector;
      default -> place() + " := " + vector;
    };
  }
}
