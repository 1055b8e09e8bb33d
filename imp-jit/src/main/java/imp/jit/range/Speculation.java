package imp.jit.range;

import imp.frontend.core.Operator;
import imp.vm.flow.RegisterCode;
import imp.vm.flow.Statement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Ranges for the variables of a loop, and the guards that make them true. Overflow checks cost
 * HotSpot registers as well as instructions, so a few guards at loop heads are much cheaper than a
 * check on every operation.
 *
 * <p>At each head, every live variable is assumed to be within its {@link Widths} and {@link
 * Signs}. One pass carries that forward, and puts a guard on each edge to a head where it may not
 * hold.
 *
 * <p>A variable that is only reset or added to needs no guard after the entry. Compiled code
 * returns within one slice of fuel, so no statement runs more than slice + 1 times, and that bounds
 * the drift.
 */
public final class Speculation {
  /** Sums of sums settle in a few rounds. Those that have not by then feed each other. */
  private static final int MAX_ROUNDS = 4;

  private final Body body;
  private final Range executions;
  private final Widths widths;
  private final List<Set<Integer>> live;

  /** For each loop head, the variables that are assumed not to be negative there. */
  private final Map<Integer, Set<Integer>> heads = new HashMap<>();

  /** For each variable that only drifts, the range that it never leaves. */
  private final Map<Integer, Range> drifting = new HashMap<>();

  private final Map<Integer, Ranges> before = new HashMap<>();
  private final Map<Integer, List<Guard>> onEntering = new HashMap<>();
  private final Map<Integer, List<Guard>> onLeaving = new HashMap<>();

  private Speculation(Body body, int slice) {
    this.body = body;
    this.executions = new Range(0, slice + 1L);
    this.widths = new Widths(body, executions);
    this.live = body.liveRegisters();
  }

  /** Analyses the loop from {@code start} up to {@code end}, which is entered only at its head. */
  public static Speculation of(RegisterCode flow, int start, int end, int slice) {
    Speculation speculation = new Speculation(new Body(flow, start, end), slice);
    speculation.guessSigns();
    speculation.findDrifting();
    int round = 0;
    do {
      speculation.propagate();
    } while (speculation.widenDrifting(++round));
    return speculation;
  }

  /**
   * Analyses statements that contain no loop. They need no guard, as the caller checks that every
   * variable has at most {@code bits} bits whenever it enters them.
   */
  public static Speculation ofChunk(
      RegisterCode flow, int start, int end, List<Integer> entries, int bits) {
    Speculation speculation = none(flow);
    for (int entry : entries) {
      speculation.before.put(entry, new Ranges(Map.of(), Range.ofBits(bits)));
    }
    Body chunk = new Body(flow, start, end);
    for (int i = start; i < end; i++) {
      Ranges known = speculation.before(i);
      Ranges after =
          flow.get(i) instanceof Statement.Assign assign
              ? known.with(assign.target().register(), known.of(assign.value()))
              : known;
      speculation.flowOn(chunk.successors(i), i, after);
    }
    return speculation;
  }

  /** Assumes nothing, and so needs no guard. */
  public static Speculation none(RegisterCode flow) {
    return new Speculation(new Body(flow, 0, 0), 0);
  }

  public Ranges before(int statement) {
    return before.getOrDefault(statement, Ranges.NONE);
  }

  /** The guards for coming to a head from above, or from outside. */
  public List<Guard> onEntering(int head) {
    return onEntering.getOrDefault(head, List.of());
  }

  /** The guards that come after an assignment, or before the jump back at the end of a loop. */
  public List<Guard> onLeaving(int statement) {
    return onLeaving.getOrDefault(statement, List.of());
  }

  private void guessSigns() {
    List<Body> loops = body.loops();
    heads.put(body.start(), new HashSet<>());
    for (Body loop : loops) {
      heads.put(loop.start(), new HashSet<>());
    }
    for (Body loop : loops) {
      Set<Integer> guess = Signs.guess(loop);
      for (Map.Entry<Integer, Set<Integer>> head : heads.entrySet()) {
        if (loop.contains(head.getKey())) {
          head.getValue().addAll(guess);
        }
      }
    }
  }

