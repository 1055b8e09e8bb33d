package imp.verify.security;

import java.util.HashMap;
import java.util.Map;

/**
 * The labels of the local and hidden variables at one point. They follow the order of the commands,
 * as in the system of Hunt and Sands, since one temporary serves many statements.
 */
final class Locals {
  private final Map<String, Label> labels = new HashMap<>();

  Label get(String name) {
    return labels.getOrDefault(name, Label.NONE);
  }

  void set(String name, Label value) {
    labels.put(name, value);
  }

  Locals copy() {
    Locals copy = new Locals();
    copy.labels.putAll(labels);
    return copy;
  }

  /** Joins another way to this point. Returns whether any label rose. */
  boolean admit(Locals other) {
    boolean rose = false;
    for (Map.Entry<String, Label> entry : other.labels.entrySet()) {
      Label old = get(entry.getKey());
      rose |= !old.covers(entry.getValue());
      set(entry.getKey(), old.join(entry.getValue()));
    }
    return rose;
  }
}
