package imp.frontend.core;

import java.util.ArrayList;
import java.util.List;

/**
 * What stands directly inside one node of a tree. {@link Walk} knows the nodes only through this.
 *
 * @param targets the variables that the node itself writes
 */
record Parts(
    List<Com> commands, List<Bexp> conditions, List<Aexp> expressions, List<String> targets) {
  private static final Parts NONE = new Parts(List.of(), List.of(), List.of(), List.of());
  private static final Cases CASES = new Cases();

  static Parts of(Com command) {
    return command.accept(CASES);
  }

  static Parts of(Bexp condition) {
    return condition.accept(CASES);
  }

  static Parts of(Aexp expression) {
    return expression.accept(CASES);
  }

  private Parts withCommands(List<Com> inside) {
    return new Parts(inside, conditions, expressions, targets);
  }

  private Parts withConditions(List<Bexp> inside) {
    return new Parts(commands, inside, expressions, targets);
  }

  private Parts withExpressions(List<Aexp> inside) {
    return new Parts(commands, conditions, inside, targets);
  }

  private Parts withTarget(String name) {
    return new Parts(commands, conditions, expressions, List.of(name));
  }

  private static final class Cases
      implements Com.Visitor<Parts>, Bexp.Visitor<Parts>, Aexp.Visitor<Parts> {
    @Override
    public Parts skip(Com.Skip c) {
      return NONE;
    }

    @Override
    public Parts assign(Com.Assign c) {
      return NONE.withTarget(c.name()).withExpressions(List.of(c.value()));
    }

    @Override
    public Parts seq(Com.Seq c) {
      return NONE.withCommands(c.commands());
    }

    @Override
    public Parts conditional(Com.If c) {
      List<Bexp> conditions = new ArrayList<>();
      List<Com> bodies = new ArrayList<>();
      for (Com.Arm arm : c.arms()) {
        conditions.add(arm.condition());
        bodies.add(arm.body());
      }
      bodies.add(c.otherwise());
      return NONE.withConditions(conditions).withCommands(bodies);
    }

    @Override
    public Parts whileLoop(Com.While c) {
      return NONE.withConditions(List.of(c.condition())).withCommands(List.of(c.body()));
    }

    @Override
    public Parts repeatLoop(Com.Repeat c) {
      return NONE.withConditions(List.of(c.condition())).withCommands(List.of(c.body()));
    }

    @Override
    public Parts breakLoop(Com.Break c) {
      return NONE;
    }

    @Override
    public Parts continueLoop(Com.Continue c) {
      return NONE;
    }

    @Override
    public Parts choice(Com.Choice c) {
      return NONE.withCommands(c.options());
    }

    @Override
    public Parts assertion(Com.Assert c) {
      return NONE.withConditions(List.of(c.condition()));
    }

    @Override
    public Parts read(Com.Read c) {
      return NONE.withTarget(c.name());
    }

    @Override
    public Parts print(Com.Print c) {
      return NONE.withExpressions(List.of(c.value()));
    }

    @Override
    public Parts printText(Com.PrintText c) {
      return NONE;
    }

    @Override
    public Parts diverge(Com.Diverge c) {
      return NONE;
    }

    @Override
    public Parts newArray(Com.NewArray c) {
      return NONE.withTarget(c.name()).withExpressions(c.size().map(List::of).orElse(List.of()));
    }

    @Override
    public Parts store(Com.Store c) {
      return NONE.withExpressions(List.of(c.array(), c.index(), c.value()));
    }

    @Override
    public Parts call(Com.Call c) {
      return new Parts(List.of(), List.of(), c.arguments(), c.targets());
    }

    @Override
    public Parts returnFrom(Com.Return c) {
      return NONE.withExpressions(c.values());
    }

    @Override
    public Parts halt(Com.Halt c) {
      return NONE;
    }

    /** Each procedure is a scope of its own, and so is no part of the top level. */
    @Override
    public Parts procedures(Com.Procedures c) {
      return NONE.withCommands(List.of(c.body()));
    }

    @Override
    public Parts load(Aexp.Load a) {
      return NONE.withExpressions(List.of(a.array(), a.index()));
    }

    @Override
    public Parts application(Aexp.Apply a) {
      return NONE.withExpressions(a.arguments());
    }

    @Override
    public Parts length(Aexp.Length a) {
      return NONE.withExpressions(List.of(a.array()));
    }

    @Override
    public Parts constant(Bexp.Bool b) {
      return NONE;
    }

    @Override
    public Parts comparison(Bexp.Compare b) {
      return NONE.withExpressions(List.of(b.left(), b.right()));
    }

    @Override
    public Parts negation(Bexp.Not b) {
      return NONE.withConditions(List.of(b.operand()));
    }

    @Override
    public Parts junction(Bexp.Junction b) {
      return NONE.withConditions(b.operands());
    }

    @Override
    public Parts implication(Bexp.Implies b) {
      return NONE.withConditions(List.of(b.premise(), b.conclusion()));
    }

    @Override
    public Parts quantified(Bexp.Quantified b) {
      return NONE.withConditions(List.of(b.body()));
    }

    @Override
    public Parts number(Aexp.Num a) {
      return NONE;
    }

    @Override
    public Parts real(Aexp.Real a) {
      return NONE;
    }

    @Override
    public Parts variable(Aexp.Var a) {
      return NONE;
    }

    @Override
    public Parts negation(Aexp.Neg a) {
      return NONE.withExpressions(List.of(a.operand()));
    }

    @Override
    public Parts chain(Aexp.Chain a) {
      List<Aexp> operands = new ArrayList<>(a.links().size() + 1);
      operands.add(a.first());
      for (Aexp.Link link : a.links()) {
        operands.add(link.operand());
      }
      return NONE.withExpressions(operands);
    }
  }
}
