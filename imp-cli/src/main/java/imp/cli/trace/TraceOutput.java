package imp.cli.trace;

import imp.frontend.lexer.StringLiterals;
import imp.semantics.run.Outcome;
import imp.semantics.trace.TraceEvent;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Takes the events of a trace, and then its outcome. */
interface TraceOutput extends Consumer<TraceEvent> {
  void configuration(TraceEvent.Configuration event);

  void judgement(TraceEvent.Judgement event);

  void evaluation(TraceEvent.Evaluation event);

  void machine(TraceEvent.Machine event);

  @Override
  default void accept(TraceEvent event) {
    if (event instanceof TraceEvent.Configuration configuration) {
      configuration(configuration);
    } else if (event instanceof TraceEvent.Judgement judgement) {
      judgement(judgement);
    } else if (event instanceof TraceEvent.Evaluation evaluation) {
      evaluation(evaluation);
    } else {
      machine((TraceEvent.Machine) event);
    }
  }

  /** {@code stop} says why the run did not terminate. */
  void finish(Outcome outcome, Optional<String> stop);

  static String values(TraceEvent.Values state) {
    return list(
        state.shown().entrySet().stream().map(value -> value.getKey() + " = " + value.getValue()),
        state.omitted());
  }

  static String stack(TraceEvent.Stack stack) {
    return "[" + list(stack.shown().stream(), stack.omitted()) + "]";
  }

  static String printed(TraceEvent event) {
    return event.printed().stream()
        .map(line -> "  prints " + StringLiterals.quote(line))
        .collect(Collectors.joining());
  }

  private static String list(Stream<String> shown, int omitted) {
    return Stream.concat(
            shown, omitted == 0 ? Stream.empty() : Stream.of("... " + omitted + " more"))
        .collect(Collectors.joining(", "));
  }
}
