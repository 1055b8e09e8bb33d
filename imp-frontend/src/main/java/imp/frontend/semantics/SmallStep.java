package imp.frontend.semantics;

import imp.frontend.run.Engine;
import imp.frontend.run.Outcome;
import imp.frontend.run.Request;
import imp.frontend.tree.Com;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * The small-step semantics, {@code (c, s) -> (c', s')}, after Klein, section 2.2. A run is the
 * closure of {@link Rules#step}, and ends at {@code skip}.
 */
public final class SmallStep implements Engine {
  private final Com program;

  /** The variables that are declared real, if the program has any reals. */
  private final Optional<Set<String>> reals;

  public SmallStep(Com program) {
    this(program, Optional.empty());
  }

  public SmallStep(Com program, Optional<Set<String>> reals) {
    this.program = program;
    this.reals = reals;
  }

  @Override
  public Outcome run(Request request) {
    return Store.run(
        reals.isPresent() ? new TypedStore(request, reals.get()) : new Store(request),
        store -> {
          Residue residue = new Residue(program, Context.Empty.EMPTY);
          while (!residue.isFinal()) {
            residue = Rules.step(residue, store);
          }
        });
  }

  /** The command of a configuration, split into the part that steps next and its context. */
  private record Residue(Com focus, Context context) {
    boolean isFinal() {
      return focus instanceof Com.Skip && context instanceof Context.Empty;
    }
  }

  private record Rules(Context context, Store s) implements Com.Visitor<Residue> {
    static Residue step(Residue residue, Store store) {
      return residue.focus().accept(new Rules(residue.context(), store));
    }

    /** Semi1: {@code skip; c -> c}. At the end of a loop's body, {@code c} is the loop again. */
    @Override
    public Residue skip(Com.Skip c) {
      if (context instanceof Context.Then then) {
        return first(then.rest(), then.outer());
      }
      Context.Turn turn = (Context.Turn) context;
      if (turn.loop() instanceof Com.Repeat repeat && s.bval(repeat.condition())) {
        return new Residue(c, turn.outer());
      }
      s.spendFuel(turn.loop().at());
      return new Residue(turn.loop(), turn.outer());
    }

    /** Assign. */
    @Override
    public Residue assign(Com.Assign c) {
      s.assign(c);
      return done(c);
    }

    /** Semi2: a sequence steps as its first command does. */
    @Override
    public Residue seq(Com.Seq c) {
      return step(first(c.commands(), context), s);
    }

    /** IfTrue and IfFalse. */
    @Override
    public Residue conditional(Com.If c) {
      Com.Arm arm = c.arms().get(0);
      if (s.bval(arm.condition())) {
        return new Residue(arm.body(), context);
      }
      return new Residue(
          c.arms().size() == 1 ? c.otherwise() : new Com.If(tail(c.arms()), c.otherwise()),
          context);
    }

    /** While, together with the IfTrue or IfFalse that must follow it. */
    @Override
    public Residue whileLoop(Com.While c) {
      return s.bval(c.condition()) ? new Residue(c.body(), new Context.Turn(c, context)) : done(c);
    }

    @Override
    public Residue repeatLoop(Com.Repeat c) {
      return new Residue(c.body(), new Context.Turn(c, context));
    }

    @Override
    public Residue breakLoop(Com.Break c) {
      return new Residue(new Com.Skip(c.at()), innermostTurn().outer());
    }

    @Override
    public Residue continueLoop(Com.Continue c) {
      return new Residue(new Com.Skip(c.at()), innermostTurn());
    }

    @Override
    public Residue choice(Com.Choice c) {
      return new Residue(c.options().get(s.choose(c.options().size())), context);
    }

    @Override
    public Residue assertion(Com.Assert c) {
      s.check(c);
      return done(c);
    }

    @Override
    public Residue read(Com.Read c) {
      s.read(c);
      return done(c);
    }

    @Override
    public Residue print(Com.Print c) {
      s.print(c);
      return done(c);
    }

    @Override
    public Residue printText(Com.PrintText c) {
      s.print(c.text(), c.at());
      return done(c);
    }

    @Override
    public Residue diverge(Com.Diverge c) {
      s.spendFuel(c.at());
      return new Residue(c, context);
    }

    private Residue done(Com c) {
      return new Residue(new Com.Skip(c.at()), context);
    }

    private Context.Turn innermostTurn() {
      Context rest = context;
      while (rest instanceof Context.Then then) {
        rest = then.outer();
      }
      return (Context.Turn) rest;
    }

    private static Residue first(List<Com> commands, Context outer) {
      return new Residue(
          commands.get(0), commands.size() == 1 ? outer : new Context.Then(tail(commands), outer));
    }

    private static <T> List<T> tail(List<T> list) {
      return list.subList(1, list.size());
    }
  }
}
