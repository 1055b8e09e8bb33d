package imp.frontend.core;

import java.util.ArrayList;
import java.util.List;

/**
 * Rebuilds a tree. Each method copies its node with the parts rewritten, so a pass overrides only
 * those for the nodes that it changes. Use it on a {@link DeepStack}.
 */
public class Rewrite {
  public Com command(Com command) {
    int at = command.at();
    if (command instanceof Com.Assign c) {
      return new Com.Assign(name(c.name()), aexp(c.value()), at);
    } else if (command instanceof Com.Seq c) {
      return Com.seq(commands(c.commands()), at);
    } else if (command instanceof Com.If c) {
      List<Com.Arm> arms = new ArrayList<>();
      for (Com.Arm arm : c.arms()) {
        arms.add(new Com.Arm(bexp(arm.condition()), command(arm.body()), arm.at()));
      }
      return Com.conditional(arms, command(c.otherwise()));
    } else if (command instanceof Com.While c) {
      return new Com.While(bexp(c.condition()), command(c.body()), at);
    } else if (command instanceof Com.Repeat c) {
      return new Com.Repeat(command(c.body()), bexp(c.condition()), at);
    } else if (command instanceof Com.Choice c) {
      return Com.choice(commands(c.options()));
    } else if (command instanceof Com.Assert c) {
      return new Com.Assert(bexp(c.condition()), at);
    } else if (command instanceof Com.Read c) {
      return new Com.Read(name(c.name()), at);
    }
    return command instanceof Com.Print c ? new Com.Print(aexp(c.value()), at) : command;
  }

  public Bexp bexp(Bexp condition) {
    if (condition instanceof Bexp.Compare b) {
      return new Bexp.Compare(aexp(b.left()), b.relation(), aexp(b.right()), b.at());
    } else if (condition instanceof Bexp.Not b) {
      return new Bexp.Not(bexp(b.operand()), b.at());
    } else if (condition instanceof Bexp.Junction b) {
      List<Bexp> operands = new ArrayList<>();
      for (Bexp operand : b.operands()) {
        operands.add(bexp(operand));
      }
      return Bexp.junction(b.connective(), operands);
    } else if (condition instanceof Bexp.Implies b) {
      return new Bexp.Implies(bexp(b.premise()), bexp(b.conclusion()));
    }
    return condition instanceof Bexp.Quantified b
        ? new Bexp.Quantified(b.isUniversal(), b.name(), bexp(b.body()), b.at())
        : condition;
  }

  public Aexp aexp(Aexp expression) {
    if (expression instanceof Aexp.Var a) {
      return new Aexp.Var(name(a.name()), a.at());
    } else if (expression instanceof Aexp.Neg a) {
      return new Aexp.Neg(aexp(a.operand()), a.at());
    } else if (expression instanceof Aexp.Chain a) {
      Aexp first = aexp(a.first());
      List<Aexp.Link> links = new ArrayList<>();
      for (Aexp.Link link : a.links()) {
        link(new Aexp.Link(link.operator(), aexp(link.operand()), link.at()), links);
      }
      return Aexp.chain(first, links);
    }
    return expression;
  }

  /** Adds what stands for one operation, whose operand has been rewritten. */
  protected void link(Aexp.Link link, List<Aexp.Link> into) {
    into.add(link);
  }

  protected String name(String name) {
    return name;
  }

  private List<Com> commands(List<Com> commands) {
    List<Com> rewritten = new ArrayList<>();
    for (Com command : commands) {
      rewritten.add(command(command));
    }
    return rewritten;
  }
}
