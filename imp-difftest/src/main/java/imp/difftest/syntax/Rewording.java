package imp.difftest.syntax;

import imp.frontend.core.Aexp;
import imp.frontend.core.Bexp;
import imp.frontend.core.Com;
import imp.frontend.core.Operator;
import imp.frontend.core.Relation;
import imp.frontend.core.Rewrite;
import imp.frontend.core.Walk;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Says what a syntax lacks with what it has, and keeps the meaning. What has no other wording
 * stays, for the writer to refuse.
 */
final class Rewording extends Rewrite {
  private final Syntax syntax;

  /** Stands for {@code skip}. */
  private final Com idle;

  private boolean hasIdled;

  private Rewording(Syntax syntax, String variable) {
    this.syntax = syntax;
    this.idle = new Com.Assign(variable, new Aexp.Var(variable, 0), 0);
  }

  static Com of(Com program, Syntax syntax) {
    // The variable that stands in for skip must have been set, as an engine may have no default.
    Optional<String> setFirst =
        program.parts().get(0) instanceof Com.Assign first
            ? Optional.of(first.name())
            : Optional.empty();
    String variable = setFirst.or(() -> variables(program).stream().findFirst()).orElse("x");
    Rewording rewording = new Rewording(syntax, variable);
    Com reworded = rewording.command(program);
    return rewording.hasIdled && setFirst.isEmpty()
        ? Com.seq(List.of(new Com.Assign(variable, Aexp.number(0, 0), 0), reworded), 0)
        : reworded;
  }

  /** The variables of a program, in the order of its text. */
  static List<String> variables(Com program) {
    Set<String> names = new LinkedHashSet<>();
    new Rewrite() {
      @Override
      protected String name(String name) {
        names.add(name);
        return name;
      }
    }.command(program);
    return List.copyOf(names);
  }

  /** Whether the body of a loop has a {@code break} or {@code continue} of that loop. */
  static boolean jumps(Com body) {
    return body instanceof Com.Break
        || body instanceof Com.Continue
        || (!body.isLoop() && Walk.children(body).stream().anyMatch(Rewording::jumps));
  }

  @Override
  public Com command(Com command) {
    if (command instanceof Com.Skip && !syntax.has(Construct.SKIP)) {
      hasIdled = true;
      return idle;
    } else if (command instanceof Com.If c
        && c.otherwise() instanceof Com.Skip
        && syntax.has(Construct.IF_THEN)) {
      return Com.conditional(
          c.arms().stream()
              .map(arm -> new Com.Arm(bexp(arm.condition()), command(arm.body()), 0))
              .toList(),
          c.otherwise());
    } else if (command instanceof Com.Repeat loop
        && !syntax.has(Construct.REPEAT)
        && !jumps(loop.body())) {
      Com again = new Com.While(Bexp.not(loop.condition()), loop.body(), 0);
      return command(Com.seq(List.of(loop.body(), again), 0));
    } else if (command instanceof Com.Diverge) {
      return command(new Com.While(new Bexp.Bool(true, 0), new Com.Skip(0), 0));
    }
    return super.command(command);
  }

  @Override
  public Aexp aexp(Aexp expression) {
    if (expression instanceof Aexp.Num number
        && number.value().signum() < 0
        && !syntax.has(Construct.NEGATIVE)) {
      return aexp(new Aexp.Neg(new Aexp.Num(number.value().negate(), 0), 0));
    } else if (expression instanceof Aexp.Neg negation && !syntax.has(Construct.MINUS)) {
      return Aexp.binary(Aexp.number(0, 0), Operator.SUB, aexp(negation.operand()), 0);
    }
    return super.aexp(expression);
  }

  @Override
  public Bexp bexp(Bexp condition) {
    if (condition instanceof Bexp.Bool constant
        && !syntax.has(constant.value() ? Construct.TRUE : Construct.FALSE)) {
      return constant(constant.value()).orElse(condition);
    } else if (condition instanceof Bexp.Compare c) {
      return comparison(aexp(c.left()), c.relation(), aexp(c.right()));
    } else if (condition instanceof Bexp.Junction junction) {
      return junction(junction.connective(), junction.operands().stream().map(this::bexp).toList());
    } else if (condition instanceof Bexp.Not not && !syntax.has(Construct.NOT)) {
      return bexp(opposite(not.operand()));
    }
    return super.bexp(condition);
  }

  private Optional<Bexp> constant(boolean value) {
    for (Relation relation : Relation.values()) {
      for (int left = 0; left <= 2; left++) {
        if (syntax.has(Construct.of(relation)) && relation.holds(left - 1) == value) {
          return Optional.of(
              new Bexp.Compare(Aexp.number(left, 0), relation, Aexp.number(1, 0), 0));
        }
      }
    }
    return Optional.empty();
  }

  private Bexp comparison(Aexp left, Relation relation, Aexp right) {
    Optional<Bexp> simple =
        direct(left, relation, right)
            .or(
                () ->
                    direct(left, relation.negated(), right)
                        .filter(opposite -> syntax.has(Construct.NOT))
                        .map(Bexp::not));
    if (simple.isPresent()) {
      return simple.get();
    } else if (relation == Relation.EQ || relation == Relation.NE) {
      Relation order = relation == Relation.EQ ? Relation.LE : Relation.LT;
      return junction(
          relation == Relation.EQ ? Bexp.Connective.AND : Bexp.Connective.OR,
          List.of(comparison(left, order, right), comparison(right, order, left)));
    }
    // Of integers, a <= b says a < b + 1, and a < b says a + 1 <= b.
    boolean isUp = relation == Relation.LT || relation == Relation.LE;
    Aexp low = isUp ? left : right;
    Aexp high = isUp ? right : left;
    return (relation.holds(0)
            ? direct(low, Relation.LT, successor(high))
            : direct(successor(low), Relation.LE, high))
        .orElse(new Bexp.Compare(left, relation, right, 0));
  }

  private static Aexp successor(Aexp value) {
    return Aexp.binary(value, Operator.ADD, Aexp.number(1, 0), 0);
  }

  private Optional<Bexp> direct(Aexp left, Relation relation, Aexp right) {
    if (syntax.has(Construct.of(relation))) {
      return Optional.of(new Bexp.Compare(left, relation, right, 0));
    }
    return syntax.has(Construct.of(relation.mirrored()))
        ? Optional.of(new Bexp.Compare(right, relation.mirrored(), left, 0))
        : Optional.empty();
  }

  private Bexp junction(Bexp.Connective connective, List<Bexp> operands) {
    return syntax.has(Construct.of(connective)) || !syntax.has(Construct.NOT)
        ? Bexp.junction(connective, operands)
        : Bexp.not(Bexp.junction(dual(connective), operands.stream().map(Bexp::not).toList()));
  }

  /** The negation, with no {@code not} at its top. */
  private static Bexp opposite(Bexp condition) {
    if (condition instanceof Bexp.Bool constant) {
      return new Bexp.Bool(!constant.value(), 0);
    } else if (condition instanceof Bexp.Compare c) {
      return new Bexp.Compare(c.left(), c.relation().negated(), c.right(), 0);
    } else if (condition instanceof Bexp.Junction junction) {
      return Bexp.junction(
          dual(junction.connective()), junction.operands().stream().map(Bexp::not).toList());
    }
    return ((Bexp.Not) condition).operand();
  }

  private static Bexp.Connective dual(Bexp.Connective connective) {
    return connective == Bexp.Connective.AND ? Bexp.Connective.OR : Bexp.Connective.AND;
  }
}
