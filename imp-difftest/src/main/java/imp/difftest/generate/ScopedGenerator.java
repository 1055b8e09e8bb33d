package imp.difftest.generate;

import imp.difftest.generate.Scope.Callee;
import imp.difftest.generate.Scope.Counter;
import imp.difftest.generate.Scope.Kind;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Generates programs with procedures or arrays, which get hot by a loop or by recursion. It writes
 * text and not a tree, as only text has the sugar: {@code for}, {@code var}, parallel assignment,
 * and calls inside expressions.
 */
final class ScopedGenerator {
  private static final int LEAF_BUDGET = 10;

  private final RandomChoices dice;
  private final Habits habits;
  private final List<String> integers;

  /** The variables of the top level that are not among the {@link #integers}. */
  private final Set<String> others = new LinkedHashSet<>(List.of(Scope.SUM));

  private final List<Callee> callees = new ArrayList<>();
  private final List<String> procedures = new ArrayList<>();

  ScopedGenerator(RandomChoices dice, Habits habits) {
    this.dice = dice;
    this.habits = habits;
    integers = dice.variables();
    if (dice.has(Feature.ARRAYS)) {
      others.add(Scope.VECTORS.get(0));
      others.addAll(some(List.of(Scope.VECTORS.get(1), Scope.OPEN), 55));
      others.addAll(some(List.of(Scope.TABLE, Scope.LIST, Scope.ANY, Scope.BOX), 30));
      others.addAll(some(List.of(Scope.OFFSET), habits.isRisky() ? 70 : 10));
    }
  }

  /** The text of a program. It leaves the variables in {@code given} to its inputs. */
  String program(Set<String> given) {
    boolean recurses = dice.has(Feature.PROCS) && dice.percent(55);
    boolean loops = !recurses || dice.percent(50);
    if (dice.has(Feature.PROCS)) {
      for (int i = dice.between(recurses ? 0 : 1, 3); i > 0; i--) {
        addLeaf();
      }
    }
    List<Callee> recursive = recurses ? addRecursion(loops) : List.of();

    Scope scope = new Scope(integers, others, callees, List.of(), habits.budget());
    Operands operands = new Operands(dice, habits, scope);
    Statements statements = new Statements(dice, habits, scope, operands);
    List<String> main = new ArrayList<>();
    others.stream()
        .filter(name -> !given.contains(name) && !(name.equals(Scope.OPEN) && dice.percent(70)))
        .forEach(name -> main.add(name + " := " + initial(name, others)));
    Supplier<String> work =
        () -> {
          List<String> commands = new ArrayList<>(statements.commands(dice.between(1, 4)));
          if (dice.has(Feature.ARRAYS)) {
            commands.add(Scope.SUM + " := " + Scope.SUM + " + " + operands.cell());
          }
          if (habits.isLong() && loops && scope.affords(habits.length())) {
            commands.add(statements.loop(habits.length(), () -> statements.block(3)));
          }
          if (loops) {
            statements.lateMishap().ifPresent(commands::add);
          }
          if (!callees.isEmpty()) {
            Callee callee = recurses ? recursive.get(0) : callees.get(callees.size() - 1);
            commands.add(
                dice.between(0, commands.size()),
                statements.receive(callee, operands.call(callee)));
          }
          return Statements.sequence(commands);
        };
    main.add(loops ? statements.loop(habits.turns(), work) : work.get());
    main.addAll(statements.commands(dice.between(0, 1)));
    main.addAll(dice.percent(85) ? 0 : main.size(), procedures);
    return Statements.sequence(main) + "\n";
  }

  private String initial(String name, Set<String> scope) {
    String first = Scope.VECTORS.get(0);
    String fresh = "array(" + (habits.length() + (dice.percent(85) ? 0 : 1)) + ")";
    if (Scope.VECTORS.contains(name)) {
      return !name.equals(first) && scope.contains(first) && dice.percent(35) ? first : fresh;
    }
    return switch (name) {
      case Scope.OPEN -> "array()";
      case Scope.TABLE -> "[" + first + ", " + fresh + "]";
      case Scope.BOX -> "array(2)";
      default -> "0";
    };
  }

  /** A procedure that calls only earlier ones. Most are small enough to be inlined. */
  private void addLeaf() {
    Callee head = head("f" + callees.size(), 0, 0);
    int cost = define(head, List.of(), 0);
    callees.add(new Callee(head.name(), head.parameters(), head.results(), 0, cost));
  }

  /** Procedures that call each other in a ring, once or twice each. */
  private List<Callee> addRecursion(boolean isCalledInLoop) {
    int branches = dice.percent(35) ? 2 : 1;
    int calls = isCalledInLoop ? dice.between(2, 6) : habits.turns() * dice.between(1, 2);
    int depth = branches == 1 ? calls : Math.max(1, 31 - Integer.numberOfLeadingZeros(calls));
    List<Callee> ring = new ArrayList<>();
    for (int i = dice.percent(60) ? 1 : dice.between(2, 3); i > 0; i--) {
      ring.add(head("r" + ring.size(), depth, 2 * calls));
    }
    for (int i = 0; i < ring.size(); i++) {
      define(ring.get(i), List.of(ring.get((i + 1) % ring.size())), branches);
    }
    callees.addAll(ring);
    return ring;
  }

