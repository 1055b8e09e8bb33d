package imp.semantics.run;

/** The exit codes of every command. */
public final class ExitCode {
  /** The run terminated, or the check holds. */
  public static final int OK = 0;

  /** The run went wrong, or the check does not hold. */
  public static final int WRONG = 1;

  /** The arguments are bad, or a file cannot be read as a program. */
  public static final int BAD_INPUT = 2;

  /** A limit was hit. */
  public static final int LIMIT = 3;

  /** A bug of ours. */
  public static final int BUG = 70;

  /** Nobody reads the output any more. A shell reports the same for a process that SIGPIPE ends. */
  public static final int CLOSED_PIPE = 141;

  private ExitCode() {}

  public static int of(Outcome outcome) {
    return switch (outcome.kind()) {
      case TERMINATED -> OK;
      case WENT_WRONG -> WRONG;
      case HIT_LIMIT -> LIMIT;
    };
  }
}
