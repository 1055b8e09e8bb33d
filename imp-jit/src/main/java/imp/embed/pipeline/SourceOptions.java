package imp.embed.pipeline;

import imp.frontend.core.CompilationUnit;
import imp.frontend.parser.OpenBodies;
import imp.frontend.parser.Parser;
import imp.semantics.run.IntegerKind;
import imp.semantics.run.Limits;
import imp.semantics.variant.ArithmeticVariant;
import imp.semantics.variant.Division;
import java.util.ArrayList;
import java.util.List;

/**
 * The options that decide how a text is read.
 *
 * @param bodies where a body with no brackets or closing word ends
 * @param variant the kind of integers and of division
 * @param maxBits the most bits that a literal may have
 * @param checks whether runs test the annotations
 */
public record SourceOptions(
    OpenBodies bodies, ArithmeticVariant variant, int maxBits, boolean checks) {
  public static final SourceOptions DEFAULT =
      new SourceOptions(
          OpenBodies.CHECKED, ArithmeticVariant.PLAIN, Limits.DEFAULT_MAX_BITS, false);

  public SourceOptions checking(boolean other) {
    return new SourceOptions(bodies, variant, maxBits, other);
  }

  public CompilationUnit parse(String text) {
    return checks
        ? Parser.parseForChecking(text, maxBits, bodies)
        : Parser.parse(text, maxBits, bodies);
  }

  /**
   * The options of the command line that give these settings, except for the size limit and the
   * checks.
   */
  public List<String> arguments() {
    List<String> options = new ArrayList<>();
    if (bodies != OpenBodies.CHECKED) {
      options.add("--bodies=" + bodies);
    }
    if (variant.division() != Division.TRUNCATE) {
      options.add("--division=" + variant.division());
    }
    if (variant.ints() != IntegerKind.EXACT) {
      options.add("--ints=" + variant.ints());
    }
    return options;
  }
}
