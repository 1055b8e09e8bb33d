package imp.opt.loops;

/** Thrown when no closed form can be found for a loop, which then stays as it is. */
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
