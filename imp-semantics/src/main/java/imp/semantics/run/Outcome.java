package imp.semantics.run;

/** How a run ended, and the state at that moment. */
public sealed interface Outcome {
  /** The ways to end, for a {@code switch} that must cover them all. */
  enum Kind {
    TERMINATED,
    WENT_WRONG,
    HIT_LIMIT
  }

  Kind kind();

  State state();

  default Outcome withState(State other) {
    return this instanceof Stopped stopped
        ? new Stop(stopped.reason(), stopped.at(), stopped.culprit())
            .outcome(other, stopped.calls())
        : new Terminated(other);
  }

  /** The run reached the end of the program. */
  record Terminated(State state) implements Outcome {
    @Override
    public Kind kind() {
      return Kind.TERMINATED;
    }
  }

  /** The run ended early at a source position. */
  sealed interface Stopped extends Outcome {
    Reason reason();

    int at();

    CallChain calls();

    /** What was at fault, as a message shows it, or an empty text if the position says it all. */
    default String culprit() {
      return "";
    }
  }

  /** The program failed, for example by dividing by zero. */
  record WentWrong(Reason.Fault reason, int at, String culprit, State state, CallChain calls)
      implements Stopped {
    public WentWrong(Reason.Fault reason, int at, String culprit, State state) {
      this(reason, at, culprit, state, CallChain.NONE);
    }

    @Override
    public Kind kind() {
      return Kind.WENT_WRONG;
    }
  }

  /** The run reached one of its limits, such as fuel or time. */
  record HitLimit(Reason.Limit reason, int at, State state, CallChain calls) implements Stopped {
    public HitLimit(Reason.Limit reason, int at, State state) {
      this(reason, at, state, CallChain.NONE);
    }

    @Override
    public Kind kind() {
      return Kind.HIT_LIMIT;
    }
  }
}
