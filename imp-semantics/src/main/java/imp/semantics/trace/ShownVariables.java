package imp.semantics.trace;

import imp.frontend.text.Names;
import imp.semantics.rules.Locals;
import imp.semantics.run.OutcomeText;
import imp.semantics.run.State;
import imp.semantics.value.Value;
import imp.semantics.value.ValueText;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * Picks the variables that a trace shows of each state of one run. A state that fits is shown
 * whole, in the order of the names. One that does not is cut, with the latest changes first. Before
 * them all come the locals of the innermost call, as in {@code fib.n}: its parameters, and the
 * others that are not 0.
 */
public final class ShownVariables {
  private static final int PUNCTUATION = " = , ".length();

  private final Set<String> names;
  private final Predicate<String> showsLocal;
  private final int maxChars;
  private final Function<Value, String> notation;

  /** The variables, with the one that changed last at the front. */
  private List<String> byRecency;

  private Optional<State> previous = Optional.empty();
  private Optional<Locals> locals = Optional.empty();

  /** Arrays change in place, so a change shows only in their texts. */
  private Map<String, String> arrayTexts = Map.of();

  private ShownVariables(
      Set<String> names,
      Predicate<String> showsLocal,
      int maxChars,
      Function<Value, String> notation) {
    this.byRecency =
        names.stream().filter(name -> !Names.isHidden(name)).sorted(Names.ORDER).toList();
    this.names = new LinkedHashSet<>(byRecency);
    this.showsLocal = showsLocal;
    this.maxChars = maxChars;
    this.notation = notation;
  }

  /** Shows all of these variables, and the locals with these names, however long that is. */
  public static ShownVariables all(Set<String> names) {
    return new ShownVariables(
        names,
        names::contains,
        Integer.MAX_VALUE,
        value -> ValueText.cut(value, ValueText.MAX_CHARS, OutcomeText::brief));
  }

  /**
   * Shows as many of these variables, and of the locals, as fit a line of a trace.
   *
   * @param added the variables that a rewriting has added to the program
   */
  public static ShownVariables fitting(Set<String> names, Set<String> added) {
    return new ShownVariables(
        names,
        name -> !added.contains(name) && !Names.isHidden(name),
        Tracer.MAX_TEXT,
        OutcomeText::brief);
  }

  /** Takes the next state of the run. */
  TraceEvent.Values next(State state, Optional<Locals> innermost) {
    Map<String, String> texts = new HashMap<>();
    state
        .objects()
        .forEach(
            (name, array) -> {
              if (names.contains(name)) {
                texts.put(name, notation.apply(array));
              }
            });
    previous.ifPresent(before -> moveChangesToFront(before, state, texts));
    previous = Optional.of(state);
    arrayTexts = texts;
    locals = innermost;
    List<String> used = innermost.map(ShownVariables::used).orElse(List.of());
    TraceEvent.Values sorted = fit(used, names);
    return sorted.omitted() == 0 ? sorted : fit(used, byRecency);
  }

  /**
   * Those of the given variables that are shown, as the innermost call of the last state sees them.
   */
  TraceEvent.Values latest(List<String> some) {
    Predicate<String> isLocal =
        name -> locals.isPresent() && !locals.get().procedure().globals().contains(name);
    return fit(
        some.stream().filter(isLocal).toList(),
        some.stream().filter(isLocal.negate().and(names::contains)).toList());
  }

  private static List<String> used(Locals call) {
    return call.values().entrySet().stream()
        .filter(
            local ->
                !local.getValue().equals(Value.ZERO)
                    || call.procedure().parameters().contains(local.getKey()))
        .map(Map.Entry::getKey)
        .toList();
  }

  private void moveChangesToFront(State before, State after, Map<String, String> textsAfter) {
    List<String> changed = new ArrayList<>();
    List<String> others = new ArrayList<>(byRecency.size());
    for (String name : byRecency) {
      boolean isSame =
          before.get(name).equals(after.get(name))
              && Objects.equals(before.reals().get(name), after.reals().get(name))
              && Objects.equals(arrayTexts.get(name), textsAfter.get(name));
      (isSame ? others : changed).add(name);
    }
    others.addAll(0, changed);
    byRecency = others;
  }

  private TraceEvent.Values fit(List<String> localNames, Collection<String> order) {
    Line line = new Line();
    List<String> own = localNames.stream().filter(showsLocal).toList();
    for (int i = 0; i < own.size() && !line.isFull(); i++) {
      Locals call = locals.orElseThrow();
      line.add(
          call.procedure().name() + "." + own.get(i),
          notation.apply(call.values().getOrDefault(own.get(i), Value.ZERO)));
    }
    for (Iterator<String> rest = order.iterator(); rest.hasNext() && !line.isFull(); ) {
      String name = rest.next();
      String array = arrayTexts.get(name);
      line.add(name, array == null ? OutcomeText.brief(previous.orElseThrow(), name) : array);
    }
    return new TraceEvent.Values(line.shown, own.size() + order.size() - line.shown.size());
  }

  /** The variables that there has been room for. */
  private final class Line {
    final Map<String, String> shown = new LinkedHashMap<>();
    private long used;

    boolean isFull() {
      return used > maxChars;
    }

    /** A variable that is too long even alone is passed over, so that it hides no others. */
    void add(String name, String value) {
      int length = name.length() + value.length() + PUNCTUATION;
      if (length <= maxChars) {
        used += length;
        if (!isFull()) {
          shown.put(name, value);
        }
      }
    }
  }
}
