package imp.embed.pipeline;

import imp.frontend.core.CompilationUnit;
import imp.frontend.parser.Conventions;
import imp.frontend.parser.ForBounds;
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
 * @param conventions where an open body ends, and whether a {@code for} includes its last bound
 * @param variant the kind of integers and of division
 * @param maxBits the most bits that a literal may have
 * @param checks whether runs test the annotations
 */
public record SourceOptions(
    Conventions conventions, ArithmeticVariant variant, int maxBits, boolean checks) {
  public static final SourceOptions DEFAULT =
      new SourceOptions(
          Conventions.DEFAULT, ArithmeticVariant.PLAIN, Limits.DEFAULT_MAX_BITS, false);

  public SourceOptions checking(boolean other) {
    return new SourceOptions(conventions, variant, maxBits, other);
  }

  public CompilationUnit parse(String text) {
    return checks
        ? Parser.parseForChecking(text, maxBits, conventions)
        : Parser.parse(text, maxBits, conventions);
  }

  /**
   * The options of the command line that give these settings, except for the size limit and the
   * checks.
   */
  public List<String> arguments() {
    List<String> options = new ArrayList<>();
    if (conventions.bodies() != OpenBodies.CHECKED) {
      options.add("--bodies=" + conventions.bodies());
    }
    if (conventions.forBounds() != ForBounds.UNSTATED) {
      options.add("--for=" + conventions.forBounds());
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
