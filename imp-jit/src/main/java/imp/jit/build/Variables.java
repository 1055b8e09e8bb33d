package imp.jit.build;

import imp.jit.ir.Node;
import imp.jit.ir.Region;
import imp.vm.flow.RegisterCode;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The variables of a region or of an inlined procedure, and where each is kept. Most are SSA
 * values, which go to their slots only at a side exit. Globals that callees can see are also stored
 * at each assignment, and so stay out of frame states. So are the least used variables where there
 * are very many. A {@link Width#BIG} variable is only ever in its slot, if it has one, and else in
 * a box.
 *
 * <p>The current values are a list: the fuel, the graph's shared globals, and then the others.
 */
final class Variables {
  static final int FUEL = 0;

  private final Widths widths;
  private final List<Integer> registers = new ArrayList<>(List.of(Node.FUEL));
  private final Map<Integer, Integer> indices = new HashMap<>();
  private final BitSet assigned = new BitSet();
  private final BitSet stored = new BitSet();
  private final BitSet boxedGlobals = new BitSet();
  private final List<Integer> big = new ArrayList<>();
  private final int firstOwn;

  /**
   * Sorts the variables. No more than {@code mostInStates} of word width stand in frame states.
   *
   * @param hasSlots whether the machine's stack has a frame for them
   */
  Variables(
      Linkage linkage, Region region, SharedGlobals globals, boolean hasSlots, int mostInStates) {
    RegisterCode code = linkage.code();
    List<Integer> busiestFirst = code.variablesByUse(region.start(), region.end());
    widths = new Widths(linkage, region, busiestFirst, globals.all());
    Set<Integer> targets = new HashSet<>();
    for (int i = region.start(); i < region.end(); i++) {
      if (code.get(i).written().isPresent()) {
        targets.add(code.get(i).written().get().register());
      }
    }
    assigned.set(FUEL);
    for (int register : globals.cached()) {
      boxedGlobals.set(count(), linkage.global(register).isBox());
      add(register, true, true);
    }
    firstOwn = count();
    int inStates = 0;
    for (int register : busiestFirst) {
      boolean isWord = widths.ofVariable(register) == Width.WORD && !widths.mayBeOther(register);
      boolean isAssigned = targets.contains(register) || !hasSlots;
      if (hasSlots && widths.ofVariable(register) == Width.BIG && !indices.containsKey(register)) {
        big.add(register);
      } else if (!globals.all().get(register)) {
        add(register, isAssigned, hasSlots && isAssigned && isWord && ++inStates > mostInStates);
      }
    }
  }

  private void add(int register, boolean isAssigned, boolean isStored) {
    assigned.set(count(), isAssigned);
    stored.set(count(), isStored);
    indices.put(register, count());
    registers.add(register);
  }

  Widths widths() {
    return widths;
  }

  /** The registers of the variables that are only in their slots because of their size. */
  List<Integer> big() {
    return big;
  }

  int count() {
    return registers.size();
  }

  /** The index of the first variable that is no shared global. */
  int firstOwn() {
    return firstOwn;
  }

  int register(int index) {
    return registers.get(index);
  }

  /** The index of a register among the values, or -1 if it is only in its slot. */
  int indexOf(int register) {
    return indices.getOrDefault(register, -1);
  }

  boolean isAssigned(int index) {
    return assigned.get(index);
  }

  /** Whether the variable's slot is kept up to date. */
  boolean isStored(int index) {
    return stored.get(index);
  }

  /** Whether the variable is held in a box as it goes round a loop. */
  boolean isBoxed(int index) {
    return index != FUEL
        && (boxedGlobals.get(index)
            || widths.mayBeOther(register(index))
            || widths.ofVariable(register(index)) == Width.BIG);
  }
}
