package imp.frontend.parser.expression;

import imp.frontend.core.DeepStack;
import imp.frontend.text.SourceException;

/** Keeps a text within the limit on nesting, so that every walk of its tree fits the stack. */
public final class NestingDepth {
  private int depth;

  /** The greatest depth so far in the current region. */
  private int deepest;

  public int depth() {
    return depth;
  }

  /** Goes one level deeper, into the construct that begins at {@code at}. */
  public void enter(int at) {
    depth++;
    reach(depth, at);
  }

  public void leave() {
    depth--;
  }

  public void returnTo(int level) {
    depth = level;
  }

  /**
   * Begins a region of text that may later turn out to be nested one level deeper, as an {@code
   * else if} arm may. Returns what to give {@link #endRegion}.
   */
  public int beginRegion() {
    int earlier = deepest;
    deepest = depth;
    return earlier;
  }

  /** Records that all that was read since {@link #beginRegion} lies one level deeper after all. */
  public void deepenRegion(int at) {
    reach(deepest + 1, at);
  }

  public void endRegion(int earlier) {
    deepest = Math.max(deepest, earlier);
  }

  private void reach(int level, int at) {
    if (level > DeepStack.MAX_NESTING) {
      throw new SourceException(
          at, "nesting is deeper than the limit of " + DeepStack.MAX_NESTING + " levels");
    }
    deepest = Math.max(deepest, level);
  }
}
