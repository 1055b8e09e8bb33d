package imp.opt.analysis;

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
  private boolean breaks;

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

  private void visit(Com command) {
    boolean outerBreaks = breaks;
    breaks = !command.isLoop() && (breaks || command instanceof Com.Break);
    lastPosition = Math.max(lastPosition, command.at());
    Walk.children(command).forEach(this::visit);
    Walk.evaluated(command)
        .forEach(
            value ->
                Walk.expressions(value, part -> lastPosition = Math.max(lastPosition, part.at())));
    if (command.isLoop()) {
      Set<String> tested = Variables.of(Walk.conditions(command).get(0));
      if (!breaks && !tested.isEmpty() && tested.stream().noneMatch(writes.of(command)::contains)) {
        found.add(new Span(command.at(), lastPosition));
      }
      breaks = outerBreaks;
    }
  }
}
