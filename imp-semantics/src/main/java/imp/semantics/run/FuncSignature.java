package imp.semantics.run;

import imp.frontend.text.SafeText;
import imp.frontend.text.SourceException;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * What a FUNC program takes and gives.
 *
 * @param inputs its free names, each with the position of its first use
 * @param isExpression whether it gives a value, and not an environment
 */
public record FuncSignature(Map<String, Integer> inputs, boolean isExpression) {
  /**
   * Makes sure that a run has a value for each free name.
   *
   * @throws SourceException at the first that has none
   */
  public void require(Set<String> given) {
    Optional<Map.Entry<String, Integer>> missing =
        inputs.entrySet().stream()
            .filter(input -> !given.contains(input.getKey()))
            .min(Map.Entry.comparingByValue());
    if (missing.isPresent()) {
      String name = missing.get().getKey();
      throw new SourceException(
          missing.get().getValue(),
          "the name "
              + SafeText.quoted(name)
              + " is not bound; declare it, or give it a value as an input");
    }
  }
}
