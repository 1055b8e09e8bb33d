package imp.jit.tier;

import imp.jit.ir.Graph;
import imp.jit.ir.Interval;
import imp.jit.ir.Node;
import imp.jit.ir.Op;
import imp.vm.machine.CallStack;
import imp.vm.number.Registers;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** Tests the guesses that a region makes about its variables on entry. */
final class EntryGuard {
  /** With more variables than this, it pays to test them all at once first. */
  private static final int MANY = 16;

  private final List<Interval> limits = new ArrayList<>();
  private final int[] slots;
  private final long[] least;
  private final long[] most;

  /**
   * All slots from {@code from} up to {@code to} pass if each plus the offset has none of these
   * bits.
   */
  private final long excessBits;

  private final long offset;
  private final int from;
  private final int to;

  EntryGuard(Graph graph) {
    List<Node> entries = new ArrayList<>();
    for (Node node : graph.entry().nodes()) {
      if (node.op() == Op.ENTRY) {
        entries.add(node);
      }
    }
    slots = new int[entries.size()];
    least = new long[slots.length];
    most = new long[slots.length];
    long commonLeast = Long.MIN_VALUE;
    long commonMost = Long.MAX_VALUE >> 2;
    BitSet span = new BitSet();
    for (int i = 0; i < slots.length; i++) {
      Interval limit = entries.get(i).limit();
      limits.add(limit);
      slots[i] = entries.get(i).slot();
      least[i] = limit.min().max(Interval.PLAIN_WORD.min()).longValueExact();
      most[i] = limit.max().min(Interval.PLAIN_WORD.max()).longValueExact();
      commonLeast = Math.max(commonLeast, least[i]);
      commonMost = Math.min(commonMost, most[i]);
      span.set(slots[i]);
    }
    long power = Long.highestOneBit(commonMost + 1);
    offset = commonLeast <= -power ? power : 0;
    excessBits = -(power + offset);
    boolean pays =
        graph.subroutine().isTopLevel()
            && slots.length > MANY
            && commonLeast <= 0
            && commonMost >= 0
            && span.length() - span.nextSetBit(0) < 4 * slots.length;
    from = pays ? span.nextSetBit(0) : 0;
    to = pays ? span.length() : 0;
  }

  /** The register of a variable that is outside its guess, or -1. */
  int failure(Registers registers, CallStack stack) {
    long[] words = registers.words();
    if (from < to && (union(words) & excessBits) == 0) {
      return -1;
    }
    for (int i = 0; i < slots.length; i++) {
      int slot = stack.slot(slots[i]);
      long word = words[slot];
      if ((word < least[i] || word > most[i])
          && !(word == Registers.OBJECT && holdsWide(limits.get(i), registers, slot))) {
        return slots[i];
      }
    }
    return -1;
  }

  private long union(long[] words) {
    long union = 0;
    for (int slot = from; slot < to; slot++) {
      union |= words[slot] + offset;
    }
    return union;
  }

  private static boolean holdsWide(Interval limit, Registers registers, int slot) {
    int bits = registers.bitLength(slot);
    return bits <= limit.bits()
        && limit.contains(
            registers.isNegative(slot) ? Interval.signed(bits) : Interval.natural(bits));
  }
}
