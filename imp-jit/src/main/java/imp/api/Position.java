package imp.api;

import java.io.Serializable;

/**
 * A place in a program's text.
 *
 * @param file the name that the text was compiled under
 * @param line counted from 1
 * @param column counted from 1, in code points
 */
public record Position(String file, int line, int column) implements Serializable {
  /** Returns {@code file:line:column}. */
  @Override
  public String toString() {
    return file + ":" + line + ":" + column;
  }
}
