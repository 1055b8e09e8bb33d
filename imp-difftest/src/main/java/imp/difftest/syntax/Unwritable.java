package imp.difftest.syntax;

/** A program needs something that a {@link Syntax} lacks, and that has no other wording. */
public final class Unwritable extends RuntimeException {
  private static final long serialVersionUID = 1;

  Unwritable(String what) {
    super("the engine's syntax has no " + what);
  }
}
