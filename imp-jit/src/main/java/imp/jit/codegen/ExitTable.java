package imp.jit.codegen;

import imp.jit.ir.FrameState;
import imp.jit.ir.Node;
import imp.jit.ir.Op;
import imp.jit.ir.SideExit;
import imp.jit.profile.ValueProfile;
import imp.jit.runtime.SavedFrames;
import imp.vm.flow.Statement;
import imp.vm.machine.RunState;
import imp.vm.number.Registers;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Says what the values that a side exit saves are, and writes them back to the machine's slots. */
public final class ExitTable {
  /** Where one value is found: in a box, in one or more words, or in the table itself. */
  private static final class Source {
    final int register;
    final boolean isBox;
    final int[] places;
    final BigInteger[] constants;

    Source(int register, boolean isBox, int parts) {
      this.register = register;
      this.isBox = isBox;
      places = new int[parts];
      constants = new BigInteger[parts];
    }
  }

  /** The values of one frame, which is at this statement. */
  private record Frame(int statement, List<Source> sources) {}

  private static final int CONSTANT = -1;

  private final SideExit.Cause cause;
  private final Optional<ValueProfile> guess;
  private final int origin;
  private final Source fuel;

  /** The method's own frame, and then those of inlined calls. */
  private final List<Frame> frames = new ArrayList<>();

  ExitTable(Node node, SavedLocals saved, Locals locals) {
    SideExit exit = node.exit().orElseThrow();
    origin = node.statement();
    cause = exit.cause();
    guess = exit.guess();
    fuel = source(Node.FUEL, exit.state().fuel(), saved, locals);
    for (Optional<FrameState> next = Optional.of(exit.state());
        next.isPresent();
        next = next.get().caller()) {
      FrameState state = next.get();
      List<Source> sources = new ArrayList<>();
      for (int i = 0; i < state.registers().size(); i++) {
        sources.add(source(state.registers().get(i), state.value(i), saved, locals));
      }
      frames.add(0, new Frame(state.statement(), sources));
    }
  }

  private static Source source(int register, Node value, SavedLocals saved, Locals locals) {
    List<Node> parts = value.op() == Op.JOIN ? value.inputs() : List.of(value);
    Source source = new Source(register, value.isBox(), parts.size());
    for (int i = 0; i < parts.size(); i++) {
      Node part = parts.get(i);
      source.places[i] = part.isConstant() ? CONSTANT : saved.placeOf(locals.of(part));
      source.constants[i] = part.isConstant() ? part.constant() : BigInteger.ZERO;
    }
    return source;
  }

  /** The statement at which the run goes on. */
  public int statement() {
    return frames.get(frames.size() - 1).statement();
  }

  /** The statement whose check failed. The run may go on at an earlier one. */
  public int origin() {
    return origin;
  }

  public SideExit.Cause cause() {
    return cause;
  }

  public Optional<ValueProfile> guess() {
    return guess;
  }

  /** The fuel that is left, unless the cause is a call. */
  public int fuel(SavedFrames saved) {
    return (int) word(fuel, 0, saved);
  }

  /**
   * Brings the slots of the innermost frame up to date, and begins a frame for each call that was
   * active. The callee of a tail call takes over its caller's frame.
   */
  public void restore(SavedFrames saved, RunState state) {
    for (int i = 0; i < frames.size(); i++) {
      int statement = frames.get(i).statement();
      state.stack().moveTo(statement);
      List<Source> sources = frames.get(i).sources();
      int first = 0;
      if (!sources.isEmpty() && sources.get(0).register == FrameState.TAIL_CALLS) {
        state
            .stack()
            .pushTailCalls(
                (int) word(sources.get(first++), 0, saved), word(sources.get(first++), 0, saved));
      }
      for (int k = first; k < sources.size(); k++) {
        restore(
            sources.get(k), saved, state.registers(), state.stack().slot(sources.get(k).register));
      }
      if ((i < frames.size() - 1 || cause == SideExit.Cause.CALL)
          && !((Statement.Invocation) state.code().get(statement)).isTail()) {
        state.stack().push(statement);
      }
    }
  }

  private static void restore(Source source, SavedFrames saved, Registers slots, int slot) {
    if (source.isBox) {
      slots.unbox(slot, saved.boxes()[source.places[0]]);
    } else if (source.places.length > 1) {
      long middle = word(source, 1, saved);
      slots.setWords(
          slot,
          word(source, 0, saved),
          middle,
          source.places.length > 2 ? word(source, 2, saved) : middle >> 63);
    } else if (source.places[0] == CONSTANT) {
      slots.set(slot, source.constants[0]);
    } else {
      slots.setWord(slot, word(source, 0, saved));
    }
  }

  private static long word(Source source, int part, SavedFrames saved) {
    return source.places[part] == CONSTANT
        ? source.constants[part].longValue()
        : saved.words()[source.places[part]];
  }
}
