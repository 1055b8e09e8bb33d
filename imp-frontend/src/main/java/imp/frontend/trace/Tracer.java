package imp.frontend.trace;

import imp.frontend.run.Reason;
import imp.frontend.run.Report;
import imp.frontend.run.State;
import imp.frontend.run.Stop;
import imp.frontend.semantics.Store;
import imp.frontend.syntax.Printer;
import imp.frontend.text.Names;
import imp.frontend.tree.Com;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * What all traces share: the count of steps, the printed lines, and short texts for states and
 * commands.
 */
public final class Tracer {
  /** A longer command is cut short, so that a line of a trace does not grow with the program. */
  static final int MAX_COMMAND = 1000;

  private final List<String> shown;
  private final long maxSteps;
  private final Consumer<Event> events;
  private final List<String> printed = new ArrayList<>();
  private final IdentityHashMap<Com, String> texts = new IdentityHashMap<>();
  private long steps;

  public Tracer(Set<String> shown, long maxSteps, Consumer<Event> events) {
    this.shown = shown.stream().sorted(Names.ORDER).toList();
    this.maxSteps = maxSteps;
    this.events = events;
  }

  /** Takes a line that the program prints. */
  public void print(String line) {
    printed.add(line);
  }

  public long steps() {
    return steps;
  }

  /** Counts the step that is about to be taken, or stops the run. */
  public void count(Store store, int at) {
    store.host().poll(at);
    if (steps == maxSteps) {
      throw new Stop(Reason.Limit.STEPS, at);
    }
    steps++;
  }

  /** Reports an event, which is made from the lines printed since the last. */
  public void report(Function<List<String>, Event> event) {
    events.accept(event.apply(List.copyOf(printed)));
    printed.clear();
  }

  public Map<String, String> state(Store store) {
    State state = store.state();
    Map<String, String> values = new LinkedHashMap<>();
    shown.forEach(name -> values.put(name, Report.brief(state, name)));
    return values;
  }

  String text(List<Com> sequence) {
    if (texts.size() > MAX_COMMAND) {
      texts.clear();
    }
    StringJoiner text = new StringJoiner("; ");
    for (int i = 0; i < sequence.size() && text.length() <= MAX_COMMAND; i++) {
      text.add(texts.computeIfAbsent(sequence.get(i), command -> cut(Printer.line(command))));
    }
    return cut(text.toString());
  }

  private static String cut(String text) {
    return text.length() > MAX_COMMAND ? text.substring(0, MAX_COMMAND) + "..." : text;
  }
}
