package imp.frontend.parser;

import java.util.Locale;

/** How far the body of a loop or conditional reaches if no bracket or word closes it. */
public enum OpenBodies {
  /** One command, but a file whose indentation says otherwise is refused. */
  CHECKED,
  /** One command, as in the textbooks, whatever the indentation. */
  SINGLE,
  /** All the commands up to the end of the enclosing block. */
  GREEDY;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
