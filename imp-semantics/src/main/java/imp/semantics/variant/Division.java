package imp.semantics.variant;

import java.util.Locale;

/** How {@code /} and {@code %} round. */
public enum Division {
  /** Toward zero, as in C, Java and K. */
  TRUNCATE,
  /** Down, as in Haskell and Python. */
  FLOOR;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
