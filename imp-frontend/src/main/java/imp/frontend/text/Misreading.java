package imp.frontend.text;

import java.util.Optional;
import java.util.Set;

/**
 * A place where a program probably does not mean what its author meant.
 *
 * @param message says how the text is read, and what to write instead
 * @param unlessGiven a variable; if the run is given a value for it, there is no warning
 */
public record Misreading(int at, String message, Optional<String> unlessGiven) {
  /** Whether to warn, if these variables have values. */
  public boolean appliesWith(Set<String> inputs) {
    return unlessGiven.isEmpty() || !inputs.contains(unlessGiven.get());
  }
}
