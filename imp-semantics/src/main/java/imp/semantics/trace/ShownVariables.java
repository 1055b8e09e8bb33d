package imp.semantics.trace;

import imp.frontend.text.Names;
import imp.semantics.run.OutcomeText;
import imp.semantics.run.State;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/**
 * Picks the variables that a trace shows of each state of one run. A state that fits is shown
 * whole, in the order of the names. One that does not is cut, with the latest changes first.
 */
public final class ShownVariables {
  private static final int PUNCTUATION = " = , ".length();

  private final Set<String> names;
  private final int maxChars;

  /** The variables, with the one that changed last at the front. */
  private List<String> byRecency;

  private Optional<State> previous = Optional.empty();

  private ShownVariables(Set<String> names, int maxChars) {
    this.byRecency = names.stream().sorted(Names.ORDER).toList();
    this.names = new LinkedHashSet<>(byRecency);
    this.maxChars = maxChars;
  }

  /** Shows all of these variables, however long that is. */
  public static ShownVariables all(Set<String> names) {
    return new ShownVariables(names, Integer.MAX_VALUE);
  }

  /** Shows as many of these variables as fit a line of a trace. */
  public static ShownVariables fitting(Set<String> names) {
    return new ShownVariables(names, Tracer.MAX_TEXT);
  }

  /** Takes the next state of the run. */
  TraceEvent.Values next(State state) {
    TraceEvent.Values sorted = fit(state, names);
    if (previous.isPresent() && !previous.get().equals(state)) {
      moveChangesToFront(previous.get(), state);
    }
    previous = Optional.of(state);
    return sorted.omitted() == 0 ? sorted : fit(state, byRecency);
  }

  /** Those of the given variables that are shown, in the state that was taken last. */
  TraceEvent.Values latest(List<String> some) {
    return fit(previous.orElseThrow(), some.stream().filter(names::contains).toList());
  }

  private void moveChangesToFront(State before, State after) {
    List<String> changed = new ArrayList<>();
    List<String> others = new ArrayList<>(byRecency.size());
    for (String name : byRecency) {
      boolean isSame =
          before.get(name).equals(after.get(name))
              && Objects.equals(before.reals().get(name), after.reals().get(name));
      (isSame ? others : changed).add(name);
    }
    others.addAll(0, changed);
    byRecency = others;
  }

  /** A variable that is too long even alone is passed over, so that it hides no others. */
  private TraceEvent.Values fit(State state, Collection<String> order) {
    Map<String, String> shown = new LinkedHashMap<>();
    long used = 0;
    for (String name : order) {
      String value = OutcomeText.brief(state, name);
      int length = name.length() + value.length() + PUNCTUATION;
      if (length <= maxChars) {
        used += length;
        if (used > maxChars) {
          break;
        }
        shown.put(name, value);
      }
    }
    return new TraceEvent.Values(shown, order.size() - shown.size());
  }
}
