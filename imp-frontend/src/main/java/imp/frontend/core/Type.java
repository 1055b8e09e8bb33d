package imp.frontend.core;

import java.util.Locale;

/** Klein's two types, {@code Ity} and {@code Rty}. */
public enum Type {
  INT,
  REAL;

  /**
   * Whether the operator applies to values of this type. Reals are divided exactly, by {@code /}.
   */
  public boolean has(Operator operator) {
    return this == INT || operator.appliesToReals();
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
