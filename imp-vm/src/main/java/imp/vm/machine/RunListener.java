package imp.vm.machine;

import java.util.List;
import java.util.function.Supplier;

/**
 * Is told what the {@link Machine} and its {@link Tier} do in one run. An ordinary run has {@link
 * #NONE}, whose calls HotSpot removes.
 */
public interface RunListener {
  RunListener NONE = new RunListener() {};

  /** What a run can be doing. */
  enum Activity {
    INTERPRETING("the interpreter"),
    STEPPING("exact steps"),
    PLANNING("planning methods"),

    GENERATING("generating methods"),
    COMPILED("compiled code");

    private final String label;

    Activity(String label) {
      this.label = label;
    }

    @Override
    public String toString() {
      return label;
    }
  }

  default void begins(Activity activity) {}

  /**
   * A region of so many statements, which begins at this source position, has become a method of so
   * many bytes.
   */
  default void compiled(int position, int statements, int bytes) {}

  /** Compiled code was left, or not entered, because its guess about the subject was wrong. */
  default void guessFailed(int position, String subject) {}

  /** The run is over, and these variables have outgrown 64 bits in it. */
  default void ends(Supplier<List<String>> wide) {}
}
