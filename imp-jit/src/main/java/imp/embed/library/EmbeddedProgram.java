package imp.embed.library;

import imp.api.CallResult;
import imp.api.CallStack;
import imp.api.ImpProgram;
import imp.api.ImpValue;
import imp.api.LimitException;
import imp.api.Position;
import imp.api.RunOptions;
import imp.api.StoppedException;
import imp.api.Warning;
import imp.api.WentWrongException;
import imp.frontend.text.LineIndex;
import imp.frontend.text.Misreading;
import imp.frontend.text.Names;
import imp.frontend.text.Source;
import imp.frontend.text.SourceException;
import imp.semantics.run.CharacterOutput;
import imp.semantics.run.Choices;
import imp.semantics.run.Engine;
import imp.semantics.run.FuncSignature;
import imp.semantics.run.Limits;
import imp.semantics.run.Outcome;
import imp.semantics.run.OutcomeText;
import imp.semantics.run.Reason;
import imp.semantics.run.Request;
import imp.semantics.run.State;
import imp.semantics.value.HeapArray;
import imp.semantics.value.Value;
import imp.vm.code.Instruction;
import imp.vm.code.StackProcedure;
import java.math.BigInteger;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The implementation of {@link ImpProgram}.
 *
 * @param largest the literal with the most bits. If it is over a run's size limit, the run stops at
 *     once.
 * @param engines gives an engine that suits the limits
 * @param callers gives the engines that call one procedure
 */
public record EmbeddedProgram(
    Source source,
    Set<String> variables,
    Optional<FuncSignature> func,
    List<Misreading> misreadings,
    Instruction.Literal largest,
    Function<Limits, Engine> engines,
    Callers callers)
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
    Map<String, Value> initial = new HashMap<>();
    inputs.forEach(
        (name, value) ->
            initial.put(
                Names.canonical(name), Value.of(WholeNumbers.of(name, value, options.maxBits()))));
    Set<String> shown = shown(initial.keySet());
    return Collections.unmodifiableMap(finish(engines, initial, shown, options).integers(shown));
  }

  @Override
  public Map<String, ImpValue> runWithArrays(Map<String, ?> inputs, RunOptions options) {
    Map<String, Value> initial = convert(inputs, new JavaValues(limits(options)));
    Set<String> shown = shown(initial.keySet());
    return values(finish(engines, initial, shown, options), shown);
  }

  /** The variables of the final state, for a run with these inputs. */
  private Set<String> shown(Set<String> inputs) {
    if (func.isEmpty()) {
      return union(variables, inputs);
    }
    try {
      func.get().require(inputs);
    } catch (SourceException e) {
      throw new IllegalArgumentException(position(source, e.at()) + ": " + e.reason(), e);
    }
    return variables;
  }

  @Override
  public Map<String, List<String>> procedures() {
    Map<String, List<String>> parameters = new LinkedHashMap<>();
    for (StackProcedure procedure : callers.procedures()) {
      parameters.put(procedure.name(), List.copyOf(procedure.signature().parameters()));
    }
    return Collections.unmodifiableMap(parameters);
  }

  @Override
  public CallResult call(
      String procedure, List<?> arguments, Map<String, ?> globals, RunOptions options) {
    StackProcedure callee = callers.find(Names.canonical(procedure), arguments.size());
    JavaValues converter = new JavaValues(limits(options));
    Map<String, Value> initial = convert(globals, converter);
    Set<String> shown = union(callers.globals(), initial.keySet());
    for (String name : shown) {
      if (callers.startsOpen(name) && initial.getOrDefault(name, Value.ZERO).equals(Value.ZERO)) {
        initial.put(name, HeapArray.open());
      }
    }
    for (int i = 0; i < arguments.size(); i++) {
      initial.put(Callers.argument(i), converter.convert(Callers.argument(i), arguments.get(i)));
    }
    State state = finish(callers.enginesFor(callee), initial, shown, options);
    int results = state.get(Callers.HAS_RETURNED).signum() == 0 ? 0 : callee.signature().results();
    return new CallResult(
        numbered(state, Callers::result, results),
        numbered(state, Callers::argument, arguments.size()),
        values(state, shown));
  }

  /** The final state of a run, or else an exception that has the variables {@code shown}. */
  private State finish(
      Function<Limits, Engine> code,
      Map<String, Value> inputs,
      Set<String> shown,
      RunOptions options) {
    Limits limits = limits(options);
    State initial = State.of(inputs);
    CharacterOutput printed = CharacterOutput.inLines(options.output());
    // An embedder's consumer is no buffer, so the run must not take this for a WordOutput.
    @SuppressWarnings("UnnecessaryMethodReference")
    Consumer<String> output = printed::accept;
    Outcome outcome =
        largest.bits() > limits.maxBits()
            ? new Outcome.HitLimit(Reason.Limit.SIZE, largest.at(), initial)
            : code.apply(limits)
                .run(
                    new Request(
                        initial, options.input(), output, limits, Choices.seeded(options.seed())));
    printed.finish();
    if (outcome instanceof Outcome.Stopped stopped) {
      throw exceptionFor(stopped, limits, func.isPresent() ? Set.of() : shown);
    }
    return outcome.state();
  }

  private StoppedException exceptionFor(Outcome.Stopped stopped, Limits limits, Set<String> shown) {
    LineIndex lines = new LineIndex(source);
    Position at = position(lines, stopped.at());
    String reason = stopped.reason().toString();
    String cause = OutcomeText.cause(stopped, limits);
    SortedMap<String, BigInteger> integers = stopped.state().integers(shown);
    Map<String, ImpValue> values = values(stopped.state(), shown);
    CallStack calls =
        new CallStack(
            stopped.calls().innermost().stream()
                .map(call -> new CallStack.Call(call.procedure(), position(lines, call.at())))
                .toList(),
            stopped.calls().depth());
    return stopped instanceof Outcome.WentWrong
        ? new WentWrongException(
            WentWrongException.Fault.valueOf(reason), at, cause, integers, values, calls)
        : new LimitException(
            LimitException.Limit.valueOf(reason), at, cause, integers, values, calls);
  }

  private static Limits limits(RunOptions options) {
    return new Limits(
        options.fuel(),
        options.maxBits(),
        options.timeout(),
        options.maxDepth(),
        options.maxCells());
  }

  private Map<String, Value> convert(Map<String, ?> inputs, JavaValues converter) {
    Map<String, Value> values = new HashMap<>();
    inputs.forEach(
        (name, value) ->
            values.put(
                Names.canonical(name),
                func.isPresent()
                    ? converter.convertForFunc(name, value)
                    : converter.convert(name, value)));
    return values;
  }

  private static Map<String, ImpValue> values(State state, Set<String> names) {
    SortedMap<String, ImpValue> values = new TreeMap<>(Names.ORDER);
    state.show(names).forEach((name, value) -> values.put(name, new EmbeddedValue(value)));
    return Collections.unmodifiableMap(values);
  }

  private static List<ImpValue> numbered(State state, IntFunction<String> name, int count) {
    return IntStream.range(0, count)
        .<ImpValue>mapToObj(i -> new EmbeddedValue(state.value(name.apply(i))))
        .toList();
  }

  private static Set<String> union(Set<String> some, Set<String> others) {
    Set<String> all = new HashSet<>(some);
    all.addAll(others);
    return all;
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
}
