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
    return expression.accept(new Free(new LinkedHashSet<>()));
  }

  /** The free variables. */
  public static Set<String> of(Bexp condition) {
    return condition.accept(new Free(new LinkedHashSet<>()));
  }

  /**
   * Those of one scope, hidden ones included. The top level also has the globals of all procedures.
   */
  public static Set<String> of(Com program) {
    return DeepStack.call(
        () -> {
          Set<String> names = new LinkedHashSet<>();
          Walk.commands(
              program,
              command -> {
                names.addAll(Walk.targets(command));
                for (Aexp expression : Walk.evaluated(command)) {
                  expression.accept(new Free(names));
                }
              });
          for (Procedure procedure : Walk.procedures(program)) {
            names.addAll(procedure.signature().globals());
          }
          return names;
        });
  }

  /** Every name that any scope of the program gives to a variable. */
  public static Set<String> ofAllScopes(Com program) {
    Set<String> names = of(program);
    for (Procedure procedure : Walk.procedures(program)) {
      names.addAll(procedure.signature().parameters());
      names.addAll(of(procedure.body()));
    }
    return names;
  }

  /** The targets of the command and of all inside it. A call may also write globals. */
  public static Set<String> assigned(Com program) {
    Set<String> names = new LinkedHashSet<>();
    Walk.commands(program, command -> names.addAll(Walk.targets(command)));
    return names;
  }

  /** Adds the free variables to {@code names}, and returns that set. */
  private record Free(Set<String> names)
      implements Aexp.Visitor<Set<String>>, Bexp.Visitor<Set<String>> {
    @Override
    public Set<String> number(Aexp.Num a) {
      return names;
    }

    @Override
    public Set<String> real(Aexp.Real a) {
      return names;
    }

    @Override
    public Set<String> variable(Aexp.Var a) {
      names.add(a.name());
      return names;
    }

    @Override
    public Set<String> negation(Aexp.Neg a) {
      return a.operand().accept(this);
    }

    @Override
    public Set<String> chain(Aexp.Chain a) {
      a.first().accept(this);
      for (Aexp.Link link : a.links()) {
        link.operand().accept(this);
      }
      return names;
    }

    @Override
    public Set<String> load(Aexp.Load a) {
      a.array().accept(this);
      return a.index().accept(this);
    }

    @Override
    public Set<String> application(Aexp.Apply a) {
      a.arguments().forEach(argument -> argument.accept(this));
      return names;
    }

    @Override
    public Set<String> length(Aexp.Length a) {
      return a.array().accept(this);
    }

    @Override
    public Set<String> constant(Bexp.Bool b) {
      return names;
    }

    @Override
    public Set<String> comparison(Bexp.Compare b) {
      b.left().accept(this);
      return b.right().accept(this);
    }

    @Override
    public Set<String> negation(Bexp.Not b) {
      return b.operand().accept(this);
    }

    @Override
    public Set<String> junction(Bexp.Junction b) {
      for (Bexp operand : b.operands()) {
        operand.accept(this);
      }
      return names;
    }

    @Override
    public Set<String> implication(Bexp.Implies b) {
      b.premise().accept(this);
      return b.conclusion().accept(this);
    }

    @Override
    public Set<String> quantified(Bexp.Quantified b) {
      Set<String> inside = of(b.body());
      inside.remove(b.name());
      names.addAll(inside);
      return names;
    }
  }
}
