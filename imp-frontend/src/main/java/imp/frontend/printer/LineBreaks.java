package imp.frontend.printer;

import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;

/** The spaces at which one line of code may be broken, and the choice among them. */
final class LineBreaks {
  private static final int WIDTH = 100;

  /** From the offset of each space to the {@link Binding} strength of the text around it. */
  private final NavigableMap<Integer, Integer> spaces = new TreeMap<>();

  void allow(int offset, int binding) {
    spaces.put(offset, binding);
  }

  /** Breaks the last line of the text if it is too long, and forgets its spaces. */
  void apply(StringBuilder text, String margin) {
    int start = spaces.isEmpty() ? text.length() : text.lastIndexOf("\n") + 1;
    if (text.length() - start > WIDTH) {
      String line = text.substring(start);
      NavigableMap<Integer, Integer> costs = costs(line, start);
      text.setLength(start);
      int from = 0;
      for (int room = WIDTH;
          line.length() - from > room && costs.higherKey(from) != null;
          room = WIDTH - margin.length()) {
        int space = best(costs, from, room);
        text.append(line, from, space).append('\n').append(margin);
        from = space + 1;
      }
      text.append(line, from, line.length());
    }
    spaces.clear();
  }

  /**
   * The cost of a break at each space: by the depth of parentheses, and then by binding strength.
   */
  private NavigableMap<Integer, Integer> costs(String line, int start) {
    NavigableMap<Integer, Integer> costs = new TreeMap<>();
    int depth = 0;
    for (int i = 0; i < line.length(); i++) {
      depth += "([".indexOf(line.charAt(i)) >= 0 ? 1 : ")]".indexOf(line.charAt(i)) >= 0 ? -1 : 0;
      Integer binding = spaces.get(start + i);
      if (binding != null) {
        costs.put(i, depth * Binding.ATOM + binding);
      }
    }
    return costs;
  }

  /**
   * The last of the cheapest spaces that keep the line within {@code room} columns, or else the
   * first one beyond. A space in the first quarter of the line is used only if there is no other.
   */
  private static int best(NavigableMap<Integer, Integer> costs, int from, int room) {
    Map.Entry<Integer, Integer> best = Objects.requireNonNull(costs.higherEntry(from));
    for (Map.Entry<Integer, Integer> space :
        costs.subMap(from, false, from + room, true).entrySet()) {
      boolean isTooEarly = best.getKey() < from + room / 4;
      best = isTooEarly || space.getValue() <= best.getValue() ? space : best;
    }
    return best.getKey();
  }
}
