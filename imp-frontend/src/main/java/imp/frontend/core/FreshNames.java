package imp.frontend.core;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;

/** Makes names for a pass's own variables, which differ from all those of the program. */
public final class FreshNames {
  private final Set<String> taken;
  private final Map<String, String> made = new LinkedHashMap<>();

  public FreshNames(Set<String> taken) {
    this.taken = new HashSet<>(taken);
  }

  /** The same name each time for the same purpose. */
  public String name(String purpose) {
    String name = made.get(purpose);
    if (name == null) {
      name = "_" + purpose;
      while (!taken.add(name)) {
        name = "_" + name;
      }
      made.put(purpose, name);
    }
    return name;
  }

  public Set<String> made() {
    return new LinkedHashSet<>(made.values());
  }
}
