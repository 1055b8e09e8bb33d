package imp.cli;

import imp.frontend.run.Outcome;
import imp.frontend.syntax.Strings;
import imp.frontend.trace.Event;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Takes the events of a trace, and then its outcome. */
interface TraceOutput extends Consumer<Event> {
  /** {@code stop} says why the run did not terminate. */
  void finish(Outcome outcome, Optional<String> stop);

  static String values(Event.Values state) {
    return list(
        state.shown().entrySet().stream().map(value -> value.getKey() + " = " + value.getValue()),
        state.omitted());
  }

  static String stack(Event.Stack stack) {
    return "[" + list(stack.shown().stream(), stack.omitted()) + "]";
  }

  static String printed(Event event) {
    return event.printed().stream()
        .map(line -> "  prints " + Strings.quote(line))
        .collect(Collectors.joining());
  }

  private static String list(Stream<String> shown, int omitted) {
    return Stream.concat(
            shown, omitted == 0 ? Stream.empty() : Stream.of("... " + omitted + " more"))
        .collect(Collectors.joining(", "));
  }
}
