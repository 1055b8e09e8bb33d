package imp.difftest.foreign;

import imp.difftest.compare.Difference;
import imp.difftest.compare.Observation;
import imp.frontend.text.Decimal;
import imp.frontend.text.SafeText;
import imp.semantics.run.Limits;
import imp.semantics.run.Outcome;
import imp.semantics.run.OutcomeText;
import imp.semantics.run.State;
import imp.semantics.value.Value;
import imp.semantics.value.ValueText;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the final state from what another engine prints. */
final class StateReader {
  private static final Pattern BINDING =
      Pattern.compile("([\\p{L}_][\\p{L}\\p{M}\\p{N}_]*'*)\\s*(?:=|\\|->|→|↦)\\s*(.*)");

  private StateReader() {}

  /**
   * If the program prints, the lines that bind no variable are its output. Otherwise they are
   * ignored, as K's cell tags should be. A text with only such lines is unreadable, and not a state
   * of zeros.
   */
  static Observation read(String text, Observation.Ran expected) {
    Map<String, Value> values = new HashMap<>();
    List<String> others = new ArrayList<>();
    for (String written : text.lines().toList()) {
      String line = written.strip();
      Matcher binding = BINDING.matcher(line);
      if (others.size() < expected.output().size()
          && line.equals(expected.output().get(others.size()).strip())) {
        others.add(expected.output().get(others.size()));
      } else if (binding.matches() && isArray(binding.group(2))) {
        // The notation does not show sharing, so arrays are compared as text.
        String name = binding.group(1);
        State right = expected.outcome().state();
        if (!withoutSpaces(binding.group(2))
            .equals(withoutSpaces(ValueText.of(right.value(name))))) {
          return right.objects().containsKey(name)
              ? Observation.failed(
                  Difference.Kind.RESULT,
                  name
                      + " = "
                      + SafeText.quoted(binding.group(2))
                      + ", expected "
                      + OutcomeText.brief(right, name))
              : unreadable(line);
        }
        values.put(name, right.value(name));
      } else if (binding.matches()) {
        Optional<BigInteger> value =
            Optional.of(binding.group(2))
                .filter(Decimal::isInteger)
                .flatMap(digits -> Decimal.parse(digits, Limits.DEFAULT_MAX_BITS));
        if (value.isEmpty()) {
          return unreadable(line);
        }
        values.put(binding.group(1), Value.of(value.get()));
      } else if (!line.isEmpty()) {
        others.add(line);
      }
    }
    if (expected.output().isEmpty() && values.isEmpty() && !others.isEmpty()) {
      return unreadable(others.get(0));
    }
    return new Observation.Ran(
        new Outcome.Terminated(State.of(values)), expected.output().isEmpty() ? List.of() : others);
  }

  private static boolean isArray(String text) {
    return text.startsWith("[") || text.startsWith("{");
  }

  private static String withoutSpaces(String text) {
    return text.replaceAll("\\s", "");
  }

  private static Observation unreadable(String line) {
    return Observation.failed(
        Difference.Kind.UNREADABLE,
        "unreadable output: expected 'name = integer' but found " + SafeText.quoted(line));
  }
}
