package imp.frontend.check;

import java.util.Map;

/**
 * Who may know what. Information may flow only to the same or a higher level.
 *
 * @param levels those of the variables. Any other has the length of its name, as in Klein, section
 *     3.2.
 * @param context the level that the whole program is taken to depend on
 * @param output the level of what {@code print} writes
 */
public record Policy(Map<String, Integer> levels, int context, int output) {
  public int levelOf(String name) {
    return levels.getOrDefault(name, name.codePointCount(0, name.length()));
  }
}
