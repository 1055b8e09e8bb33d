package imp.frontend.variant;

import imp.frontend.run.Disguise;
import imp.frontend.tree.Com;

/** A program in plain IMP that stands for another, and how to show its runs as that one's. */
public record Rewritten(Com tree, Disguise disguise) {
  public static Rewritten of(Com tree) {
    return new Rewritten(tree, Disguise.NONE);
  }

  public Rewritten with(Com other) {
    return new Rewritten(other, disguise);
  }
}
