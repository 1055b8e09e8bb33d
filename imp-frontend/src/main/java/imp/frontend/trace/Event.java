package imp.frontend.trace;

import imp.frontend.semantics.Completion;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;

/** One line of a trace. States map the shown variables to the text of their values. */
public sealed interface Event {
  /** What the program printed in this step. */
  List<String> printed();

  /** A small-step configuration, with the rule that led to it. The first has none. */
  record Configuration(
      long step, String rule, String command, Map<String, String> state, List<String> printed)
      implements Event {}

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
      Map<String, String> before,
      Optional<Map<String, String>> after,
      Completion completion,
      List<String> printed)
      implements Event {}

  /**
   * A configuration of the stack machine.
   *
   * @param instruction the one at the counter, or an empty text at the end
   * @param stack with the top first
   * @param changed what the last step stored, or at first the whole state
   * @param at the instruction's position in the source
   */
  record Machine(
      long step,
      int counter,
      String instruction,
      List<String> stack,
      Map<String, String> changed,
      Map<String, String> state,
      OptionalInt at,
      List<String> printed)
      implements Event {}
}
