package imp.verify.security;

import java.util.Map;
import java.util.Optional;

/**
 * Who may know what. Information may flow only to the same or a higher level.
 *
 * @param levels those that are given to variables
 * @param fallback the level of any other variable. Without it, each has the length of its name, as
 *     in Klein, section 3.2.
 * @param context the level that the whole program is taken to depend on
 * @param output the level of what {@code print} writes
 */
public record SecurityPolicy(
    Map<String, Integer> levels, Optional<Integer> fallback, int context, int output) {
  public int levelOf(String name) {
    return levels.getOrDefault(name, fallback.orElse(name.codePointCount(0, name.length())));
  }
}
