package imp.semantics.rules;

import imp.frontend.core.Signature;
import imp.semantics.run.CallChain;
import imp.semantics.run.Rational;
import imp.semantics.run.State;
import imp.semantics.value.Heap;
import imp.semantics.value.Value;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * All the values of a configuration: the top-level variables, a frame for each active call, the
 * operands of the stack machine, and the arrays that these reach. Two memories are equal if no
 * program can tell them apart.
 */
public final class Memory {
  private final Map<String, Value> globals;

  /** The top-level variables that hold a real, which only a {@link TypedStore} has. */
  private final Map<String, Rational> reals;

  private final List<Frame> frames = new ArrayList<>();
  private final List<Value> operands = new ArrayList<>();
  private final Map<String, Frame.Layout> layouts;

  /** Starts from a copy of the state, so that a run leaves its inputs as they were. */
  Memory(State initial) {
    this(initial.values(), initial.reals(), new HashMap<>(), Heap.copier());
  }

  private Memory(
      Map<String, Value> globals,
      Map<String, Rational> reals,
      Map<String, Frame.Layout> layouts,
      UnaryOperator<Value> copier) {
    this.globals = new HashMap<>(globals);
    this.globals.replaceAll((name, value) -> copier.apply(value));
    this.reals = new HashMap<>(reals);
    this.layouts = layouts;
  }

  /** A copy that shares no array with this memory. */
  public Memory copy() {
    UnaryOperator<Value> copier = Heap.copier();
    Memory copy = new Memory(globals, reals, layouts, copier);
    frames.forEach(frame -> copy.frames.add(frame.copy(copier)));
    operands.forEach(operand -> copy.operands.add(copier.apply(operand)));
    return copy;
  }

  Value get(String name) {
    return isLocal(name) ? innermost().get(name) : globals.getOrDefault(name, Value.ZERO);
  }

  void set(String name, Value value) {
    if (isLocal(name)) {
      innermost().set(name, value);
    } else {
      globals.put(name, value);
    }
  }

  private boolean isLocal(String name) {
    return !frames.isEmpty() && innermost().isLocal(name);
  }

  Map<String, Rational> reals() {
    return reals;
  }

  void push(Value value) {
    operands.add(value);
  }

  Value pop() {
    return operands.remove(operands.size() - 1);
  }

  /** Those of the innermost call, with the top first. */
  List<Value> operands() {
    List<Value> own =
        new ArrayList<>(
            operands.subList(frames.isEmpty() ? 0 : innermost().base(), operands.size()));
    Collections.reverse(own);
    return own;
  }

  int depth() {
    return frames.size();
  }

  Frame innermost() {
    return frames.get(frames.size() - 1);
  }

  void pushFrame(Signature signature, int at) {
    Frame.Layout layout =
        layouts.computeIfAbsent(signature.name(), unused -> new Frame.Layout(signature));
    frames.add(new Frame(layout, at, operands.size()));
  }

  void popFrame() {
    operands.subList(frames.remove(frames.size() - 1).base(), operands.size()).clear();
  }

  CallChain calls() {
    List<CallChain.Call> innermost = new ArrayList<>();
    for (int i = depth() - 1; i >= 0 && innermost.size() < CallChain.KEPT; i--) {
      innermost.add(frames.get(i).call());
    }
    return new CallChain(List.copyOf(innermost), depth());
  }

  State state() {
    return new State(Map.of(), reals).withValues(globals).visible();
  }

  /** About how many bits all this takes. */
  public long bits() {
    return Heap.bits(contents().values()) + (long) Long.SIZE * depth();
  }

  @Override
  public boolean equals(Object other) {
    if (!(other instanceof Memory that && depth() == that.depth() && mayEqual(that))) {
      return false;
    }
    Contents ours = contents();
    Contents theirs = that.contents();
    return reals.equals(that.reals)
        && ours.places().equals(theirs.places())
        && Heap.isomorphic(ours.values(), theirs.values());
  }

  /** A quick test that fails for most other memories of the same depth. */
  private boolean mayEqual(Memory that) {
    return hasIntegers(globals, name -> that.globals.getOrDefault(name, Value.ZERO))
        && (frames.isEmpty() || hasIntegers(innermost().variables(), that.innermost()::get));
  }

  private static boolean hasIntegers(Map<String, Value> variables, Function<String, Value> other) {
    return variables.entrySet().stream()
        .allMatch(
            entry ->
                !(entry.getValue() instanceof Value.Int)
                    || entry.getValue().equals(other.apply(entry.getKey())));
  }

  @Override
  public int hashCode() {
    Contents contents = contents();
    return Objects.hash(reals, contents.places(), Heap.hash(contents.values()));
  }

  /**
   * A memory in a fixed order.
   *
   * @param places the calls, and the names of the variables that are not 0
   * @param values those of the variables, and then the operands
   */
  private record Contents(List<Object> places, List<Value> values) {
    void add(Map<String, Value> variables) {
      new TreeMap<>(variables)
          .forEach(
              (name, value) -> {
                if (!value.equals(Value.ZERO)) {
                  places.add(name);
                  values.add(value);
                }
              });
    }
  }

  private Contents contents() {
    Contents contents = new Contents(new ArrayList<>(), new ArrayList<>());
    contents.add(globals);
    for (Frame frame : frames) {
      Collections.addAll(contents.places(), frame.call(), frame.base());
      contents.add(frame.variables());
    }
    contents.values().addAll(operands);
    return contents;
  }
}
