package imp.semantics.run;

import java.io.Reader;
import java.util.function.Consumer;

/**
 * Everything that one run needs besides the program.
 *
 * @param initial the state to start in
 * @param input the text from which {@code read} takes integers. A reader that must wait can throw
 *     {@link StillWaiting} now and then. An {@link ExclusiveInput} is read faster.
 * @param output takes each line that {@code print} writes, without its line end. A {@link
 *     WordOutput} is written faster.
 */
public record Request(
    State initial, Reader input, Consumer<String> output, Limits limits, Choices choices) {
  /** A run with no input, whose output is dropped. */
  public static Request of(State initial, Limits limits) {
    return new Request(initial, Reader.nullReader(), line -> {}, limits, Choices.seeded(0));
  }

  public Request withInitial(State other) {
    return new Request(other, input, output, limits, choices);
  }

  public Request withLimits(Limits other) {
    return new Request(initial, input, output, other, choices);
  }
}
