package imp.verify.security;

/**
 * A place whose label is inferred: a variable, a result, a channel, or all the cells of the arrays
 * that one command makes. The label only ever rises.
 */
final class Slot {
  private Label label = Label.NONE;

  Label label() {
    return label;
  }

  Taint taint() {
    return label.taint();
  }

  /** Returns whether the label rose. */
  boolean admit(Label value) {
    boolean rises = !label.covers(value);
    label = label.join(value);
    return rises;
  }
}
