package imp.difftest.suite;

import imp.difftest.compare.Verdict;
import java.util.Locale;

/**
 * How one engine did on one test.
 *
 * @param detail why it did not pass
 * @param smallest the smallest program that was found to fail in the same way, or an empty text
 */
public record Mark(Status status, String detail, String smallest) {
  /** The ways in which a test can end. */
  public enum Status {
    PASSED,
    FAILED,
    /** The test does not suit the engine. */
    SKIPPED,
    /** The test could not be carried out. */
    ERROR;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  public static final Mark PASSED = new Mark(Status.PASSED, "", "");

  public static Mark failed(String detail) {
    return new Mark(Status.FAILED, detail, "");
  }

  public static Mark skipped(String why) {
    return new Mark(Status.SKIPPED, why, "");
  }

  public static Mark error(String why) {
    return new Mark(Status.ERROR, why, "");
  }

  public static Mark of(Verdict verdict) {
    return verdict
        .difference()
        .map(difference -> failed(difference.detail()))
        .or(() -> verdict.observation().whySkipped().map(Mark::skipped))
        .orElse(PASSED);
  }
}
