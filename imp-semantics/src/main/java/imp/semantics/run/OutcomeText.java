package imp.semantics.run;

import imp.frontend.text.Decimal;
import imp.semantics.value.Value;
import imp.semantics.value.ValueText;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.util.Collection;
import java.util.Locale;
import java.util.function.Consumer;

/** The words in which an outcome is shown. */
public final class OutcomeText {
  /**
   * At a limit, a value with more digits than this is shown by its size alone, and an array is cut
   * after as many characters.
   */
  private static final int MAX_DIGITS_AT_LIMIT = 10_000;

  private static final int BRIEF_BITS = 1000;
  private static final int BRIEF_CHARS = 120;

  private OutcomeText() {}

  /** Whether the value is too long to show with this outcome. */
  public static boolean isElided(BigInteger value, Outcome outcome) {
    return outcome instanceof Outcome.HitLimit
        && Decimal.maxDigits(value.bitLength() + 1) > MAX_DIGITS_AT_LIMIT
        && value.abs().compareTo(BigInteger.TEN.pow(MAX_DIGITS_AT_LIMIT)) >= 0;
  }

  public static String sizeOf(BigInteger value) {
    return "<"
        + (value.signum() < 0 ? "negative " : "")
        + "integer of "
        + value.abs().bitLength()
        + " bits>";
  }

  /** Writes the given variables of the final state as {@code name = value} lines. */
  public static void state(Outcome outcome, Collection<String> names, Consumer<String> lines) {
    for (String name : outcome.state().show(names).keySet()) {
      lines.accept(name + " = " + value(outcome, name));
    }
  }

  public static String value(Outcome outcome, String name) {
    Rational real = outcome.state().reals().get(name);
    if (real != null) {
      return isElided(real.numerator(), outcome) || isElided(real.denominator(), outcome)
          ? sizeOf(real)
          : real.toString();
    }
    return ValueText.cut(
        outcome.state().value(name),
        outcome instanceof Outcome.HitLimit ? MAX_DIGITS_AT_LIMIT : ValueText.MAX_CHARS,
        integer -> isElided(integer, outcome) ? sizeOf(integer) : Decimal.format(integer));
  }

  /** The value, or its size if it has hundreds of digits. */
  public static String brief(BigInteger value) {
    return value.bitLength() > BRIEF_BITS ? sizeOf(value) : value.toString();
  }

  /** The value, with only the first cells of a long array. */
  public static String brief(Value value) {
    return ValueText.cut(value, BRIEF_CHARS, OutcomeText::brief);
  }

  public static String brief(State state, String name) {
    Rational real = state.reals().get(name);
    return real == null
        ? brief(state.value(name))
        : real.bits() > BRIEF_BITS ? sizeOf(real) : real.toString();
  }

  private static String sizeOf(Rational value) {
    return "<real of " + value.bits() + " bits>";
  }

  public static String message(Outcome.Stopped stopped, Limits limits) {
    return message(stopped.reason(), limits) + culprit(stopped);
  }

  /** The {@link #cause}, with the option of the command line that bears on it. */
  public static String message(Reason reason, Limits limits) {
    String option =
        !(reason instanceof Reason.Limit limit)
            ? ""
            : switch (limit) {
              case FUEL -> " (--fuel " + limits.fuel() + ")";
              case SIZE -> " (see --max-bits)";
              case TIME -> " (--timeout " + seconds(limits.time()) + ")";
              case INTERRUPTED -> "";
              case DEPTH -> " (see --max-depth)";
              case CELLS -> " (see --max-cells)";
              case STEPS -> " (see --steps)";
              case CONFIGURATIONS -> " (see --states)";
            };
    return cause(reason, limits) + option;
  }

  public static String cause(Outcome.Stopped stopped, Limits limits) {
    return cause(stopped.reason(), limits) + culprit(stopped);
  }

  private static String culprit(Outcome.Stopped stopped) {
    String link =
        cause(stopped.reason(), Limits.DEFAULT).startsWith("expected ") ? " but found " : ": ";
    return stopped.culprit().isEmpty() ? "" : link + stopped.culprit();
  }

  private static String cause(Reason reason, Limits limits) {
    if (reason instanceof Reason.Fault fault) {
      return switch (fault) {
        case ZERO_DIVISOR -> "division by zero";
        case ASSERTION_FAILED -> "assertion failed";
        case OUT_OF_RANGE -> "overflow: a value is out of the range that --ints allows";
        case PRECONDITION_FAILED -> "precondition failed";
        case POSTCONDITION_FAILED -> "postcondition failed";
        case INVARIANT_FAILED -> "invariant failed";
        case MEASURE_FAILED -> "the measure was negative or did not decrease";
        case ASSUMPTION_FAILED -> "assumption failed";
        case OUT_OF_BOUNDS -> "index out of bounds";
        case NEGATIVE_SIZE -> "an array cannot have a negative size";
        case NOT_AN_ARRAY -> "expected an array";
        case NOT_A_NUMBER -> "expected an integer";
        case NOT_A_BOOLEAN -> "expected a boolean";
        case NOT_A_PAIR -> "expected a pair";
        case NOT_A_FUNCTION -> "expected a function";
        case NO_LENGTH -> "an open array has no length";
        case STUCK -> "stuck: no rule applies to values of these types";
        case END_OF_INPUT -> "read: no integer is left on standard input";
        case NOT_AN_INTEGER -> "read: the next word on standard input is not an integer";
      };
    }
    return switch ((Reason.Limit) reason) {
      case FUEL -> "out of fuel";
      case SIZE -> "an integer is over the size limit of " + limits.maxBits() + " bits";
      case TIME -> "out of time";
      case INTERRUPTED -> "interrupted";
      case DEPTH -> "calls are nested deeper than the limit of " + limits.maxDepth();
      case CELLS -> "an array is over the size limit of " + limits.maxCells() + " cells";
      case STEPS -> "the limit on steps was reached";
      case CONFIGURATIONS -> "there are too many configurations";
    };
  }

  /** The name of a reason in output that programs read, such as {@code zero-divisor}. */
  public static String label(Reason reason) {
    return reason.toString().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** The name of the kind of outcome in output that programs read. */
  public static String label(Outcome outcome) {
    return switch (outcome.kind()) {
      case TERMINATED -> "terminated";
      case WENT_WRONG -> "went-wrong";
      case HIT_LIMIT -> "hit-limit";
    };
  }

  public static String seconds(Duration time) {
    return BigDecimal.valueOf(time.toNanos(), 9).stripTrailingZeros().toPlainString();
  }
}
