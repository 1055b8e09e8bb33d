package imp.frontend.printer;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;

/** The spaces at which one line of code may be broken, and the choice among them. */
final class LineBreaks {
  static final int WIDTH = 100;

  /** How tightly the two sides of a space belong together, loosest first. */
  enum Binding {
    LIST,
    IMPLICATION,
    DISJUNCTION,
    CONJUNCTION,
    COMPARISON,
    SUM,
    PRODUCT
  }

  private static final List<Binding> LEVELS = List.of(Binding.values());

  private final NavigableMap<Integer, Binding> spaces = new TreeMap<>();

  void allow(int offset, Binding binding) {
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

  /** A break inside parentheses costs more than any outside them. */
  private NavigableMap<Integer, Integer> costs(String line, int start) {
    NavigableMap<Integer, Integer> costs = new TreeMap<>();
    int depth = 0;
    for (int i = 0; i < line.length(); i++) {
      depth += line.charAt(i) == '(' ? 1 : line.charAt(i) == ')' ? -1 : 0;
      Binding binding = spaces.get(start + i);
      if (binding != null) {
        costs.put(i, depth * LEVELS.size() + LEVELS.indexOf(binding));
      }
    }
    return costs;
  }

  /** The last of the cheapest spaces within the room, or else the first beyond it. */
  private static int best(NavigableMap<Integer, Integer> costs, int from, int room) {
    Map.Entry<Integer, Integer> best = Objects.requireNonNull(costs.higherEntry(from));
    for (Map.Entry<Integer, Integer> space :
        costs.subMap(from, false, from + room, true).entrySet()) {
      boolean leavesLineEmpty = best.getKey() < from + room / 4;
      best = leavesLineEmpty || space.getValue() <= best.getValue() ? space : best;
    }
    return best.getKey();
  }
}
