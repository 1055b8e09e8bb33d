package imp.cli;

import imp.frontend.run.Outcome;
import imp.frontend.syntax.Strings;
import imp.frontend.trace.Event;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Takes the events of a trace, and then its outcome. */
interface TraceOutput extends Consumer<Event> {
  /** {@code stop} says why the run did not terminate. */
  void finish(Outcome outcome, Optional<String> stop);

  static String values(Map<String, String> state) {
    return state.entrySet().stream()
        .map(value -> value.getKey() + " = " + value.getValue())
        .collect(Collectors.joining(", "));
  }

  static String printed(Event event) {
    return event.printed().stream()
        .map(line -> "  prints " + Strings.quote(line))
        .collect(Collectors.joining());
  }
}
