package imp.frontend.core;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** Visits the parts of a tree in the order of its text. Use it on a {@link DeepStack}. */
public final class Walk {
  private Walk() {}

  /** The commands directly inside this one. */
  public static List<Com> children(Com command) {
    if (command instanceof Com.Seq c) {
      return c.commands();
    } else if (command instanceof Com.Choice c) {
      return c.options();
    } else if (command instanceof Com.If c) {
      List<Com> bodies = new ArrayList<>();
      for (Com.Arm arm : c.arms()) {
        bodies.add(arm.body());
      }
      bodies.add(c.otherwise());
      return bodies;
    }
    return command instanceof Com.While c
        ? List.of(c.body())
        : command instanceof Com.Repeat c ? List.of(c.body()) : List.of();
  }

  /** The conditions that the command itself tests. */
  public static List<Bexp> conditions(Com command) {
    if (command instanceof Com.If c) {
      List<Bexp> conditions = new ArrayList<>();
      for (Com.Arm arm : c.arms()) {
        conditions.add(arm.condition());
      }
      return conditions;
    }
    return command instanceof Com.While c
        ? List.of(c.condition())
        : command instanceof Com.Repeat c
            ? List.of(c.condition())
            : command instanceof Com.Assert c ? List.of(c.condition()) : List.of();
  }

  /** The expression that the command assigns or prints. */
  public static Optional<Aexp> value(Com command) {
    return command instanceof Com.Assign c
        ? Optional.of(c.value())
        : command instanceof Com.Print c ? Optional.of(c.value()) : Optional.empty();
  }

  /** The variable that the command itself writes. */
  public static Optional<String> target(Com command) {
    return command instanceof Com.Assign c
        ? Optional.of(c.name())
        : command instanceof Com.Read c ? Optional.of(c.name()) : Optional.empty();
  }

  /** Visits the command and all inside it. */
  public static void commands(Com command, Consumer<Com> visit) {
    visit.accept(command);
    for (Com child : children(command)) {
      commands(child, visit);
    }
  }

  /** Visits the expression and all inside it. */
  public static void expressions(Aexp expression, Consumer<Aexp> visit) {
    visit.accept(expression);
    if (expression instanceof Aexp.Neg a) {
      expressions(a.operand(), visit);
    } else if (expression instanceof Aexp.Chain a) {
      expressions(a.first(), visit);
      for (Aexp.Link link : a.links()) {
        expressions(link.operand(), visit);
      }
    }
  }

  /** The conditions directly inside this one. */
  public static List<Bexp> operands(Bexp condition) {
    if (condition instanceof Bexp.Junction b) {
      return b.operands();
    } else if (condition instanceof Bexp.Implies b) {
      return List.of(b.premise(), b.conclusion());
    }
    return condition instanceof Bexp.Not b
        ? List.of(b.operand())
        : condition instanceof Bexp.Quantified b ? List.of(b.body()) : List.of();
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
    List<Aexp> all = new ArrayList<>();
    for (Bexp condition : conditions(command)) {
      all.addAll(sides(condition));
    }
    value(command).ifPresent(all::add);
    return all;
  }

  /** Both sides of every comparison. */
  public static List<Aexp> sides(Bexp condition) {
    List<Aexp> sides = new ArrayList<>();
    comparisons(
        condition, comparison -> Collections.addAll(sides, comparison.left(), comparison.right()));
    return sides;
  }
}
