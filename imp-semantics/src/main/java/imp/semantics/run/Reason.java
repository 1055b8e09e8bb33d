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
    ASSUMPTION_FAILED,
    OUT_OF_BOUNDS,
    NEGATIVE_SIZE,
    /** Something other than an array was indexed, or asked for its length. */
    NOT_AN_ARRAY,
    /**
     * Something other than an integer stood in arithmetic or in an order, or as an index or a size.
     */
    NOT_A_NUMBER,
    NOT_A_BOOLEAN,
    NOT_A_PAIR,
    NOT_A_FUNCTION,
    /** An open array was asked for its length. */
    NO_LENGTH,
    /** An integer and a real met. No well-typed program gets here. */
    STUCK
  }

  /** Limits to hit. */
  enum Limit implements Reason {
    FUEL,
    SIZE,
    TIME,
    INTERRUPTED,
    /** The number of active calls. */
    DEPTH,
    /** The length of one array, or the cells of an open one that do not hold 0. */
    CELLS,
    /** The length of a trace. */
    STEPS,
    /** The size of a search. */
    CONFIGURATIONS
  }
}
