package imp.embed.library;

import imp.api.ImpProgram;
import imp.api.LimitException;
import imp.api.Position;
import imp.api.RunOptions;
import imp.api.StoppedException;
import imp.api.Warning;
import imp.api.WentWrongException;
import imp.frontend.text.Decimal;
import imp.frontend.text.LineIndex;
import imp.frontend.text.Misreading;
import imp.frontend.text.Names;
import imp.frontend.text.Source;
import imp.semantics.run.Choices;
import imp.semantics.run.Engine;
import imp.semantics.run.Inputs;
import imp.semantics.run.Limits;
import imp.semantics.run.Outcome;
import imp.semantics.run.OutcomeText;
import imp.semantics.run.Reason;
import imp.semantics.run.Request;
import imp.semantics.run.State;
import imp.vm.code.Instruction;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.function.Function;

/**
 * The implementation of {@link ImpProgram}.
 *
 * @param largest the literal with the most bits. If it is over a run's size limit, the run stops at
 *     once.
 * @param engines gives an engine that suits the limits
 */
public record EmbeddedProgram(
    Source source,
    Set<String> variables,
    List<Misreading> misreadings,
    Instruction.Literal largest,
    Function<Limits, Engine> engines)
    implements ImpProgram {
  @Override
  public List<Warning> warnings() {
    LineIndex lines = new LineIndex(source);
    return misreadings.stream()
        .map(found -> new Warning(position(lines, found.at()), found.message()))
        .toList();
  }

  @Override
  public Map<String, BigInteger> run(Map<String, ? extends Number> inputs, RunOptions options) {
    Limits limits = new Limits(options.fuel(), options.maxBits(), options.timeout());
    Map<String, BigInteger> initial = new HashMap<>();
    inputs.forEach(
        (name, value) -> initial.put(Names.canonical(name), whole(name, value, limits.maxBits())));
    Outcome outcome =
        largest.bits() > limits.maxBits()
            ? new Outcome.HitLimit(Reason.Limit.SIZE, largest.at(), new State(initial))
            : engines
                .apply(limits)
                .run(
                    new Request(
                        new State(initial),
                        options.input(),
                        options.output(),
                        limits,
                        Choices.seeded(options.seed())));
    SortedMap<String, BigInteger> state = outcome.state().integers(variables);
    state.putAll(outcome.state().integers(initial.keySet()));
    if (outcome instanceof Outcome.Stopped stopped) {
      throw exceptionFor(stopped, limits, state);
    }
    return Collections.unmodifiableMap(state);
  }

  private StoppedException exceptionFor(
      Outcome.Stopped stopped, Limits limits, SortedMap<String, BigInteger> state) {
    Position at = position(source, stopped.at());
    String cause = OutcomeText.cause(stopped, limits);
    return stopped instanceof Outcome.WentWrong wrong
        ? new WentWrongException(
            WentWrongException.Fault.valueOf(wrong.reason().name()), at, cause, state)
        : new LimitException(
            LimitException.Limit.valueOf(((Outcome.HitLimit) stopped).reason().name()),
            at,
            cause,
            state);
  }

  @Override
  public String toString() {
    return source.name();
  }

  static Position position(Source source, int at) {
    return position(new LineIndex(source), at);
  }

  private static Position position(LineIndex lines, int at) {
    Source.Location location = lines.locate(at);
    return new Position(lines.source().name(), location.line(), location.column());
  }

  private static BigInteger whole(String name, Number number, int maxBits) {
    BigInteger value;
    try {
      value =
          number instanceof BigInteger integer
              ? integer
              : number instanceof Long || number instanceof Integer
                  ? BigInteger.valueOf(number.longValue())
                  : decimal(name, number, maxBits).toBigIntegerExact();
    } catch (NumberFormatException | ArithmeticException e) {
      throw new IllegalArgumentException(
          "the value of " + name + " must be a whole number, not " + number, e);
    }
    if (value.abs().bitLength() > maxBits) {
      throw Inputs.tooLarge(name, maxBits);
    }
    return value;
  }

  /**
   * Checks the size before expanding the number, as {@code 1e999999999} would take far too long to
   * expand.
   */
  private static BigDecimal decimal(String name, Number number, int maxBits) {
    BigDecimal value =
        number instanceof Double || number instanceof Float
            ? new BigDecimal(number.doubleValue())
            : new BigDecimal(String.valueOf(number)).stripTrailingZeros();
    if ((long) value.precision() - value.scale() > Decimal.maxDigits(maxBits)) {
      throw Inputs.tooLarge(name, maxBits);
    }
    if (value.scale() > value.precision()) {
      throw new ArithmeticException("a fraction");
    }
    return value;
  }
}
