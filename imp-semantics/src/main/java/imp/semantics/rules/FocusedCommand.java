package imp.semantics.rules;

import imp.frontend.core.Bexp;
import imp.frontend.core.Com;
import java.util.ArrayList;
import java.util.List;

/**
 * The command of a small-step configuration, split into the part that steps next and its context.
 *
 * @param rule the name of the rule that led here
 */
record FocusedCommand(Com focus, EvaluationContext context, String rule) {
  boolean isFinal() {
    return focus instanceof Com.Skip && context instanceof EvaluationContext.Empty;
  }

  /** The commands that remain, in order, but no more than {@code most}. */
  List<Com> commands(int most) {
    List<Com> commands = new ArrayList<>();
    EvaluationContext rest = context;
    if (rest instanceof EvaluationContext.Unfolded unfolded && focus instanceof Com.While loop) {
      commands.add(Com.when(loop.condition(), Com.seq(List.of(loop.body(), loop), loop.at())));
      rest = unfolded.outer();
    } else {
      focus.parts().stream().limit(most).forEach(commands::add);
    }
    Pending pending = new Pending(commands, most);
    while (commands.size() < most && !(rest instanceof EvaluationContext.Empty)) {
      rest = rest.accept(pending);
    }
    return commands;
  }

  /**
   * Adds the commands that the innermost layer of a context stands for, and returns the other
   * layers.
   */
  private record Pending(List<Com> commands, int most)
      implements EvaluationContext.Visitor<EvaluationContext> {
    @Override
    public EvaluationContext empty() {
      return EvaluationContext.Empty.EMPTY;
    }

    @Override
    public EvaluationContext then(EvaluationContext.Then context) {
      context.rest().stream().limit(most - commands.size()).forEach(commands::add);
      return context.outer();
    }

    @Override
    public EvaluationContext loopBody(EvaluationContext.LoopBody context) {
      commands.add(
          context.loop() instanceof Com.Repeat loop
              ? Com.when(Bexp.not(loop.condition()), loop)
              : context.loop());
      return context.outer();
    }

    @Override
    public EvaluationContext unfolded(EvaluationContext.Unfolded context) {
      throw new IllegalStateException("only a while in focus is unfolded");
    }
  }
}
