package imp.frontend.tree;

import java.util.Locale;

/** Klein's two types, {@code Ity} and {@code Rty}. */
public enum Type {
  INT,
  REAL;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
