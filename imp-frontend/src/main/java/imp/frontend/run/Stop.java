package imp.frontend.run;

/** Unwinds an engine to its entry point, which adds the state and returns the outcome. */
public final class Stop extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final transient Reason reason;
  private final int at;

  public Stop(Reason reason, int at) {
    super(reason.toString(), null, false, false);
    this.reason = reason;
    this.at = at;
  }

  public Outcome outcome(State state) {
    return reason instanceof Reason.Fault fault
        ? new Outcome.WentWrong(fault, at, state)
        : new Outcome.HitLimit((Reason.Limit) reason, at, state);
  }
}
