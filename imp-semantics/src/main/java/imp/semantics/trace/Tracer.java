package imp.semantics.trace;

import imp.frontend.core.Com;
import imp.frontend.printer.Printer;
import imp.frontend.text.SafeText;
import imp.semantics.rules.Store;
import imp.semantics.run.CharacterOutput;
import imp.semantics.run.Reason;
import imp.semantics.run.Stop;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * What all traces share: the count of steps, the printed lines, and short texts for states and
 * commands.
 */
public final class Tracer {
  /**
   * A command, an instruction, a state or a stack is cut at this many characters, so that a line of
   * a trace does not grow with the program.
   */
  public static final int MAX_TEXT = 1000;

  private final ShownVariables shown;
  private final long maxSteps;
  private final Consumer<TraceEvent> events;
  private final List<String> printed = new ArrayList<>();
  private final CharacterOutput decoder = CharacterOutput.inLines(printed::add);
  private final IdentityHashMap<Com, String> texts = new IdentityHashMap<>();
  private long steps;

  public Tracer(ShownVariables shown, long maxSteps, Consumer<TraceEvent> events) {
    this.shown = shown;
    this.maxSteps = maxSteps;
    this.events = events;
  }

  /** Takes a line that the program prints. A character of {@code putchar} is shown as a line. */
  public void print(String line) {
    decoder.accept(line);
    decoder.finish();
  }

  public long steps() {
    return steps;
  }

  /** Counts the step that is about to be taken, or stops the run. */
  public void count(Store store, int at) {
    store.environment().poll(at);
    if (steps == maxSteps) {
      throw new Stop(Reason.Limit.STEPS, at);
    }
    steps++;
  }

  /** Reports an event, which is made from the lines printed since the last. */
  public void report(Function<List<String>, TraceEvent> event) {
    events.accept(event.apply(List.copyOf(printed)));
    printed.clear();
  }

  public TraceEvent.Values state(Store store) {
    return shown.next(store.state(), store.locals());
  }

  /** Only the given variables of the last {@link #state}. */
  public TraceEvent.Values only(List<String> names) {
    return shown.latest(names);
  }

  /** What remains in each active call, innermost first, with an {@code @} before each caller. */
  String textOfFrames(List<List<Com>> frames) {
    StringJoiner text = new StringJoiner(" @ ");
    for (int i = 0; i < frames.size() && text.length() <= MAX_TEXT; i++) {
      text.add(uncut(frames.get(i)));
    }
    return SafeText.cut(text.toString(), MAX_TEXT);
  }

  String text(List<Com> sequence) {
    return textOfFrames(List.of(sequence));
  }

  private String uncut(List<Com> sequence) {
    if (texts.size() > MAX_TEXT) {
      texts.clear();
    }
    StringJoiner text = new StringJoiner("; ");
    for (int i = 0; i < sequence.size() && text.length() <= MAX_TEXT; i++) {
      // More is kept than is shown, so that the cut sees that the command goes on.
      text.add(
          texts.computeIfAbsent(
              sequence.get(i), command -> SafeText.prefix(Printer.line(command), 2 * MAX_TEXT)));
    }
    return text.toString();
  }
}
