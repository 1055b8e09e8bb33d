package imp.func.tree;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** Hands out names that differ from each other, and are like the ones asked for. */
public final class UniqueNames {
  private final Set<String> taken = new HashSet<>();
  private final Map<String, Integer> counts = new HashMap<>();

  public String like(String wanted) {
    String stem = wanted.replace("'", "");
    String name = wanted;
    while (!taken.add(name)) {
      name = stem + "_" + (1 + counts.merge(stem, 1, Integer::sum));
    }
    return name;
  }
}
