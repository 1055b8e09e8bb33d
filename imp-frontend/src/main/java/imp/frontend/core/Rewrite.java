package imp.frontend.core;

import java.util.ArrayList;
import java.util.List;

/**
 * Rebuilds a tree. Each method copies its node with the parts rewritten, so a pass overrides only
 * those for the nodes that it changes. Use it on a {@link DeepStack}.
 *
 * <p>A pass for which copying an unknown node could be wrong also implements a visitor, so that a
 * new node is a compile error there.
 */
public class Rewrite {
  private final Copy copy = new Copy();

  public Com command(Com command) {
    return command.accept(copy);
  }

  public Bexp bexp(Bexp condition) {
    return condition.accept(copy);
  }

  public Aexp aexp(Aexp expression) {
    return expression.accept(copy);
  }

  /** Adds what stands for one operation, whose operand has been rewritten. */
  protected void link(Aexp.Link link, List<Aexp.Link> into) {
    into.add(link);
  }

  protected Procedure procedure(Procedure procedure) {
    return procedure.withBody(command(procedure.body()));
  }

  protected String name(String name) {
    return name;
  }

  private final class Copy implements Com.Visitor<Com>, Bexp.Visitor<Bexp>, Aexp.Visitor<Aexp> {
    @Override
    public Com skip(Com.Skip c) {
      return c;
    }

    @Override
    public Com assign(Com.Assign c) {
      return new Com.Assign(name(c.name()), aexp(c.value()), c.at());
    }

    @Override
    public Com seq(Com.Seq c) {
      return Com.seq(commands(c.commands()), c.at());
    }

    @Override
    public Com conditional(Com.If c) {
      List<Com.Arm> arms = new ArrayList<>();
      for (Com.Arm arm : c.arms()) {
        arms.add(new Com.Arm(bexp(arm.condition()), command(arm.body()), arm.at()));
      }
      return Com.conditional(arms, command(c.otherwise()));
    }

    @Override
    public Com whileLoop(Com.While c) {
      return new Com.While(bexp(c.condition()), command(c.body()), c.at());
    }

    @Override
    public Com repeatLoop(Com.Repeat c) {
      return new Com.Repeat(command(c.body()), bexp(c.condition()), c.at());
    }

    @Override
    public Com breakLoop(Com.Break c) {
      return c;
    }

    @Override
    public Com continueLoop(Com.Continue c) {
      return c;
    }

    @Override
    public Com choice(Com.Choice c) {
      return Com.choice(commands(c.options()));
    }

    @Override
    public Com assertion(Com.Assert c) {
      return new Com.Assert(bexp(c.condition()), c.at());
    }

    @Override
    public Com read(Com.Read c) {
      return new Com.Read(name(c.name()), c.at());
    }

    @Override
    public Com print(Com.Print c) {
      return new Com.Print(aexp(c.value()), c.at());
    }

    @Override
    public Com printText(Com.PrintText c) {
      return c;
    }

    @Override
    public Com diverge(Com.Diverge c) {
      return c;
    }

    @Override
    public Com newArray(Com.NewArray c) {
      return new Com.NewArray(name(c.name()), c.size().map(Rewrite.this::aexp), c.at());
    }

    @Override
    public Com store(Com.Store c) {
      return new Com.Store(aexp(c.array()), aexp(c.index()), aexp(c.value()), c.at());
    }

    @Override
    public Com call(Com.Call c) {
      return new Com.Call(
          Lists.map(c.targets(), Rewrite.this::name),
          c.procedure(),
          expressions(c.arguments()),
          c.at());
    }

    @Override
    public Com returnFrom(Com.Return c) {
      return new Com.Return(expressions(c.values()), c.at());
    }

    @Override
    public Com halt(Com.Halt c) {
      return c;
    }

    @Override
    public Com procedures(Com.Procedures c) {
      return new Com.Procedures(
          Lists.map(c.procedures(), Rewrite.this::procedure), command(c.body()));
    }

    @Override
    public Aexp load(Aexp.Load a) {
      return new Aexp.Load(aexp(a.array()), aexp(a.index()), a.at());
    }

    @Override
    public Aexp application(Aexp.Apply a) {
      return new Aexp.Apply(a.function(), expressions(a.arguments()), a.at());
    }

    @Override
    public Aexp length(Aexp.Length a) {
      return new Aexp.Length(aexp(a.array()), a.at());
    }

    private List<Aexp> expressions(List<Aexp> expressions) {
      return Lists.map(expressions, Rewrite.this::aexp);
    }

    @Override
    public Bexp constant(Bexp.Bool b) {
      return b;
    }

    @Override
    public Bexp comparison(Bexp.Compare b) {
      return new Bexp.Compare(aexp(b.left()), b.relation(), aexp(b.right()), b.at());
    }

    @Override
    public Bexp negation(Bexp.Not b) {
      return new Bexp.Not(bexp(b.operand()), b.at());
    }

    @Override
    public Bexp junction(Bexp.Junction b) {
      List<Bexp> operands = new ArrayList<>();
      for (Bexp operand : b.operands()) {
        operands.add(bexp(operand));
      }
      return Bexp.junction(b.connective(), operands);
    }

    @Override
    public Bexp implication(Bexp.Implies b) {
      return new Bexp.Implies(bexp(b.premise()), bexp(b.conclusion()));
    }

    @Override
    public Bexp quantified(Bexp.Quantified b) {
      return new Bexp.Quantified(b.isUniversal(), b.name(), bexp(b.body()), b.at());
    }

    @Override
    public Aexp number(Aexp.Num a) {
      return a;
    }

    @Override
    public Aexp real(Aexp.Real a) {
      return a;
    }

    @Override
    public Aexp variable(Aexp.Var a) {
      return new Aexp.Var(name(a.name()), a.at());
    }

    @Override
    public Aexp negation(Aexp.Neg a) {
      return new Aexp.Neg(aexp(a.operand()), a.at());
    }

    @Override
    public Aexp chain(Aexp.Chain a) {
      Aexp first = aexp(a.first());
      List<Aexp.Link> links = new ArrayList<>();
      for (Aexp.Link link : a.links()) {
        link(new Aexp.Link(link.operator(), aexp(link.operand()), link.at()), links);
      }
      return Aexp.chain(first, links);
    }

    private List<Com> commands(List<Com> commands) {
      List<Com> rewritten = new ArrayList<>();
      for (Com command : commands) {
        rewritten.add(command(command));
      }
      return rewritten;
    }
  }
}
