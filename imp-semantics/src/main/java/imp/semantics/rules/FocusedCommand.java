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
    while (commands.size() < most && !(rest instanceof EvaluationContext.Empty)) {
      if (rest instanceof EvaluationContext.Then then) {
        then.rest().stream().limit(most - commands.size()).forEach(commands::add);
        rest = then.outer();
      } else if (rest instanceof EvaluationContext.Turn turn) {
        commands.add(
            turn.loop() instanceof Com.Repeat loop
                ? Com.when(Bexp.not(loop.condition()), loop)
                : turn.loop());
        rest = turn.outer();
      }
    }
    return commands;
  }
}
