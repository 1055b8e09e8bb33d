package imp.semantics.run;

/** Why a run ended early. */
public sealed interface Reason {
  /** Ways to go wrong. */
  enum Fault implements Reason {
    ZERO_DIVISOR,
    ASSERTION_FAILED,
    END_OF_INPUT,
    NOT_AN_INTEGER,
    /** A value is not among the {@link IntegerKind} of the run. */
    OUT_OF_RANGE,
    PRECONDITION_FAILED,
    POSTCONDITION_FAILED,
    INVARIANT_FAILED,
    MEASURE_FAILED,
    /** An integer and a real met. No well-typed program gets here. */
    STUCK
  }

  /** Limits to hit. */
  enum Limit implements Reason {
    FUEL,
    SIZE,
    TIME,
    INTERRUPTED,
    /** The length of a trace. */
    STEPS,
    /** The size of a search. */
    CONFIGURATIONS
  }
}