  private Callee head(String name, int depth, int cost) {
    List<String> parameters = new ArrayList<>(some(integers, dice.percent(10) ? 90 : 40));
    List<Kind> kinds = new ArrayList<>(Collections.nCopies(5, Kind.INTEGER));
    if (dice.has(Feature.ARRAYS)) {
      parameters.addAll(some(Scope.VECTORS, 40));
      parameters.addAll(some(List.of(Scope.ANY), 20));
      kinds.addAll(List.of(Kind.VECTOR, Kind.ANY));
    }
    List<Kind> results =
        Stream.generate(() -> dice.pick(kinds))
            .limit(dice.percent(70) ? 1 : dice.between(2, 3))
            .toList();
    return new Callee(name, parameters, results, depth, cost);
  }

  /** Writes a procedure that calls {@code next} so many times, and returns the cost of the rest. */
  private int define(Callee head, List<Callee> next, int branches) {
    List<String> globals =
        some(Stream.concat(integers.stream(), others.stream()).toList(), dice.between(0, 2) * 40)
            .stream()
            .filter(name -> !head.parameters().contains(name))
            .toList();
    Set<String> names = new LinkedHashSet<>(head.parameters());
    names.addAll(globals);
    List<String> locals = new ArrayList<>(some(integers, 40));
    locals.add(dice.pick(integers));
    locals.removeIf(name -> !names.add(name));
    List<String> body = new ArrayList<>();
    String vector = Scope.VECTORS.get(1);
    if (dice.has(Feature.ARRAYS) && dice.percent(12) && names.add(vector)) {
      body.add(vector + " := " + initial(vector, names));
    }
    Scope scope =
        new Scope(
            integers.stream().filter(names::contains).toList(),
            names,
            List.copyOf(callees),
            head.results(),
            habits.isLong() ? 1 : LEAF_BUDGET);
    Counter clock = new Counter(Scope.DEPTH, 0, branches == 0 ? habits.turns() - 1 : head.depth());
    body.add(scope.within(clock, 1, () -> body(scope, locals, next, branches)));

    List<String> parameters = new ArrayList<>(List.of(Scope.DEPTH));
    parameters.addAll(head.parameters());
    procedures.add(
        Statements.enclose(
            "proc %s(%s)".formatted(head.name(), String.join(", ", parameters))
                + (globals.isEmpty() ? "" : " global " + String.join(", ", globals) + ";"),
            Statements.sequence(body),
            "end"));
    return scope.spent();
  }

  private String body(Scope scope, List<String> locals, List<Callee> next, int branches) {
    Operands operands = new Operands(dice, habits, scope);
    Statements statements = new Statements(dice, habits, scope, operands);
    List<String> body = new ArrayList<>(statements.commands(dice.between(0, 2)));
    // A local may be read before it is set, and must then be 0 in each call.
    for (String local : locals) {
      body.add(dice.between(0, body.size()), local + " := " + operands.integer());
    }
    if (branches > 0) {
      statements.lateMishap().ifPresent(body::add);
    }
    for (int i = 0; i < branches; i++) {
      Callee callee = next.get(0);
      String call = operands.call(callee, Scope.DEPTH + " - " + (i + 1));
      boolean givesInteger = callee.results().equals(List.of(Kind.INTEGER));
      if (i == branches - 1
          && callee.results().size() == 1
          && scope.results().equals(callee.results())
          && dice.percent(40)) {
        // Tail calls, from one site or from two.
        if (dice.percent(50)) {
          body.add(Statements.when(operands.condition(), "return " + call));
        }
        body.add("return " + call);
      } else if (givesInteger && dice.percent(50)) {
        // The value grows on the way back, while the operand before the call waits in each frame.
        String value =
            operands.leaf() + " + " + call + (dice.percent(50) && !habits.isLong() ? " * 3" : "");
        boolean returns = i == branches - 1 && scope.results().equals(callee.results());
        body.add(returns ? "return " + value : operands.variable() + " := " + value);
      } else {
        body.add(statements.receive(callee, call));
      }
    }
    if (branches > 0 && (habits.isLong() || dice.percent(97))) {
      body.add(0, Statements.when(Scope.DEPTH + " <= 0", statements.returning()));
    }
    if (!body.isEmpty() && body.get(body.size() - 1).startsWith("return")) {
      return Statements.sequence(body);
    }
    body.addAll(statements.commands(dice.between(0, 1)));
    boolean mayFallOff = !scope.results().contains(Kind.VECTOR) && dice.percent(12);
    String last = statements.returning();
    body.add(mayFallOff ? Statements.when(operands.condition(), last) : last);
    return Statements.sequence(body);
  }

  private List<String> some(List<String> names, int percent) {
    return names.stream().filter(name -> dice.percent(percent)).toList();
  }
}
