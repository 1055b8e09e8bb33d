package imp.semantics.rules;

import imp.frontend.core.Com;
import imp.frontend.core.DeepStack;
import imp.semantics.run.Engine;
import imp.semantics.run.Outcome;
import imp.semantics.run.Request;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/**
 * The denotational semantics, after the HOL-IMP theories. Each command denotes a function on states
 * that is built, once, from the denotations of its parts.
 */
public final class Denotational implements Engine {
  /** A partial function on states. It updates the store, and is empty where it is undefined. */
  private interface Denotation {
    Optional<Completion> apply(Store s);
  }

  private static final Optional<Completion> NORMAL = Optional.of(Completion.NORMAL);
  private static final Optional<Completion> BREAK = Optional.of(Completion.BREAK);
  private static final Optional<Completion> CONTINUE = Optional.of(Completion.CONTINUE);

  /** The function that is defined nowhere. */
  private static final Denotation BOTTOM = s -> Optional.empty();

  private final Denotation meaning;

  public Denotational(Com program) {
    meaning = DeepStack.call(() -> program.accept(new Equations()));
  }

  @Override
  public Outcome run(Request request) {
    return new Store(request).run(meaning::apply);
  }

  /**
   * The least fixed point of a loop's functional F, as the limit of the approximations F(bottom),
   * F(F(bottom)) and so on. F calls its argument last. So where one approximation is undefined, the
   * next is F(bottom) applied to the state in which that one gave up.
   */
  private static Denotation lfp(UnaryOperator<Denotation> functional, int at) {
    Denotation oneTurn = functional.apply(BOTTOM);
    return s -> {
      Optional<Completion> result = oneTurn.apply(s);
      while (result.isEmpty()) {
        s.spendFuel(at);
        result = oneTurn.apply(s);
      }
      return result;
    };
  }

  private static Denotation atomic(Consumer<Store> effect) {
    return s -> {
      effect.accept(s);
      return NORMAL;
    };
  }

  private static final class Equations implements Com.Visitor<Denotation> {
    @Override
    public Denotation skip(Com.Skip c) {
      return s -> NORMAL;
    }

    @Override
    public Denotation assign(Com.Assign c) {
      return atomic(s -> s.assign(c));
    }

    /** Composition, with the first command applied first. */
    @Override
    public Denotation seq(Com.Seq c) {
      List<Denotation> parts = all(c.commands());
      return s -> {
        Optional<Completion> result = NORMAL;
        for (int i = 0; i < parts.size() && result.equals(NORMAL); i++) {
          result = parts.get(i).apply(s);
        }
        return result;
      };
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
      return lfp(
          w -> s -> s.bval(c.condition()) && !body.apply(s).equals(BREAK) ? w.apply(s) : NORMAL,
          c.at());
    }

    @Override
    public Denotation repeatLoop(Com.Repeat c) {
      Denotation body = c.body().accept(this);
      return lfp(
          w -> s -> body.apply(s).equals(BREAK) || s.bval(c.condition()) ? NORMAL : w.apply(s),
          c.at());
    }

    @Override
    public Denotation breakLoop(Com.Break c) {
      return s -> BREAK;
    }

    @Override
    public Denotation continueLoop(Com.Continue c) {
      return s -> CONTINUE;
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

    private List<Denotation> all(List<Com> commands) {
      List<Denotation> denotations = new ArrayList<>();
      for (Com command : commands) {
        denotations.add(command.accept(this));
      }
      return denotations;
    }
  }
}
