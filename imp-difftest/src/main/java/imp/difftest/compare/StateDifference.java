package imp.difftest.compare;

import imp.frontend.text.Names;
import imp.semantics.run.OutcomeText;
import imp.semantics.run.State;
import imp.semantics.value.ArrayValue;
import imp.semantics.value.FunctionValue;
import imp.semantics.value.PairValue;
import imp.semantics.value.Value;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds the first variable or cell in which two states differ, in its value or in its sharing. */
final class StateDifference {
  /** Of a longer path, only the variable and the last indices are shown. */
  private static final int MOST_PATH_CHARS = 60;

  /** A variable or a cell, with what each state has there. */
  private record Place(String path, Value expected, Value actual) {}

  private final IdentityHashMap<Value, Place> expectedSeen = new IdentityHashMap<>();
  private final IdentityHashMap<Value, Place> actualSeen = new IdentityHashMap<>();
  private final Deque<Place> pending = new ArrayDeque<>();

  private StateDifference() {}

  static Optional<String> between(State expected, State actual) {
    StateDifference search = new StateDifference();
    Stream.concat(expected.values().keySet().stream(), actual.values().keySet().stream())
        .distinct()
        .sorted(Names.ORDER)
        .forEach(
            name -> search.pending.add(new Place(name, expected.value(name), actual.value(name))));
    Optional<String> found = Optional.empty();
    while (found.isEmpty() && !search.pending.isEmpty()) {
      found = search.compare(search.pending.remove());
    }
    return found;
  }

  private Optional<String> compare(Place place) {
    if (place.expected() instanceof FunctionValue && place.actual() instanceof FunctionValue) {
      return Optional.empty();
    } else if (place.expected() instanceof PairValue right
        && place.actual() instanceof PairValue found) {
      Place before = expectedSeen.put(right, place);
      if (before == null || before.actual() != found) {
        pending.add(new Place(part("fst ", place.path()), right.first(), found.first()));
        pending.add(new Place(part("snd ", place.path()), right.second(), found.second()));
      }
      return Optional.empty();
    }
    if (!(place.expected() instanceof ArrayValue right
        && place.actual() instanceof ArrayValue found)) {
      return place.expected().equals(place.actual()) ? Optional.empty() : unequal(place);
    }
    Place rightBefore = expectedSeen.putIfAbsent(right, place);
    Place foundBefore = actualSeen.putIfAbsent(found, place);
    if (rightBefore != null) {
      return rightBefore.actual() == found
          ? Optional.empty()
          : Optional.of(both(rightBefore, place) + " are two arrays, expected one");
    } else if (foundBefore != null) {
      return Optional.of(both(foundBefore, place) + " are one array, expected two");
    } else if (right.isOpen() != found.isOpen()
        || (!right.isOpen() && right.length() != found.length())) {
      return unequal(place);
    }
    Stream.concat(Cells.indices(right).stream(), Cells.indices(found).stream())
        .distinct()
        .sorted()
        .forEach(i -> pending.add(new Place(cell(place.path(), i), right.get(i), found.get(i))));
    return Optional.empty();
  }

  private static String part(String selector, String pair) {
    return selector
        + (pair.length() > MOST_PATH_CHARS
            ? "(...)"
            : pair.contains(" ") ? "(" + pair + ")" : pair);
  }

  private static String cell(String array, BigInteger index) {
    String last = "[" + OutcomeText.brief(index) + "]";
    return array.length() > MOST_PATH_CHARS && array.contains("[")
        ? array.substring(0, array.indexOf('[')) + "[...]" + last
        : array + last;
  }

  private static String both(Place first, Place second) {
    return first.path() + " and " + second.path();
  }

  private static Optional<String> unequal(Place place) {
    return Optional.of(
        place.path()
            + " = "
            + OutcomeText.brief(place.actual())
            + ", expected "
            + OutcomeText.brief(place.expected()));
  }
}
