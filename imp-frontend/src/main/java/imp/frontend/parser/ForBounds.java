package imp.frontend.parser;

import java.util.Locale;

/** Whether {@code for i := a to b} includes {@code b}, if {@code done} does not close the loop. */
public enum ForBounds {
  /** Courses disagree, so such a loop is refused. */
  UNSTATED,
  INCLUSIVE,
  EXCLUSIVE;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
