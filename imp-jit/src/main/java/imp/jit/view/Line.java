package imp.jit.view;

/**
 * A line of a listing.
 *
 * @param origin the line of source that it came from, or {@link #NO_ORIGIN}
 */
record Line(String text, int origin) {
  static final int NO_ORIGIN = 0;

  /** A line that came from no one place in the source. */
  static Line of(String text) {
    return new Line(text, NO_ORIGIN);
  }
}
