package imp.opt.analysis;

import imp.frontend.core.Aexp;
import imp.frontend.core.Com;
import imp.frontend.core.DeepStack;
import imp.frontend.core.Variables;
import imp.frontend.core.Walk;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** Finds the loops whose bodies can neither change their tests nor leave them in another way. */
public final class StuckLoops {
  /** What to say at such a loop. */
  public static final String NOTE =
      "note: the body of this loop cannot change its test; if more commands belong in the body, end it with 'done' after them or put it in brackets";

  /** The positions of a loop's first word and of the last thing in it. */
  public record Span(int start, int end) {}

  /** How a command may end a loop around it, other than by writing a variable of its test. */
  private enum Effect {
    BREAKS,
    LEAVES_SCOPE,
    WRITES_CELL
  }

  private final Scope scope;
  private final LoopWrites writes;
  private final List<Span> found;
  private int lastPosition;

  private StuckLoops(Scope scope, List<Span> found) {
    this.scope = scope;
    this.writes = new LoopWrites(scope);
    this.found = found;
  }

  /** Inner loops come first. A constant test, as in {@code while true}, is taken to be meant. */
  public static List<Span> of(Com program) {
    return DeepStack.call(
        () -> {
          List<Span> found = new ArrayList<>();
          for (Scope scope : Scope.all(program, Set.of())) {
            new StuckLoops(scope, found).visit(scope.body());
          }
          return found;
        });
  }

  private Set<Effect> visit(Com command) {
    lastPosition = Math.max(lastPosition, command.at());
    Set<Effect> inside = EnumSet.noneOf(Effect.class);
    for (Com child : Walk.children(command)) {
      inside.addAll(visit(child));
    }
    for (Aexp value : Walk.evaluated(command)) {
      Walk.expressions(value, part -> lastPosition = Math.max(lastPosition, part.at()));
    }
    return command.accept(new Effects(inside));
  }

  /** The cases of {@link #visit}, given its answer for the commands inside. */
  private final class Effects implements Com.Visitor<Set<Effect>> {
    private final Set<Effect> inside;

    Effects(Set<Effect> inside) {
      this.inside = inside;
    }

    @Override
    public Set<Effect> seq(Com.Seq c) {
      return inside;
    }

    @Override
    public Set<Effect> conditional(Com.If c) {
      return inside;
    }

    @Override
    public Set<Effect> choice(Com.Choice c) {
      return inside;
    }

    @Override
    public Set<Effect> whileLoop(Com.While c) {
      return loop(c);
    }

    @Override
    public Set<Effect> repeatLoop(Com.Repeat c) {
      return loop(c);
    }

    @Override
    public Set<Effect> breakLoop(Com.Break c) {
      return Set.of(Effect.BREAKS);
    }

    @Override
    public Set<Effect> returnFrom(Com.Return c) {
      return Set.of(Effect.LEAVES_SCOPE);
    }

    @Override
    public Set<Effect> halt(Com.Halt c) {
      return Set.of(Effect.LEAVES_SCOPE);
    }

    @Override
    public Set<Effect> store(Com.Store c) {
      return Set.of(Effect.WRITES_CELL);
    }

    @Override
    public Set<Effect> call(Com.Call c) {
      return Set.of(scope.callsMayHalt() ? Effect.LEAVES_SCOPE : Effect.WRITES_CELL);
    }

    @Override
    public Set<Effect> skip(Com.Skip c) {
      return Set.of();
    }

    @Override
    public Set<Effect> assign(Com.Assign c) {
      return Set.of();
    }

    @Override
    public Set<Effect> continueLoop(Com.Continue c) {
      return Set.of();
    }

    @Override
    public Set<Effect> assertion(Com.Assert c) {
      return Set.of();
    }

    @Override
    public Set<Effect> read(Com.Read c) {
      return Set.of();
    }

    @Override
    public Set<Effect> print(Com.Print c) {
      return Set.of();
    }

    @Override
    public Set<Effect> printText(Com.PrintText c) {
      return Set.of();
    }

    @Override
    public Set<Effect> diverge(Com.Diverge c) {
      return Set.of();
    }

    @Override
    public Set<Effect> newArray(Com.NewArray c) {
      return Set.of();
    }

    @Override
    public Set<Effect> procedures(Com.Procedures c) {
      throw Scope.unexpected(c);
    }

    /** Notes the loop if it is stuck. A {@code break} in it does not end the loop around it. */
    private Set<Effect> loop(Com.Loop loop) {
      Set<String> tested = Variables.of(loop.condition());
      boolean breaks = inside.remove(Effect.BREAKS);
      boolean mayEnd =
          breaks
              || inside.contains(Effect.LEAVES_SCOPE)
              || (inside.contains(Effect.WRITES_CELL) && testsCell(loop))
              || tested.stream().anyMatch(writes.of(loop)::contains);
      if (!mayEnd && !tested.isEmpty()) {
        found.add(new Span(loop.at(), lastPosition));
      }
      return inside;
    }
  }

  private static boolean testsCell(Com.Loop loop) {
    List<Aexp> parts = new ArrayList<>();
    Walk.sides(loop.condition()).forEach(side -> Walk.expressions(side, parts::add));
    return parts.stream().anyMatch(Aexp.Load.class::isInstance);
  }
}
