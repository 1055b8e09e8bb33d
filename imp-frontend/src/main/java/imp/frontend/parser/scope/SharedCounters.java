package imp.frontend.parser.scope;

import imp.frontend.lexer.Token;
import imp.frontend.text.SourceException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;

/**
 * In some courses {@code for i := a to b} declares its counter, and in others that is global like
 * any undeclared name. This refuses a file in which one such loop could run within another.
 */
final class SharedCounters {
  /** A loop whose counter is global, and whose body lies between two positions. */
  record Loop(Token counter, Routine routine, int start, int end) {}

  private SharedCounters() {}

  static void check(List<Loop> loops, Map<Routine, List<Linker.Call>> callsOf) {
    Map<String, List<Loop>> byCounter = new LinkedHashMap<>();
    for (Loop loop : loops) {
      byCounter.computeIfAbsent(loop.counter().text(), name -> new ArrayList<>()).add(loop);
    }
    for (List<Loop> namesakes : byCounter.values()) {
      NavigableMap<Integer, Loop> reached = loopsByCall(namesakes, callsOf);
      for (Loop outer : namesakes) {
        Collection<Loop> within = reached.subMap(outer.start(), outer.end()).values();
        if (!within.isEmpty()) {
          Loop inner = within.iterator().next();
          throw new SourceException(
              inner.counter().at(),
              inner.counter().describe()
                  + " is global, so this loop would change the counter of a loop that calls it; declare it in "
                  + inner.routine().name.describe());
        }
      }
    }
  }

  /** For the position of each call that can lead to one of the loops in a function, that loop. */
  private static NavigableMap<Integer, Loop> loopsByCall(
      List<Loop> loops, Map<Routine, List<Linker.Call>> callsOf) {
    NavigableMap<Integer, Loop> reached = new TreeMap<>();
    Set<Routine> seen = new HashSet<>();
    for (Loop loop : loops) {
      Deque<Routine> pending = new ArrayDeque<>();
      if (loop.routine().kind == Routine.Kind.FUNCTION && seen.add(loop.routine())) {
        pending.add(loop.routine());
      }
      while (!pending.isEmpty()) {
        for (Linker.Call call : callsOf.getOrDefault(pending.remove(), List.of())) {
          reached.put(call.name().at(), loop);
          if (seen.add(call.region().routine)) {
            pending.add(call.region().routine);
          }
        }
      }
    }
    return reached;
  }
}
