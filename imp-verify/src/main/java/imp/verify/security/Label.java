package imp.verify.security;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.Set;

/**
 * What is known of a value.
 *
 * @param taint what it depends on. For an array that is which array it is, its length, and the
 *     cells that it had when the run began.
 * @param arrays the cells of each array that it may be
 */
record Label(Taint taint, Set<Slot> arrays) {
  static final Label NONE = of(Taint.NONE);

  /** The label of an integer. */
  static Label of(Taint taint) {
    return new Label(taint, Set.of());
  }

  Label and(Taint other) {
    return new Label(taint.max(other), arrays);
  }

  Label through(String place) {
    return new Label(taint.through(place), arrays);
  }

  boolean covers(Label other) {
    return taint.level() >= other.taint.level() && arrays.containsAll(other.arrays);
  }

  Label join(Label other) {
    if (arrays.containsAll(other.arrays)) {
      return and(other.taint);
    }
    Set<Slot> all = new LinkedHashSet<>(arrays);
    all.addAll(other.arrays);
    return new Label(taint.max(other.taint), all);
  }

  /** Its arrays, and all that their cells may lead to. */
  Set<Slot> reachable() {
    Set<Slot> found = new LinkedHashSet<>();
    Deque<Slot> pending = new ArrayDeque<>(arrays);
    while (!pending.isEmpty()) {
      Slot cells = pending.remove();
      if (found.add(cells)) {
        pending.addAll(cells.label().arrays());
      }
    }
    return found;
  }
}
