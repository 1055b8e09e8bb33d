package imp.frontend.core;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Visits the parts of a tree in the order of its text. Use it on a {@link DeepStack}.
 *
 * <p>This suits a pass that looks for a few kinds of node and is right to ignore any other, even
 * one that the language gains later. A pass that depends on what every node does implements a
 * visitor instead, so that a new node is a compile error there.
 */
public final class Walk {
  private Walk() {}

  /** The commands directly inside this one. */
  public static List<Com> children(Com command) {
    return Parts.of(command).commands();
  }

  /** The conditions that the command itself tests. */
  public static List<Bexp> conditions(Com command) {
    return Parts.of(command).conditions();
  }

  /** The expression that the command assigns or prints. */
  public static Optional<Aexp> value(Com command) {
    return Lists.first(Parts.of(command).expressions());
  }

  /** The variables that the command itself names as its targets. A call may also write globals. */
  public static List<String> targets(Com command) {
    return Parts.of(command).targets();
  }

  /** The procedures of a program. */
  public static List<Procedure> procedures(Com program) {
    return program instanceof Com.Procedures root ? root.procedures() : List.of();
  }

  /** Visits all commands of a program, those in its procedures too. */
  public static void everywhere(Com program, Consumer<Com> visit) {
    commands(program, visit);
    for (Procedure procedure : procedures(program)) {
      commands(procedure.body(), visit);
    }
  }

  /** Visits the command and all inside it that are in the same scope. */
  public static void commands(Com command, Consumer<Com> visit) {
    visit.accept(command);
    for (Com child : children(command)) {
      commands(child, visit);
    }
  }

  /** Visits the expression and all inside it. */
  public static void expressions(Aexp expression, Consumer<Aexp> visit) {
    visit.accept(expression);
    for (Aexp operand : Parts.of(expression).expressions()) {
      expressions(operand, visit);
    }
  }

  /** The conditions directly inside this one. */
  public static List<Bexp> operands(Bexp condition) {
    return Parts.of(condition).conditions();
  }

  public static void comparisons(Bexp condition, Consumer<Bexp.Compare> visit) {
    if (condition instanceof Bexp.Compare b) {
      visit.accept(b);
    }
    for (Bexp operand : operands(condition)) {
      comparisons(operand, visit);
    }
  }

  /** The outermost expressions that the command itself evaluates. */
  public static List<Aexp> evaluated(Com command) {
    return addExpressions(Parts.of(command), new ArrayList<>());
  }

  /** Both sides of every comparison. */
  public static List<Aexp> sides(Bexp condition) {
    return addExpressions(Parts.of(condition), new ArrayList<>());
  }

  private static List<Aexp> addExpressions(Parts parts, List<Aexp> into) {
    for (Bexp condition : parts.conditions()) {
      addExpressions(Parts.of(condition), into);
    }
    into.addAll(parts.expressions());
    return into;
  }
}
