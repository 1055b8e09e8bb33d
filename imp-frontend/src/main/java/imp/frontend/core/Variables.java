package imp.frontend.core;

import java.util.LinkedHashSet;
import java.util.Set;

/**
 * The variables of a piece of a program, in order of first appearance. Each set is the caller's
 * own.
 */
public final class Variables {
  private Variables() {}

  public static Set<String> of(Aexp expression) {
    Set<String> names = new LinkedHashSet<>();
    add(expression, names);
    return names;
  }

  /** The free variables. */
  public static Set<String> of(Bexp condition) {
    Set<String> names = new LinkedHashSet<>();
    add(condition, names);
    return names;
  }

  public static Set<String> of(Com program) {
    return DeepStack.call(
        () -> {
          Set<String> names = new LinkedHashSet<>();
          Walk.commands(
              program,
              command -> {
                Walk.target(command).ifPresent(names::add);
                Walk.evaluated(command).forEach(expression -> add(expression, names));
              });
          return names;
        });
  }

  /** The variables that the command may write. */
  public static Set<String> assigned(Com program) {
    Set<String> names = new LinkedHashSet<>();
    Walk.commands(program, command -> Walk.target(command).ifPresent(names::add));
    return names;
  }

  private static void add(Bexp condition, Set<String> names) {
    if (condition instanceof Bexp.Compare b) {
      add(b.left(), names);
      add(b.right(), names);
    } else if (condition instanceof Bexp.Quantified b) {
      Set<String> inside = of(b.body());
      inside.remove(b.name());
      names.addAll(inside);
    } else {
      Walk.operands(condition).forEach(operand -> add(operand, names));
    }
  }

  private static void add(Aexp expression, Set<String> names) {
    Walk.expressions(
        expression,
        part -> {
          if (part instanceof Aexp.Var variable) {
            names.add(variable.name());
          }
        });
  }
}
