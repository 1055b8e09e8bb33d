package imp.opt.passes;

import java.util.List;
import java.util.Locale;

/** The passes of the optimiser. */
public enum Pass {
  /** Constant folding and propagation. */
  FOLD,
  /** Dead-code elimination. */
  DCE,
  /** Closed forms for counting loops. */
  LOOPS,
  /** Register allocation. */
  REGALLOC;

  /** The passes of {@code -O1}, in order. */
  public static final List<Pass> O1 = List.of(FOLD, DCE, LOOPS);

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