  private void findDrifting() {
    for (Statement.Assign assign : body.assignments()) {
      if (Sum.of(assign).isPresent()) {
        drifting.put(assign.target().register(), widths.of(assign.target().register()));
      }
    }
  }

  private void propagate() {
    before.clear();
    before.put(body.start(), Ranges.NONE);
    for (int i = body.start(); i < body.end(); i++) {
      if (heads.containsKey(i)) {
        onEntering.put(i, guards(before(i), i, i == body.start()));
        before.put(i, assumed(i));
      }
      Ranges after = before(i);
      if (body.get(i) instanceof Statement.Assign assign) {
        after = after.with(assign.target().register(), assigned(assign, i));
      } else if (body.get(i) instanceof Statement.Loop loop && body.contains(loop.target())) {
        onLeaving.put(i, guards(after, loop.target(), false));
      }
      flowOn(body.successors(i), i, after);
    }
  }

  private void flowOn(List<Integer> successors, int from, Ranges after) {
    for (int next : successors) {
      if (next > from) {
        before.put(next, before.containsKey(next) ? before(next).join(after) : after);
      }
    }
  }

  /**
   * A factor is guarded as soon as it is assigned, since its product may come before any head. A
   * drifting variable is guarded when it is reset.
   */
  private Range assigned(Statement.Assign assign, int index) {
    int register = assign.target().register();
    Range computed = before(index).of(assign.value());
    Range value = body.subtractsTheSmaller(index) ? computed.nonNegative() : computed;
    boolean isGuarded =
        drifting.containsKey(register) ? Sum.of(assign).isEmpty() : widths.isNarrow(register);
    Range wanted = isGuarded ? widths.of(register) : Range.ANY;
    List<Guard> guards = new ArrayList<>();
    Guard.collect(register, value, wanted, guards);
    onLeaving.put(index, guards);
    return value.meet(wanted).meet(drifting.getOrDefault(register, Range.ANY));
  }

  private Ranges assumed(int head) {
    Map<Integer, Range> known = new HashMap<>();
    for (int register : live.get(head - body.start())) {
      Range range = drifting.getOrDefault(register, widths.of(register));
      known.put(register, isGuessedNonNegative(register, head) ? range.nonNegative() : range);
    }
    return new Ranges(known);
  }

  private List<Guard> guards(Ranges known, int head, boolean isEntry) {
    List<Guard> guards = new ArrayList<>();
    for (int register : live.get(head - body.start())) {
      Range width = isEntry || !drifting.containsKey(register) ? widths.of(register) : Range.ANY;
      Guard.collect(
          register,
          known.of(register),
          isGuessedNonNegative(register, head) ? width.nonNegative() : width,
          guards);
    }
    return guards;
  }

  private boolean isGuessedNonNegative(int register, int head) {
    return heads.getOrDefault(head, Set.of()).contains(register);
  }

  /**
   * Checks the range of each drifting variable against the last pass. Returns whether any was
   * wrong.
   */
  private boolean widenDrifting(int round) {
    boolean changed = false;
    for (int register : List.copyOf(drifting.keySet())) {
      Optional<Range> reach = reach(register);
      if (reach.isEmpty() || !drifting.getOrDefault(register, Range.ANY).contains(reach.get())) {
        changed = true;
        if (reach.isEmpty() || round >= MAX_ROUNDS) {
          drifting.remove(register);
        } else {
          drifting.put(register, reach.get());
        }
      }
    }
    return changed;
  }

  /** How far a variable can get from its entry or its last reset, if that leaves room for a sum. */
  private Optional<Range> reach(int register) {

    Range drift = Range.ZERO;
    for (int i = body.start(); i < body.end(); i++) {
      if (body.get(i) instanceof Statement.Assign assign
          && assign.target().register() == register) {
        Optional<Sum> sum = Sum.of(assign);
        if (sum.isPresent()) {
          Range change = sum.get().change(before(i)).orElse(Range.ANY);
          drift = drift.apply(Operator.ADD, change.apply(Operator.MUL, executions));
        }
      }
    }
    // Both parts of the drift include zero, so a sum that saturated is caught here as too wide.
    Range reach = widths.of(register).apply(Operator.ADD, drift);
    return reach.bits() <= widths.of(register).bits() + 1 ? Optional.of(reach) : Optional.empty();
  }
}
