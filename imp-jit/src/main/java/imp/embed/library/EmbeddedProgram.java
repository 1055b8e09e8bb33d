package imp.embed.library;

import imp.api.ImpProgram;
import imp.api.LimitException;
import imp.api.Position;
import imp.api.RunOptions;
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
 * A program behind the public API.
 *
 * @param largest a run whose size limit this literal is over stops before it begins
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
    SortedMap<String, BigInteger> state = outcome.state().show(variables);
    state.putAll(outcome.state().show(initial.keySet()));
    if (outcome instanceof Outcome.WentWrong wrong) {
      throw new WentWrongException(
          WentWrongException.Fault.valueOf(wrong.reason().name()),
          position(source, wrong.at()),
          OutcomeText.cause(wrong, limits),
          state);
    } else if (outcome instanceof Outcome.HitLimit hit) {
      throw new LimitException(
          LimitException.Limit.valueOf(hit.reason().name()),
          position(source, hit.at()),
          OutcomeText.cause(hit, limits),
          state);
    }
    return Collections.unmodifiableMap(state);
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
   * An exponent can stand for more digits than there is time to write out, so it is looked at
   * first.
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
