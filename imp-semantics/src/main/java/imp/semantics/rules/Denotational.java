package imp.semantics.rules;

import imp.frontend.core.Bexp;
import imp.frontend.core.Com;
import imp.frontend.core.DeepStack;
import imp.frontend.core.Procedure;
import imp.semantics.run.Engine;
import imp.semantics.run.Outcome;
import imp.semantics.run.Request;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * The denotational semantics, after the HOL-IMP theories. Each command denotes a function on states
 * that is built, once, from the denotations of its parts.
 */
public final class Denotational implements Engine {
  /** A partial function on states. It updates the store, and is empty where it is undefined. */
  private interface Denotation {
    Computation<Optional<Completion>> apply(Store s);

    /** Applies this function, and then the one that its way of ending selects. */
    default Denotation then(Function<Completion, Denotation> rest) {
      return s ->
          Computation.after(() -> apply(s), ended -> ended.map(rest).orElse(BOTTOM).apply(s));
    }
  }

  /** The function that is defined nowhere. */
  private static final Denotation BOTTOM = s -> Computation.done(Optional.empty());

  private static final Denotation IDENTITY = ending(Completion.NORMAL);

  private final Denotation meaning;

  public Denotational(Com program) {
    meaning = DeepStack.call(() -> program.accept(new Equations(new Declarations(program))));
  }

  @Override
  public Outcome run(Request request) {
    return new Store(request).run(s -> meaning.apply(s).run());
  }

  /**
   * The least fixed point of a loop's functional F, as the limit of the approximations F(bottom),
   * F(F(bottom)) and so on. F calls its argument last. So where one approximation is undefined, the
   * next is F(bottom) applied to the state in which that one gave up.
   */
  private static Denotation lfp(UnaryOperator<Denotation> functional, int at) {
    Denotation oneTurn = functional.apply(BOTTOM);
    return s -> limit(oneTurn, s, at);
  }

  private static Computation<Optional<Completion>> limit(Denotation oneTurn, Store s, int at) {
    return Computation.after(
        () -> oneTurn.apply(s),
        result -> {
          if (result.isPresent()) {
            return Computation.done(result);
          }
          s.spendFuel(at);
          return limit(oneTurn, s, at);
        });
  }

  /** Changes nothing, and ends in the given way. */
  private static Denotation ending(Completion completion) {
    Computation<Optional<Completion>> result = Computation.done(Optional.of(completion));
    return s -> result;
  }

  private static Denotation atomic(Consumer<Store> effect) {
    return atomic(effect, IDENTITY);
  }

  private static Denotation atomic(Consumer<Store> effect, Denotation rest) {
    return s -> {
      effect.accept(s);
      return rest.apply(s);
    };
  }

  private static Denotation cond(Bexp condition, Denotation ifTrue, Denotation ifFalse) {
    return s -> (s.bval(condition) ? ifTrue : ifFalse).apply(s);
  }

  /** The body of a loop, and then {@code rest} unless the body has left the loop. */
  private static Denotation turn(Denotation body, Denotation rest) {
    return body.then(ended -> ended.endsLoop() ? ending(ended.outsideLoop()) : rest);
  }

  private static final class Equations implements Com.Visitor<Denotation> {
    private final Declarations declarations;

    /**
     * The denotation of each procedure's body. A call looks its callee up only when it is applied,
     * which makes this the least solution of the procedures' equations.
     */
    private final Map<String, Denotation> environment = new HashMap<>();

    Equations(Declarations declarations) {
      this.declarations = declarations;
    }

    @Override
    public Denotation skip(Com.Skip c) {
      return IDENTITY;
    }

    @Override
    public Denotation assign(Com.Assign c) {
      return atomic(s -> s.assign(c));
    }

    /** Composition, with the first command applied first. */
    @Override
    public Denotation seq(Com.Seq c) {
      List<Denotation> parts = all(c.commands());
      Denotation whole = parts.get(parts.size() - 1);
      for (int i = parts.size() - 2; i >= 0; i--) {
        Denotation rest = whole;
        whole = parts.get(i).then(ended -> ended == Completion.NORMAL ? rest : ending(ended));
      }
      return whole;
    }

    @Override
    public Denotation conditional(Com.If c) {
      List<Denotation> bodies = all(c.arms().stream().map(Com.Arm::body).toList());
      Denotation otherwise = c.otherwise().accept(this);
      return s -> {
        for (int i = 0; i < bodies.size(); i++) {
          if (s.bval(c.arms().get(i).condition())) {
            return bodies.get(i).apply(s);
          }
        }
        return otherwise.apply(s);
      };
    }

    @Override
    public Denotation whileLoop(Com.While c) {
      Denotation body = c.body().accept(this);
      return lfp(w -> cond(c.condition(), turn(body, w), IDENTITY), c.at());
    }

    @Override
    public Denotation repeatLoop(Com.Repeat c) {
      Denotation body = c.body().accept(this);
      return lfp(w -> turn(body, cond(c.condition(), IDENTITY, w)), c.at());
    }

    @Override
    public Denotation breakLoop(Com.Break c) {
      return ending(Completion.BREAK);
    }

    @Override
    public Denotation continueLoop(Com.Continue c) {
      return ending(Completion.CONTINUE);
    }

    @Override
    public Denotation choice(Com.Choice c) {
      List<Denotation> options = all(c.options());
      return s -> options.get(s.choose(options.size())).apply(s);
    }

    @Override
    public Denotation assertion(Com.Assert c) {
      return atomic(s -> s.check(c));
    }

    @Override
    public Denotation read(Com.Read c) {
      return atomic(s -> s.read(c));
    }

    @Override
    public Denotation print(Com.Print c) {
      return atomic(s -> s.print(c));
    }

    @Override
    public Denotation printText(Com.PrintText c) {
      return atomic(s -> s.print(c.text(), c.at()));
    }

    /** The least fixed point of the identity, which is bottom. */
    @Override
    public Denotation diverge(Com.Diverge c) {
      return lfp(w -> w, c.at());
    }

    @Override
    public Denotation newArray(Com.NewArray c) {
      return atomic(s -> s.newArray(c));
    }

    @Override
    public Denotation store(Com.Store c) {
      return atomic(s -> s.store(c));
    }

    @Override
    public Denotation call(Com.Call c) {
      Procedure callee = declarations.callee(c);
      Denotation body = s -> Objects.requireNonNull(environment.get(callee.name())).apply(s);
      return atomic(
          s -> s.beginCall(c, callee),
          body.then(ended -> s -> ending(s.endCall(c, ended)).apply(s)));
    }

    @Override
    public Denotation returnFrom(Com.Return c) {
      return atomic(s -> s.setResults(c), ending(Completion.RETURN));
    }

    @Override
    public Denotation halt(Com.Halt c) {
      return ending(Completion.HALT);
    }

    @Override
    public Denotation procedures(Com.Procedures c) {
      for (Procedure procedure : c.procedures()) {
        environment.put(procedure.name(), procedure.body().accept(this));
      }
      return c.body().accept(this);
    }

    private List<Denotation> all(List<Com> commands) {
      List<Denotation> denotations = new ArrayList<>();
      for (Com command : commands) {
        denotations.add(command.accept(this));
      }
      return denotations;
    }
  }
}
