package imp.opt.loops;

/** Gives up on a loop. */
final class NoClosedForm extends RuntimeException {
  private static final long serialVersionUID = 1;

  NoClosedForm() {
    super("the loop has no closed form", null, false, false);
  }

  static void unless(boolean condition) {
    if (!condition) {
      throw new NoClosedForm();
    }
  }
}
