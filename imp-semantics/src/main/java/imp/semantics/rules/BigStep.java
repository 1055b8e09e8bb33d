package imp.semantics.rules;

import imp.frontend.core.Com;
import imp.semantics.run.Engine;
import imp.semantics.run.Outcome;
import imp.semantics.run.Request;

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
    return new Store(request).run(store -> derive(store, DerivationListener.NONE));
  }

  public void derive(Store store, DerivationListener derivation) {
    new Rules(store, derivation).derive(program);
  }

  private record Rules(Store s, DerivationListener tree) implements Com.Visitor<Completion> {
    Completion derive(Com command) {
      tree.begin();
      Completion completion = command.accept(this);
      tree.conclude(completion);
      return completion;
    }

    @Override
    public Completion skip(Com.Skip c) {
      by("Skip", c);
      return Completion.NORMAL;
    }

    @Override
    public Completion assign(Com.Assign c) {
      by("Assign", c);
      s.assign(c);
      return Completion.NORMAL;
    }

    /** A {@code break} or {@code continue} passes over the rest. */
    @Override
    public Completion seq(Com.Seq c) {
      int last = c.commands().size() - 1;
      for (int i = 0; i < last; i++) {
        tree.apply("Semi", c, i);
        Completion completion = derive(c.commands().get(i));
        if (completion != Completion.NORMAL) {
          return completion;
        }
      }
      return derive(c.commands().get(last));
    }

    @Override
    public Completion conditional(Com.If c) {
      for (int i = 0; i < c.arms().size(); i++) {
        boolean holds = s.bval(c.arms().get(i).condition());
        tree.apply(holds ? "IfTrue" : "IfFalse", c, i);
        if (holds) {
          return derive(c.arms().get(i).body());
        }
      }
      return derive(c.otherwise());
    }

    @Override
    public Completion whileLoop(Com.While c) {
      while (s.bval(c.condition())) {
        by("WhileTrue", c);
        if (derive(c.body()) == Completion.BREAK) {
          return Completion.NORMAL;
        }
        s.spendFuel(c.at());
      }
      by("WhileFalse", c);
      return Completion.NORMAL;
    }

    @Override
    public Completion repeatLoop(Com.Repeat c) {
      by("Repeat", c);
      while (derive(c.body()) != Completion.BREAK && !s.bval(c.condition())) {
        s.spendFuel(c.at());
        by("Repeat", c);
      }
      return Completion.NORMAL;
    }

    @Override
    public Completion breakLoop(Com.Break c) {
      by("Break", c);
      return Completion.BREAK;
    }

    @Override
    public Completion continueLoop(Com.Continue c) {
      by("Continue", c);
      return Completion.CONTINUE;
    }

    /** Noce's rules. */
    @Override
    public Completion choice(Com.Choice c) {
      int taken = s.choose(c.options().size());
      by(taken == 0 ? "Or1" : "Or2", c);
      return derive(c.options().get(taken));
    }

    @Override
    public Completion assertion(Com.Assert c) {
      by("Assert", c);
      s.check(c);
      return Completion.NORMAL;
    }

    @Override
    public Completion read(Com.Read c) {
      by("Read", c);
      s.read(c);
      return Completion.NORMAL;
    }

    @Override
    public Completion print(Com.Print c) {
      by("Print", c);
      s.print(c);
      return Completion.NORMAL;
    }

    @Override
    public Completion printText(Com.PrintText c) {
      by("Print", c);
      s.print(c.text(), c.at());
      return Completion.NORMAL;
    }

    /**
     * The rule's only premise is its conclusion, so only a limit ends the search for a derivation.
     */
    @Override
    public Completion diverge(Com.Diverge c) {
      while (true) {
        by("Diverge", c);
        s.spendFuel(c.at());
      }
    }

    private void by(String rule, Com c) {
      tree.apply(rule, c, 0);
    }
  }
}
