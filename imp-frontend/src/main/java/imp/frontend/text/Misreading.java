package imp.frontend.text;

import java.util.Optional;
import java.util.Set;

/**
 * A place where a program probably does not mean what its author meant.
 *
 * @param message names the cause and the cure
 * @param unlessGiven a variable that makes the text right, if the run is given a value for it
 */
public record Misreading(int at, String message, Optional<String> unlessGiven) {
  public boolean appliesWith(Set<String> inputs) {
    return unlessGiven.isEmpty() || !inputs.contains(unlessGiven.get());
  }
}
