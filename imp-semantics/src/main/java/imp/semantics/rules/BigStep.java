package imp.semantics.rules;

import imp.frontend.core.Com;
import imp.frontend.core.Procedure;
import imp.semantics.run.Engine;
import imp.semantics.run.Outcome;
import imp.semantics.run.Request;
import java.util.function.Function;

/**
 * The big-step semantics, {@code (c, s) => t}, after Klein, section 2.1. Each method holds the
 * rules for one command. Premises wait in a {@link Computation}, so the Java stack does not grow
 * with the run.
 */
public final class BigStep implements Engine {
  private static final Computation<Completion> NORMAL = Computation.done(Completion.NORMAL);

  private final Com program;
  private final Declarations declarations;

  public BigStep(Com program) {
    this.program = program;
    this.declarations = new Declarations(program);
  }

  @Override
  public Outcome run(Request request) {
    return new Store(request).run(store -> derive(store, DerivationListener.NONE));
  }

  public void derive(Store store, DerivationListener derivation) {
    new Rules(declarations, store, derivation).premise(program, Computation::done).run();
  }

  private record Rules(Declarations declarations, Store s, DerivationListener tree)
      implements Com.Visitor<Computation<Completion>> {
    /** Derives a premise, and goes on with the rest of the rule. */
    Computation<Completion> premise(
        Com command, Function<Completion, Computation<Completion>> rest) {
      return Computation.after(
          () -> {
            tree.begin();
            return command.accept(this);
          },
          completion -> {
            tree.conclude(completion);
            return rest.apply(completion);
          });
    }

    /** Derives a rule's last premise, which ends as the conclusion does. */
    private Computation<Completion> lastPremise(Com command) {
      return command.accept(this);
    }

    @Override
    public Computation<Completion> skip(Com.Skip c) {
      by("Skip", c);
      return NORMAL;
    }

    @Override
    public Computation<Completion> assign(Com.Assign c) {
      by("Assign", c);
      s.assign(c);
      return NORMAL;
    }

    @Override
    public Computation<Completion> seq(Com.Seq c) {
      return seq(c, 0);
    }

    /** A jump passes over the rest. */
    private Computation<Completion> seq(Com.Seq c, int from) {
      Com first = c.commands().get(from);
      if (from == c.commands().size() - 1) {
        return lastPremise(first);
      }
      tree.apply("Semi", c, from);
      return premise(
          first, ended -> ended == Completion.NORMAL ? seq(c, from + 1) : Computation.done(ended));
    }

    @Override
    public Computation<Completion> conditional(Com.If c) {
      for (int i = 0; i < c.arms().size(); i++) {
        boolean holds = s.bval(c.arms().get(i).condition());
        tree.apply(holds ? "IfTrue" : "IfFalse", c, i);
        if (holds) {
          return lastPremise(c.arms().get(i).body());
        }
      }
      return lastPremise(c.otherwise());
    }

    @Override
    public Computation<Completion> whileLoop(Com.While c) {
      if (!s.bval(c.condition())) {
        by("WhileFalse", c);
        return NORMAL;
      }
      by("WhileTrue", c);
      return premise(
          c.body(), ended -> ended.endsLoop() ? Computation.done(ended.outsideLoop()) : again(c));
    }

    @Override
    public Computation<Completion> repeatLoop(Com.Repeat c) {
      by("Repeat", c);
      return premise(
          c.body(),
          ended -> {
            if (ended.endsLoop()) {
              return Computation.done(ended.outsideLoop());
            }
            return s.bval(c.condition()) ? NORMAL : again(c);
          });
    }

    private Computation<Completion> again(Com.Loop loop) {
      s.spendFuel(loop.at());
      return lastPremise(loop);
    }

    @Override
    public Computation<Completion> breakLoop(Com.Break c) {
      by("Break", c);
      return Computation.done(Completion.BREAK);
    }

    @Override
    public Computation<Completion> continueLoop(Com.Continue c) {
      by("Continue", c);
      return Computation.done(Completion.CONTINUE);
    }

    /** Noce's rules. */
    @Override
    public Computation<Completion> choice(Com.Choice c) {
      int taken = s.choose(c.options().size());
      by(taken == 0 ? "Or1" : "Or2", c);
      return lastPremise(c.options().get(taken));
    }

    @Override
    public Computation<Completion> assertion(Com.Assert c) {
      by("Assert", c);
      s.check(c);
      return NORMAL;
    }

    @Override
    public Computation<Completion> read(Com.Read c) {
      by("Read", c);
      s.read(c);
      return NORMAL;
    }

    @Override
    public Computation<Completion> print(Com.Print c) {
      by("Print", c);
      s.print(c);
      return NORMAL;
    }

    @Override
    public Computation<Completion> printText(Com.PrintText c) {
      by("Print", c);
      s.print(c.text(), c.at());
      return NORMAL;
    }

    /**
     * The rule's only premise is its conclusion, so only a limit ends the search for a derivation.
     */
    @Override
    public Computation<Completion> diverge(Com.Diverge c) {
      while (true) {
        by("Diverge", c);
        s.spendFuel(c.at());
      }
    }

    @Override
    public Computation<Completion> newArray(Com.NewArray c) {
      by("Array", c);
      s.newArray(c);
      return NORMAL;
    }

    @Override
    public Computation<Completion> store(Com.Store c) {
      by("Store", c);
      s.store(c);
      return NORMAL;
    }

    /** The premise is about the body, in a new frame. */
    @Override
    public Computation<Completion> call(Com.Call c) {
      by("Call", c);
      Procedure callee = declarations.callee(c);
      s.beginCall(c, callee);
      return premise(callee.body(), ended -> Computation.done(s.endCall(c, ended)));
    }

    @Override
    public Computation<Completion> returnFrom(Com.Return c) {
      by("Return", c);
      s.setResults(c);
      return Computation.done(Completion.RETURN);
    }

    @Override
    public Computation<Completion> halt(Com.Halt c) {
      by("Halt", c);
      return Computation.done(Completion.HALT);
    }

    @Override
    public Computation<Completion> procedures(Com.Procedures c) {
      return c.body().accept(this);
    }

    private void by(String rule, Com c) {
      tree.apply(rule, c, 0);
    }
  }
}
