package imp.semantics.run;

/** Unwinds an engine to its entry point, which adds the state and returns the outcome. */
public final class Stop extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final transient Reason reason;
  private final int at;

  private final String culprit;

  public Stop(Reason reason, int at) {
    this(reason, at, "");
  }

  public Stop(Reason reason, int at, String culprit) {
    super(reason.toString(), null, false, false);
    this.reason = reason;
    this.at = at;
    this.culprit = culprit;
  }

  public Reason reason() {
    return reason;
  }

  public Outcome outcome(State state) {
    return outcome(state, CallChain.NONE);
  }

  public Outcome outcome(State state, CallChain calls) {
    return reason instanceof Reason.Fault fault
        ? new Outcome.WentWrong(fault, at, culprit, state, calls)
        : new Outcome.HitLimit((Reason.Limit) reason, at, state, calls);
  }
}
