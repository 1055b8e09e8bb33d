package imp.frontend.semantics;

import imp.frontend.run.Engine;
import imp.frontend.run.Outcome;
import imp.frontend.run.Request;
import imp.frontend.tree.Com;

/**
 * The big-step semantics, {@code (c, s) => t}, after Klein, section 2.1. Each method holds the
 * rules for one command. Where a rule's last premise is about the same command, the method loops,
 * so the Java stack does not grow with the run.
 */
public final class BigStep implements Engine {
  private final Com program;

  public BigStep(Com program) {
    this.program = program;
  }

  @Override
  public Outcome run(Request request) {
    return Store.run(request, store -> program.accept(new Rules(store)));
  }

  private record Rules(Store s) implements Com.Visitor<Completion> {
    /** Skip. */
    @Override
    public Completion skip(Com.Skip c) {
      return Completion.NORMAL;
    }

    /** Assign. */
    @Override
    public Completion assign(Com.Assign c) {
      s.assign(c);
      return Completion.NORMAL;
    }

    /** Semi. A {@code break} or {@code continue} passes over the rest. */
    @Override
    public Completion seq(Com.Seq c) {
      for (Com command : c.commands()) {
        Completion completion = command.accept(this);
        if (completion != Completion.NORMAL) {
          return completion;
        }
      }
      return Completion.NORMAL;
    }

    /** IfTrue for the first arm whose condition holds, and IfFalse for each arm before it. */
    @Override
    public Completion conditional(Com.If c) {
      for (Com.Arm arm : c.arms()) {
        if (s.bval(arm.condition())) {
          return arm.body().accept(this);
        }
      }
      return c.otherwise().accept(this);
    }

    /** WhileTrue for each turn, then WhileFalse. */
    @Override
    public Completion whileLoop(Com.While c) {
      while (s.bval(c.condition()) && c.body().accept(this) != Completion.BREAK) {
        s.spendFuel(c.at());
      }
      return Completion.NORMAL;
    }

    @Override
    public Completion repeatLoop(Com.Repeat c) {
      while (c.body().accept(this) != Completion.BREAK && !s.bval(c.condition())) {
        s.spendFuel(c.at());
      }
      return Completion.NORMAL;
    }

    @Override
    public Completion breakLoop(Com.Break c) {
      return Completion.BREAK;
    }

    @Override
    public Completion continueLoop(Com.Continue c) {
      return Completion.CONTINUE;
    }

    /** Noce's Or1 and Or2. */
    @Override
    public Completion choice(Com.Choice c) {
      return c.options().get(s.choose(c.options().size())).accept(this);
    }

    @Override
    public Completion assertion(Com.Assert c) {
      s.check(c);
      return Completion.NORMAL;
    }

    @Override
    public Completion read(Com.Read c) {
      s.read(c);
      return Completion.NORMAL;
    }

    @Override
    public Completion print(Com.Print c) {
      s.print(c);
      return Completion.NORMAL;
    }

    @Override
    public Completion printText(Com.PrintText c) {
      s.print(c.text(), c.at());
      return Completion.NORMAL;
    }

    /** No rule applies, so only a limit ends the search for a derivation. */
    @Override
    public Completion diverge(Com.Diverge c) {
      while (true) {
        s.spendFuel(c.at());
      }
    }
  }
}
