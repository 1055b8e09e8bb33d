package imp.semantics.trace;

import imp.semantics.rules.Completion;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;

/** One line of a trace. */
public sealed interface TraceEvent {
  /** What the program printed in this step. */
  List<String> printed();

  /**
   * A state, as far as it is shown.
   *
   * @param shown the text of each variable's value
   * @param omitted how many more variables there was no room for
   */
  record Values(Map<String, String> shown, int omitted) {}

  /**
   * The machine's stack, as far as it is shown.
   *
   * @param shown with the top first
   * @param omitted how many entries lie under those
   */
  record Stack(List<String> shown, int omitted) {}

  /** A small-step configuration, with the rule that led to it. The first has none. */
  record Configuration(long step, String rule, String command, Values state, List<String> printed)
      implements TraceEvent {}

  /**
   * A big-step judgement. Its premises come before it, each with its own.
   *
   * @param after nothing, if the run stopped before the judgement was complete
   */
  record Judgement(
      int depth,
      String rule,
      int premises,
      String command,
      Values before,
      Optional<Values> after,
      Completion completion,
      List<String> printed)
      implements TraceEvent {}

  /**
   * A judgement of FUNC, {@code environment |- phrase => result}. Its premises come before it.
   *
   * @param rule an empty text, with no result, if the run stopped before the judgement was complete
   */
  record Evaluation(
      int depth,
      String rule,
      int premises,
      Values environment,
      String phrase,
      Optional<String> result)
      implements TraceEvent {
    @Override
    public List<String> printed() {
      return List.of();
    }
  }

  /**
   * A configuration of the stack machine.
   *
   * @param procedure that of the innermost call, in whose code the counter is
   * @param instruction the one at the counter, or an empty text at the end
   * @param changed what the last step stored, or at first the whole state
   * @param at the instruction's position in the source
   */
  record Machine(
      long step,
      Optional<String> procedure,
      int counter,
      String instruction,
      Stack stack,
      Values changed,
      Values state,
      OptionalInt at,
      List<String> printed)
      implements TraceEvent {
    /** The counter, after the name of its procedure if it is in one, as in {@code fib:3}. */
    public String address() {
      return procedure.map(name -> name + ":").orElse("") + counter;
    }
  }
}
