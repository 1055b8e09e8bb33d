package imp.api;

import java.util.List;
import java.util.Map;

/**
 * How the call of one procedure ended.
 *
 * @param results the values that it returned, or none if it ran {@code halt}
 * @param arguments its arguments, with each array as the call left it
 * @param globals the variables that procedures declare as global and those that the caller gave, as
 *     the call left them
 */
public record CallResult(
    List<ImpValue> results, List<ImpValue> arguments, Map<String, ImpValue> globals) {
  /**
   * {@return the only result}
   *
   * @throws IllegalStateException if there are several, or none
   */
  public ImpValue result() {
    if (results.size() != 1) {
      throw new IllegalStateException("the call has " + results.size() + " results");
    }
    return results.get(0);
  }
}
