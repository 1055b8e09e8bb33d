package imp.opt.analysis;

import imp.frontend.core.Aexp;
import imp.frontend.core.Com;
import imp.frontend.core.DeepStack;
import imp.frontend.core.Variables;
import imp.frontend.core.Walk;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Finds the loops whose bodies can neither change their tests nor leave by {@code break}. */
public final class StuckLoops {
  /** What to say at such a loop. */
  public static final String NOTE =
      "note: the body of this loop cannot change its test; if more commands belong in the body, end it with 'done' after them or put it in brackets";

  /** The positions of a loop's first word and of the last thing in it. */
  public record Span(int start, int end) {}

  private final LoopWrites writes;
  private final List<Span> found = new ArrayList<>();
  private int lastPosition;

  private StuckLoops(Com program) {
    writes = new LoopWrites(program);
  }

  /** Inner loops come first. A constant test, as in {@code while true}, is taken to be meant. */
  public static List<Span> of(Com program) {
    return DeepStack.call(
        () -> {
          StuckLoops loops = new StuckLoops(program);
          loops.visit(program);
          return loops.found;
        });
  }

  /**
   * Returns whether the command may end the enclosing loop other than by writing a variable of its
   * test.
   */
  private boolean visit(Com command) {
    lastPosition = Math.max(lastPosition, command.at());
    boolean byChild = false;
    for (Com child : Walk.children(command)) {
      byChild |= visit(child);
    }
    for (Aexp value : Walk.evaluated(command)) {
      Walk.expressions(value, part -> lastPosition = Math.max(lastPosition, part.at()));
    }
    return command.accept(new EndsLoop(byChild));
  }

  /** The cases of {@link #visit}, given its answer for the commands inside. */
  private final class EndsLoop implements Com.Visitor<Boolean> {
    private final boolean byChild;

    EndsLoop(boolean byChild) {
      this.byChild = byChild;
    }

    @Override
    public Boolean skip(Com.Skip c) {
      return false;
    }

    @Override
    public Boolean assign(Com.Assign c) {
      return false;
    }

    @Override
    public Boolean seq(Com.Seq c) {
      return byChild;
    }

    @Override
    public Boolean conditional(Com.If c) {
      return byChild;
    }

    @Override
    public Boolean whileLoop(Com.While c) {
      return loop(c);
    }

    @Override
    public Boolean repeatLoop(Com.Repeat c) {
      return loop(c);
    }

    @Override
    public Boolean breakLoop(Com.Break c) {
      return true;
    }

    @Override
    public Boolean continueLoop(Com.Continue c) {
      return false;
    }

    @Override
    public Boolean choice(Com.Choice c) {
      return byChild;
    }

    @Override
    public Boolean assertion(Com.Assert c) {
      return false;
    }

    @Override
    public Boolean read(Com.Read c) {
      return false;
    }

    @Override
    public Boolean print(Com.Print c) {
      return false;
    }

    @Override
    public Boolean printText(Com.PrintText c) {
      return false;
    }

    @Override
    public Boolean diverge(Com.Diverge c) {
      return false;
    }

    /** Notes the loop if it is stuck. A {@code break} in it does not end the loop around it. */
    private boolean loop(Com.Loop loop) {
      Set<String> tested = Variables.of(loop.condition());
      if (!byChild && !tested.isEmpty() && tested.stream().noneMatch(writes.of(loop)::contains)) {
        found.add(new Span(loop.at(), lastPosition));
      }
      return false;
    }
  }
}
