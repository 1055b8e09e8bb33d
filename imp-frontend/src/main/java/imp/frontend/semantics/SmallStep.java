package imp.frontend.semantics;

import imp.frontend.run.Engine;
import imp.frontend.run.Outcome;
import imp.frontend.run.Request;
import imp.frontend.tree.Com;
import java.util.IdentityHashMap;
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
    return store(request).run(start()::finish);
  }

  public Store store(Request request) {
    return reals.isPresent() ? new TypedStore(request, reals.get()) : new Store(request);
  }

  public Configuration start() {
    return new Configuration(
        new Residue(program, Context.Empty.EMPTY, ""), new IdentityHashMap<>());
  }

  /** The command of a configuration. */
  public static final class Configuration implements Control {
    private final IdentityHashMap<Com, Integer> places;
    private Residue residue;

    private Configuration(Residue residue, IdentityHashMap<Com, Integer> places) {
      this.residue = residue;
      this.places = places;
    }

    @Override
    public boolean isFinal() {
      return residue.isFinal();
    }

    @Override
    public void step(Store s) {
      residue = Rules.step(residue, s);
    }

    @Override
    public Control copy() {
      return new Configuration(residue, places);
    }

    /** The place of a command in the program fixes its context. */
    @Override
    public Object place() {
      return places.computeIfAbsent(residue.focus().parts().get(0), command -> places.size());
    }

    /** The name of the rule that the last step applied to the first command. */
    public String rule() {
      return residue.rule();
    }

    /** The commands that remain, in order, but no more than {@code most}. */
    public List<Com> commands(int most) {
      return residue.commands(most);
    }
  }

  private record Rules(Context context, Store s) implements Com.Visitor<Residue> {
    static Residue step(Residue residue, Store store) {
      return residue.focus().accept(new Rules(residue.context(), store));
    }

    /** {@code skip; c -> c}. At the end of a loop's body, {@code c} is the loop again. */
    @Override
    public Residue skip(Com.Skip c) {
      if (context instanceof Context.Then then) {
        return first(then.rest(), then.outer(), "Semi1");
      }
      Context.Turn turn = (Context.Turn) context;
      if (turn.loop() instanceof Com.Repeat repeat && s.bval(repeat.condition())) {
        return new Residue(c, turn.outer(), "UntilTrue");
      }
      s.spendFuel(turn.loop().at());
      return new Residue(
          turn.loop(), turn.outer(), turn.loop() instanceof Com.Repeat ? "UntilFalse" : "Semi1");
    }

    @Override
    public Residue assign(Com.Assign c) {
      s.assign(c);
      return done(c, "Assign");
    }

    /** Semi2: a sequence steps as its first command does. */
    @Override
    public Residue seq(Com.Seq c) {
      return step(first(c.commands(), context, "Semi2"), s);
    }

    @Override
    public Residue conditional(Com.If c) {
      Com.Arm arm = c.arms().get(0);
      if (s.bval(arm.condition())) {
        return new Residue(arm.body(), context, "IfTrue");
      }
      return new Residue(
          c.arms().size() == 1 ? c.otherwise() : new Com.If(tail(c.arms()), c.otherwise()),
          context,
          "IfFalse");
    }

    @Override
    public Residue whileLoop(Com.While c) {
      if (!(context instanceof Context.Unfolded unfolded)) {
        return new Residue(c, new Context.Unfolded(context), "While");
      }
      return s.bval(c.condition())
          ? new Residue(c.body(), new Context.Turn(c, unfolded.outer()), "IfTrue")
          : new Residue(new Com.Skip(c.at()), unfolded.outer(), "IfFalse");
    }

    @Override
    public Residue repeatLoop(Com.Repeat c) {
      return new Residue(c.body(), new Context.Turn(c, context), "Repeat");
    }

    @Override
    public Residue breakLoop(Com.Break c) {
      return new Residue(new Com.Skip(c.at()), innermostTurn().outer(), "Break");
    }

    @Override
    public Residue continueLoop(Com.Continue c) {
      return new Residue(new Com.Skip(c.at()), innermostTurn(), "Continue");
    }

    @Override
    public Residue choice(Com.Choice c) {
      int taken = s.choose(c.options().size());
      return new Residue(c.options().get(taken), context, taken == 0 ? "Or1" : "Or2");
    }

    @Override
    public Residue assertion(Com.Assert c) {
      s.check(c);
      return done(c, "Assert");
    }

    @Override
    public Residue read(Com.Read c) {
      s.read(c);
      return done(c, "Read");
    }

    @Override
    public Residue print(Com.Print c) {
      s.print(c);
      return done(c, "Print");
    }

    @Override
    public Residue printText(Com.PrintText c) {
      s.print(c.text(), c.at());
      return done(c, "Print");
    }

    @Override
    public Residue diverge(Com.Diverge c) {
      s.spendFuel(c.at());
      return new Residue(c, context, "Diverge");
    }

    private Residue done(Com c, String rule) {
      return new Residue(new Com.Skip(c.at()), context, rule);
    }

    private Context.Turn innermostTurn() {
      Context rest = context;
      while (rest instanceof Context.Then then) {
        rest = then.outer();
      }
      return (Context.Turn) rest;
    }

    private static Residue first(List<Com> commands, Context outer, String rule) {
      return new Residue(
          commands.get(0),
          commands.size() == 1 ? outer : new Context.Then(tail(commands), outer),
          rule);
    }

    private static <T> List<T> tail(List<T> list) {
      return list.subList(1, list.size());
    }
  }
}
