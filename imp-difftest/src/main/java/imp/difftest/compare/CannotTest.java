package imp.difftest.compare;

/** The test itself cannot be carried out, as when the command to be tested does not exist. */
public final class CannotTest extends RuntimeException {
  private static final long serialVersionUID = 1;

  public CannotTest(String message) {
    super(message);
  }
}
