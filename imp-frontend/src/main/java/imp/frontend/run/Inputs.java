package imp.frontend.run;

import imp.frontend.text.Decimal;
import imp.frontend.text.Names;
import imp.frontend.text.Spelling;
import imp.frontend.text.Visible;
import java.math.BigInteger;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Reads initial values that are written as {@code name=value}. */
public final class Inputs {
  private Inputs() {}

  /**
   * The values, in the order given.
   *
   * @throws IllegalArgumentException with a message for the user
   */
  public static Map<String, BigInteger> parse(List<String> words, int maxBits) {
    Map<String, BigInteger> inputs = new LinkedHashMap<>();
    for (String word : words) {
      int equals = word.indexOf('=');
      String name = Names.canonical(word.substring(0, Math.max(equals, 0)));
      String digits = word.substring(equals + 1).replace('−', '-');
      if (!Names.isName(name)) {
        throw new IllegalArgumentException("expected name=value but found " + Visible.quoted(word));
      }
      if (!Decimal.isInteger(digits)) {
        throw new IllegalArgumentException(
            "the value of " + name + " must be a decimal integer, not " + Visible.quoted(digits));
      }
      Optional<BigInteger> value = Decimal.parse(digits, maxBits);
      if (value.isEmpty()) {
        throw new IllegalArgumentException(
            "the value of "
                + name
                + " is over the size limit of "
                + maxBits
                + " bits (see --max-bits)");
      }
      if (inputs.put(name, value.get()) != null) {
        throw new IllegalArgumentException(name + " is given a value twice");
      }
    }
    return inputs;
  }

  /** The warning for a name that is not among the program's variables. */
  public static String unknownName(String name, Collection<String> variables) {
    Optional<String> nearest = Spelling.nearest(name, variables, Integer.MAX_VALUE);
    return "warning: the program has no variable "
        + Visible.quoted(name)
        + (nearest.isPresent() ? "; the nearest is " + Visible.quoted(nearest.get()) : "");
  }
}
