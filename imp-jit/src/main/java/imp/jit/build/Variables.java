package imp.jit.build;

import imp.jit.ir.FrameState;
import imp.jit.ir.Node;
import imp.jit.ir.Op;
import imp.jit.ir.Region;
import imp.jit.profile.Profile;
import imp.vm.flow.Expr;
import imp.vm.flow.RegisterCode;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * The variables of a region, and where each is kept. Most are SSA values, which go to their slots
 * only at a side exit. Where there are very many, the least used are also stored at each
 * assignment, and so stay out of frame states. A {@link Width#BIG} variable is only ever in its
 * slot.
 *
 * <p>The current values are a list, with the fuel first.
 */
final class Variables {
  static final int FUEL = 0;

  private final Widths widths;
  private final List<Integer> registers = new ArrayList<>(List.of(Node.FUEL));
  private final Map<Integer, Integer> indices = new HashMap<>();
  private final BitSet assigned = new BitSet();
  private final BitSet stored = new BitSet();
  private final List<Integer> big = new ArrayList<>();

  /** No more than {@code mostInStates} variables of word width stand in frame states. */
  Variables(RegisterCode code, Region region, Profile profile, int mostInStates) {
    List<Integer> busiestFirst = code.variablesByUse(region.start(), region.end());
    widths = new Widths(code, region, profile, busiestFirst);
    Set<Integer> targets = new HashSet<>();
    for (int i = region.start(); i < region.end(); i++) {
      if (code.get(i).written().isPresent()) {
        targets.add(code.get(i).written().get().register());
      }
    }
    assigned.set(FUEL);
    int inStates = 0;
    for (int register : busiestFirst) {
      if (widths.ofVariable(register) == Width.BIG) {
        big.add(register);
        continue;
      }
      if (targets.contains(register)) {
        assigned.set(registers.size());
        stored.set(
            registers.size(),
            widths.ofVariable(register) == Width.WORD && ++inStates > mostInStates);
      }
      indices.put(register, registers.size());
      registers.add(register);
    }
  }

  Widths widths() {
    return widths;
  }

  /** The registers of the variables that are only in their slots. */
  List<Integer> big() {
    return big;
  }

  int count() {
    return registers.size();
  }

  int register(int index) {
    return registers.get(index);
  }

  int indexOf(Expr.Var variable) {
    return Objects.requireNonNull(indices.get(variable.register()));
  }

  boolean isAssigned(int index) {
    return assigned.get(index);
  }

  /** Whether the variable's slot is kept up to date. */
  boolean isStored(int index) {
    return stored.get(index);
  }

  FrameState state(int statement, List<Node> values) {
    List<Integer> stale = new ArrayList<>();
    List<Node> saved = new ArrayList<>();
    saved.add(values.get(FUEL));
    for (int i = assigned.nextSetBit(FUEL + 1); i >= 0; i = assigned.nextSetBit(i + 1)) {
      Node value = values.get(i);
      if (!stored.get(i) && !(value.op() == Op.ENTRY && value.slot() == register(i))) {
        stale.add(register(i));
        saved.add(value);
      }
    }
    return new FrameState(statement, stale, saved);
  }
}
