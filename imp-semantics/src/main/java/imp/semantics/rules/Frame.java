package imp.semantics.rules;

import imp.frontend.core.Signature;
import imp.semantics.run.CallChain;
import imp.semantics.value.Value;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;

/** The local variables of one call. Millions may be active, so their names are kept elsewhere. */
final class Frame {
  /** What all calls of a procedure share. A local gets its slot when it is first set. */
  record Layout(Signature signature, Set<String> globals, Map<String, Integer> slots) {
    Layout(Signature signature) {
      this(signature, Set.copyOf(signature.globals()), new LinkedHashMap<>());
    }
  }

  private final Layout layout;
  private final int at;
  private final int base;
  private Value[] locals = {};

  /**
   * A frame with all locals at 0.
   *
   * @param at the position of the call
   * @param base how many operands belong to the callers
   */
  Frame(Layout layout, int at, int base) {
    this.layout = layout;
    this.at = at;
    this.base = base;
  }

  Signature signature() {
    return layout.signature();
  }

  CallChain.Call call() {
    return new CallChain.Call(signature().name(), at);
  }

  int base() {
    return base;
  }

  boolean isLocal(String name) {
    return !layout.globals().contains(name);
  }

  Value get(String name) {
    int slot = layout.slots().getOrDefault(name, locals.length);
    return slot < locals.length ? locals[slot] : Value.ZERO;
  }

  void set(String name, Value value) {
    int slot = layout.slots().computeIfAbsent(name, unused -> layout.slots().size());
    int length = locals.length;
    if (slot >= length) {
      locals = Arrays.copyOf(locals, layout.slots().size());
      Arrays.fill(locals, length, locals.length, Value.ZERO);
    }
    locals[slot] = value;
  }

  /** Each local that a call of this procedure has set, with its value in this call. */
  Map<String, Value> variables() {
    Map<String, Value> variables = new LinkedHashMap<>();
    layout.slots().keySet().forEach(name -> variables.put(name, get(name)));
    return variables;
  }

  Frame copy(UnaryOperator<Value> copier) {
    Frame copy = new Frame(layout, at, base);
    copy.locals = Arrays.stream(locals).map(copier).toArray(Value[]::new);
    return copy;
  }
}
