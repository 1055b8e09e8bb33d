package imp.semantics.variant;

import imp.frontend.core.Com;
import imp.semantics.run.RunAdapter;

/** A program in plain IMP that stands for another, and how to show its runs as that one's. */
public record Rewritten(Com tree, RunAdapter adapter) {
  public static Rewritten of(Com tree) {
    return new Rewritten(tree, RunAdapter.NONE);
  }

  public Rewritten with(Com other) {
    return new Rewritten(other, adapter);
  }
}
