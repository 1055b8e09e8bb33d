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
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the final state from what another engine prints. */
final class StateReader {
  private static final String NAME = "[\\p{L}_][\\p{L}\\p{M}\\p{N}_]*";
  private static final Pattern BINDING =
      Pattern.compile(
          "(?:(%s'*)|['\"]+(%s)['\"]+)\\s*(=|\\|->|->|→|↦|:=?)\\s*(.*)".formatted(NAME, NAME));

  /** The signs that bind a name even if the program has no such variable. */
  private static final Set<String> PLAIN_SIGNS = Set.of("=", "|->", "→", "↦");

  private record Binding(String name, String value) {}

  private final Observation.Ran expected;
  private final Set<String> variables;
  private final Map<String, Value> values = new HashMap<>();
  private final List<String> others = new ArrayList<>();

  private StateReader(Observation.Ran expected, Set<String> variables) {
    this.expected = expected;
    this.variables = variables;
  }

  /**
   * If the program prints, the lines that bind no variable are its output. Otherwise they are
   * ignored, as K's cell tags should be. A text with only such lines is unreadable, and not a state
   * of zeros. A line that ends in a colon is a heading.
   */
  static Observation read(List<String> lines, Observation.Ran expected, Set<String> variables) {
    return new StateReader(expected, variables).read(JsonState.expand(lines, variables));
  }

  /** The lines that do not belong to the state of a program with these variables. */
  static List<String> strayLines(
      List<String> lines, Observation.Ran expected, Set<String> variables) {
    StateReader reader = new StateReader(expected, variables);
    return JsonState.expand(lines, variables).stream()
        .filter(
            line ->
                !line.isEmpty()
                    && reader.bindings(line).stream()
                        .noneMatch(b -> variables.contains(b.name()) || b.value().equals("0")))
        .toList();
  }

  private Observation read(List<String> lines) {
    List<String> printed = expected.output();
    for (String line : lines) {
      if (others.size() < printed.size() && line.equals(printed.get(others.size()).strip())) {
        others.add(printed.get(others.size()));
        continue;
      }
      List<Binding> bindings = bindings(line);
      if (bindings.isEmpty() && !line.isEmpty() && !line.endsWith(":")) {
        others.add(line);
      }
      for (Binding binding : bindings) {
        Optional<Observation> failure = bind(binding, line);
        if (failure.isPresent()) {
          return failure.get();
        }
      }
    }
    if (printed.isEmpty() && values.isEmpty() && !others.isEmpty()) {
      return unreadable(others.get(0));
    }
    return new Observation.Ran(
        new Outcome.Terminated(State.of(values)), printed.isEmpty() ? List.of() : others);
  }

  /** The bindings of a line, which may list several, and in brackets, as a map's text does. */
  private List<Binding> bindings(String line) {
    boolean isEnclosed = line.matches("\\{.*}|\\[.*]");
    List<Binding> bindings = new ArrayList<>();
    for (String item : items(isEnclosed ? line.substring(1, line.length() - 1) : line)) {
      Matcher binding = BINDING.matcher(item);
      if (binding.matches()) {
        String name = binding.group(binding.group(1) == null ? 2 : 1);
        if (variables.contains(name) || (!isEnclosed && PLAIN_SIGNS.contains(binding.group(3)))) {
          bindings.add(new Binding(name, binding.group(4)));
        }
      } else if (bindings.isEmpty()) {
        break;
      } else {
        // What follows the comma is no binding, so it spoils the value before it.
        Binding last = bindings.remove(bindings.size() - 1);
        bindings.add(new Binding(last.name(), last.value() + ","));
        break;
      }
    }
    return bindings;
  }

  /** Splits a text at the commas and semicolons outside brackets. */
  private static List<String> items(String text) {
    List<String> items = new ArrayList<>();
    int depth = 0;
    int start = 0;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      depth += c == '[' || c == '{' ? 1 : c == ']' || c == '}' ? -1 : 0;
      if (depth == 0 && (c == ',' || c == ';')) {
        items.add(text.substring(start, i).strip());
        start = i + 1;
      }
    }
    items.add(text.substring(start).strip());
    items.removeIf(String::isEmpty);
    return items;
  }

  /** Notes the value, or says what is wrong with it. */
  private Optional<Observation> bind(Binding binding, String line) {
    String name = binding.name();
    String text = binding.value();
    if (!text.startsWith("[") && !text.startsWith("{")) {
      Optional<BigInteger> value =
          Optional.of(text)
              .filter(Decimal::isInteger)
              .flatMap(digits -> Decimal.parse(digits, Limits.DEFAULT_MAX_BITS));
      value.ifPresent(integer -> values.put(name, Value.of(integer)));
      return value.isPresent() ? Optional.empty() : Optional.of(unreadable(line));
    }
    // The notation does not show sharing, so arrays are compared as text.
    State right = expected.outcome().state();
    if (withoutSpaces(text).equals(withoutSpaces(ValueText.of(right.value(name))))) {
      values.put(name, right.value(name));
      return Optional.empty();
    }
    return Optional.of(
        right.objects().containsKey(name)
            ? Observation.failed(
                Difference.Kind.RESULT,
                name
                    + " = "
                    + SafeText.quoted(text)
                    + ", expected "
                    + OutcomeText.brief(right, name))
            : unreadable(line));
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
