package imp.semantics.rules;

import imp.frontend.core.Com;
import imp.frontend.core.Procedure;
import imp.semantics.run.Engine;
import imp.semantics.run.Outcome;
import imp.semantics.run.Request;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The small-step semantics, {@code (c, s) -> (c', s')}, after Klein, section 2.2. A run is the
 * closure of {@link Rules#step}, and ends at {@code skip}.
 */
public final class SmallStep implements Engine {
  private final Com topLevel;
  private final Declarations declarations;

  /** The variables that are declared real, if the program has any reals. */
  private final Optional<Set<String>> reals;

  public SmallStep(Com program) {
    this(program, Optional.empty());
  }

  public SmallStep(Com program, Optional<Set<String>> reals) {
    this.topLevel = program instanceof Com.Procedures root ? root.body() : program;
    this.declarations = new Declarations(program);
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
        new FocusedCommand(topLevel, EvaluationContext.Empty.EMPTY, ""), new IdentityHashMap<>());
  }

  /** The command of a configuration. */
  public final class Configuration implements Continuation {
    private final IdentityHashMap<Com, Integer> places;
    private FocusedCommand remaining;

    private Configuration(FocusedCommand remaining, IdentityHashMap<Com, Integer> places) {
      this.remaining = remaining;
      this.places = places;
    }

    @Override
    public boolean isFinal() {
      return remaining.isFinal();
    }

    @Override
    public void step(Store s) {
      remaining = Rules.step(remaining, declarations, s);
    }

    @Override
    public Continuation copy() {
      return new Configuration(remaining, places);
    }

    /** The places of a command and of the calls that wait for it fix its context. */
    @Override
    public Object place() {
      return Stream.concat(Stream.of(remaining.focus().parts().get(0)), remaining.calls().stream())
          .map(command -> places.computeIfAbsent(command, unused -> places.size()))
          .toList();
    }

    /** The name of the rule that the last step applied to the first command. */
    public String rule() {
      return remaining.rule();
    }

    /**
     * The commands that remain, in order, but no more than {@code most}. The first list is for the
     * innermost call. Each of the others is for a caller, and begins with the call that waits.
     */
    public List<List<Com>> commands(int most) {
      return remaining.commands(most);
    }
  }

  private record Rules(EvaluationContext context, Declarations declarations, Store s)
      implements Com.Visitor<FocusedCommand> {
    static FocusedCommand step(FocusedCommand remaining, Declarations declarations, Store store) {
      return remaining.focus().accept(new Rules(remaining.context(), declarations, store));
    }

    /** What follows a {@code skip} depends on its context. */
    @Override
    public FocusedCommand skip(Com.Skip c) {
      return context.accept(new SkipRules(c, s));
    }

    @Override
    public FocusedCommand assign(Com.Assign c) {
      s.assign(c);
      return done(c, "Assign");
    }

    /** Semi2: a sequence steps as its first command does. */
    @Override
    public FocusedCommand seq(Com.Seq c) {
      return step(first(c.commands(), context, "Semi2"), declarations, s);
    }

    @Override
    public FocusedCommand conditional(Com.If c) {
      Com.Arm arm = c.arms().get(0);
      if (s.bval(arm.condition())) {
        return new FocusedCommand(arm.body(), context, "IfTrue");
      }
      return new FocusedCommand(
          c.arms().size() == 1 ? c.otherwise() : new Com.If(tail(c.arms()), c.otherwise()),
          context,
          "IfFalse");
    }

    @Override
    public FocusedCommand whileLoop(Com.While c) {
      if (!(context instanceof EvaluationContext.Unfolded unfolded)) {
        return new FocusedCommand(c, new EvaluationContext.Unfolded(context), "While");
      }
      return s.bval(c.condition())
          ? new FocusedCommand(
              c.body(), new EvaluationContext.LoopBody(c, unfolded.outer()), "IfTrue")
          : new FocusedCommand(new Com.Skip(c.at()), unfolded.outer(), "IfFalse");
    }

    @Override
    public FocusedCommand repeatLoop(Com.Repeat c) {
      return new FocusedCommand(c.body(), new EvaluationContext.LoopBody(c, context), "Repeat");
    }

    @Override
    public FocusedCommand breakLoop(Com.Break c) {
      return new FocusedCommand(new Com.Skip(c.at()), innermostLoop().outer(), "Break");
    }

    @Override
    public FocusedCommand continueLoop(Com.Continue c) {
      return new FocusedCommand(new Com.Skip(c.at()), innermostLoop(), "Continue");
    }

    @Override
    public FocusedCommand choice(Com.Choice c) {
      int taken = s.choose(c.options().size());
      return new FocusedCommand(c.options().get(taken), context, taken == 0 ? "Or1" : "Or2");
    }

    @Override
    public FocusedCommand assertion(Com.Assert c) {
      s.check(c);
      return done(c, "Assert");
    }

    @Override
    public FocusedCommand read(Com.Read c) {
      s.read(c);
      return done(c, "Read");
    }

    @Override
    public FocusedCommand print(Com.Print c) {
      s.print(c);
      return done(c, "Print");
    }

    @Override
    public FocusedCommand printText(Com.PrintText c) {
      s.print(c.text(), c.at());
      return done(c, "Print");
    }

    @Override
    public FocusedCommand diverge(Com.Diverge c) {
      s.spendFuel(c.at());
      return new FocusedCommand(c, context, "Diverge");
    }

    @Override
    public FocusedCommand newArray(Com.NewArray c) {
      s.newArray(c);
      return done(c, "Array");
    }

    @Override
    public FocusedCommand store(Com.Store c) {
      s.store(c);
      return done(c, "Store");
    }

    @Override
    public FocusedCommand call(Com.Call c) {
      Procedure callee = declarations.callee(c);
      s.beginCall(c, callee);
      return new FocusedCommand(callee.body(), new EvaluationContext.CallBody(c, context), "Call");
    }

    @Override
    public FocusedCommand returnFrom(Com.Return c) {
      EvaluationContext.CallBody body = context.innermost(EvaluationContext.CallBody.class);
      s.setResults(c);
      s.endCall(body.call(), Completion.RETURN);
      return new FocusedCommand(new Com.Skip(body.call().at()), body.outer(), "Return");
    }

    @Override
    public FocusedCommand halt(Com.Halt c) {
      while (s.depth() > 0) {
        s.leave();
      }
      return new FocusedCommand(new Com.Skip(c.at()), EvaluationContext.Empty.EMPTY, "Halt");
    }

    @Override
    public FocusedCommand procedures(Com.Procedures c) {
      throw new IllegalStateException("procedures are declared only at the root");
    }

    private FocusedCommand done(Com c, String rule) {
      return new FocusedCommand(new Com.Skip(c.at()), context, rule);
    }

    private EvaluationContext.LoopBody innermostLoop() {
      return context.innermost(EvaluationContext.LoopBody.class);
    }

    private static FocusedCommand first(List<Com> commands, EvaluationContext outer, String rule) {
      return new FocusedCommand(
          commands.get(0),
          commands.size() == 1 ? outer : new EvaluationContext.Then(tail(commands), outer),
          rule);
    }

    private static <T> List<T> tail(List<T> list) {
      return list.subList(1, list.size());
    }
  }

  private record SkipRules(Com.Skip skip, Store s)
      implements EvaluationContext.Visitor<FocusedCommand> {
    @Override
    public FocusedCommand empty() {
      throw new IllegalStateException("a final configuration takes no step");
    }

    /** Semi1: {@code skip; c -> c}. */
    @Override
    public FocusedCommand then(EvaluationContext.Then context) {
      return Rules.first(context.rest(), context.outer(), "Semi1");
    }

    /**
     * At the end of its body the loop runs again, unless it is a {@code repeat} whose test holds.
     */
    @Override
    public FocusedCommand loopBody(EvaluationContext.LoopBody context) {
      Com.Loop loop = context.loop();
      if (loop instanceof Com.Repeat && s.bval(loop.condition())) {
        return new FocusedCommand(skip, context.outer(), "UntilTrue");
      }
      s.spendFuel(loop.at());
      return new FocusedCommand(
          loop, context.outer(), loop instanceof Com.Repeat ? "UntilFalse" : "Semi1");
    }

    /** A body that ends with no {@code return} gives zeros. */
    @Override
    public FocusedCommand callBody(EvaluationContext.CallBody context) {
      s.endCall(context.call(), Completion.NORMAL);
      return new FocusedCommand(new Com.Skip(context.call().at()), context.outer(), "EndCall");
    }

    @Override
    public FocusedCommand unfolded(EvaluationContext.Unfolded context) {
      throw new IllegalStateException("only a while in focus is unfolded");
    }
  }
}
