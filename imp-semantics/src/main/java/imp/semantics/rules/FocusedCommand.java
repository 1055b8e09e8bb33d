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

  /** The calls that wait, innermost first. */
  List<Com.Call> calls() {
    List<Com.Call> calls = new ArrayList<>();
    for (EvaluationContext rest = context;
        !(rest instanceof EvaluationContext.Empty);
        rest = rest.outer()) {
      if (rest instanceof EvaluationContext.CallBody body) {
        calls.add(body.call());
      }
    }
    return calls;
  }

  /** See {@link SmallStep.Configuration#commands}. */
  List<List<Com>> commands(int most) {
    List<List<Com>> frames = new ArrayList<>(List.of(new ArrayList<>()));
    EvaluationContext rest = context;
    if (rest instanceof EvaluationContext.Unfolded && focus instanceof Com.While loop) {
      frames.get(0).add(Com.when(loop.condition(), Com.seq(List.of(loop.body(), loop), loop.at())));
      rest = rest.outer();
    } else {
      focus.parts().stream().limit(most).forEach(frames.get(0)::add);
    }
    int room = most - frames.get(0).size();
    for (; room > 0 && !(rest instanceof EvaluationContext.Empty); rest = rest.outer()) {
      if (rest instanceof EvaluationContext.CallBody) {
        frames.add(new ArrayList<>());
      }
      List<Com> layer = rest.accept(new Pending()).stream().limit(room).toList();
      frames.get(frames.size() - 1).addAll(layer);
      room -= layer.size();
    }
    return frames;
  }

  /** The commands that the innermost layer of a context stands for. */
  private static final class Pending implements EvaluationContext.Visitor<List<Com>> {
    @Override
    public List<Com> empty() {
      return List.of();
    }

    @Override
    public List<Com> then(EvaluationContext.Then context) {
      return context.rest();
    }

    @Override
    public List<Com> loopBody(EvaluationContext.LoopBody context) {
      return List.of(
          context.loop() instanceof Com.Repeat loop
              ? Com.when(Bexp.not(loop.condition()), loop)
              : context.loop());
    }

    @Override
    public List<Com> unfolded(EvaluationContext.Unfolded context) {
      throw new IllegalStateException("only a while in focus is unfolded");
    }

    @Override
    public List<Com> callBody(EvaluationContext.CallBody context) {
      return List.of(context.call());
    }
  }
}
