package imp.jit.pipeline;

import imp.frontend.run.Ints;
import imp.frontend.run.Limits;
import imp.frontend.syntax.Bodies;
import imp.frontend.syntax.Parser;
import imp.frontend.tree.Unit;
import imp.frontend.variant.Division;
import imp.frontend.variant.Variant;
import java.util.ArrayList;
import java.util.List;

/**
 * What a file does not say about itself.
 *
 * @param maxBits the most bits that a literal may have
 * @param checks whether runs test the annotations
 */
public record Reading(Bodies bodies, Variant variant, int maxBits, boolean checks) {
  public static final Reading DEFAULT =
      new Reading(Bodies.CHECKED, Variant.PLAIN, Limits.DEFAULT_MAX_BITS, false);

  public Reading checking(boolean other) {
    return new Reading(bodies, variant, maxBits, other);
  }

  public Unit parse(String text) {
    return checks
        ? Parser.parseForChecking(text, maxBits, bodies)
        : Parser.parse(text, maxBits, bodies);
  }

  /** The options of the command line that ask for this reading, the size limit aside. */
  public List<String> options() {
    List<String> options = new ArrayList<>();
    if (bodies != Bodies.CHECKED) {
      options.add("--bodies=" + bodies);
    }
    if (variant.division() != Division.TRUNCATE) {
      options.add("--division=" + variant.division());
    }
    if (variant.ints() != Ints.EXACT) {
      options.add("--ints=" + variant.ints());
    }
    return options;
  }
}
