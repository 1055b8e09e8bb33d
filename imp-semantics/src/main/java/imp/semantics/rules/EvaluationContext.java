package imp.semantics.rules;

import imp.frontend.core.Com;
import java.util.List;

/**
 * What remains to be done around the command in focus, innermost first. It stands for the premises
 * of Klein's rule Semi2, so that a small step need not search for its place from the root.
 */
sealed interface EvaluationContext {
  /** The context without its innermost layer. */
  EvaluationContext outer();

  /** The innermost layer of this kind, of which there must be one. */
  default <T extends EvaluationContext> T innermost(Class<T> kind) {
    EvaluationContext rest = this;
    while (!kind.isInstance(rest)) {
      rest = rest.outer();
    }
    return kind.cast(rest);
  }

  /** Nothing remains. */
  enum Empty implements EvaluationContext {
    EMPTY;

    @Override
    public EvaluationContext outer() {
      throw new IllegalStateException("the empty context has no layer");
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.empty();
    }
  }

  /** {@code []; rest}, where {@code rest} is not empty. */
  record Then(List<Com> rest, EvaluationContext outer) implements EvaluationContext {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.then(this);
    }
  }

  /** The focus is the body of the loop, and the loop's next turn follows. */
  record LoopBody(Com.Loop loop, EvaluationContext outer) implements EvaluationContext {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.loopBody(this);
    }
  }

  /** The focus is a {@code while} that stands for {@code if b then (c; while b do c) else skip}. */
  record Unfolded(EvaluationContext outer) implements EvaluationContext {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.unfolded(this);
    }
  }

  /** The focus is in the body of the procedure that this call waits for. */
  record CallBody(Com.Call call, EvaluationContext outer) implements EvaluationContext {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.callBody(this);
    }
  }

  /** A function on contexts, by cases. */
  interface Visitor<R> {
    R empty();

    R then(Then context);

    R loopBody(LoopBody context);

    R unfolded(Unfolded context);

    R callBody(CallBody context);
  }

  <R> R accept(Visitor<R> visitor);
}
