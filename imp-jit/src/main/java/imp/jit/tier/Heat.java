package imp.jit.tier;

import imp.vm.machine.CallStack;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Decides which statements of one run are worth compiling, from where the interpreter is at each
 * pulse. A hot loop first waits for the run to come to the head of the outermost loop or procedure
 * around it, so that a nest is compiled once and whole. Only if that takes long is it compiled by
 * itself.
 */
final class Heat {
  /** A loop that has waited one pulse has cost far less than a compilation. */
  private static final int PULSES_PER_PATIENCE = 4;

  /**
   * How many of the active calls count as part of the nest, at either end. A recursion may lie
   * between.
   */
  private static final int CALLERS = 6;

  private final CodeCache cache;
  private final boolean isEager;
  private final Map<Integer, Integer> pulses = new HashMap<>();
  private final BitSet hotHeads = new BitSet();

  Heat(CodeCache cache, boolean isEager) {
    this.cache = cache;
    this.isEager = isEager;
  }

  /**
   * Takes note of a pulse at a statement. Returns the heads of the loops and procedures that are
   * hot from now on.
   */
  List<Integer> pulse(int statement, CallStack stack) {
    List<Integer> newlyHot = new ArrayList<>();
    synchronized (cache.profile()) {
      List<Integer> heads = nest(statement, stack);
      for (int i = 0; i < heads.size(); i++) {
        int head = heads.get(i);
        int count = pulses.getOrDefault(head, 0) + 1;
        pulses.put(head, count);
        int loopsAround = Math.min(heads.size() - 1 - i, PULSES_PER_PATIENCE);
        if (!hotHeads.get(head)
            && count > loopsAround * cache.tuning().patience() * PULSES_PER_PATIENCE) {
          hotHeads.set(head);
          newlyHot.add(head);
        }
      }
    }
    return newlyHot;
  }

  /**
   * Takes note that the code at a statement is being compiled by itself. What is around it may then
   * have little left to do, so that waits for another pulse. Returns the heads that are hot no
   * more.
   */
  List<Integer> coolAround(int statement, CallStack stack) {
    List<Integer> cooled = new ArrayList<>();
    synchronized (cache.profile()) {
      for (int head : nest(statement, stack)) {
        boolean isInPieces =
            !cache.splitting().isWholeLoop(head) && cache.code().subroutineAt(head).start() != head;
        if (head != statement && hotHeads.get(head) && !isInPieces && cache.at(head).isEmpty()) {
          hotHeads.clear(head);
          cooled.add(head);
        }
      }
    }
    return cooled;
  }

  /** The heads of the loops and procedures that the run is in, innermost first. */
  private List<Integer> nest(int statement, CallStack stack) {
    Set<Integer> heads = new LinkedHashSet<>(cache.splitting().loopsAround(statement));
    for (int i = 0;
        i < stack.depth();
        i = i == CALLERS - 1 ? Math.max(CALLERS, stack.depth() - CALLERS) : i + 1) {
      heads.add(cache.code().subroutineAt(i == 0 ? statement : stack.call(i - 1)).start());
      heads.addAll(cache.splitting().loopsAround(stack.call(i)));
    }
    return new ArrayList<>(heads);
  }

  /** Whether to compile at a statement that the interpreter has come to. */
  boolean isHot(int statement) {
    return hotHeads.get(statement);
  }

  /**
   * Whether to compile at a statement that compiled code has left to: it is part of a hot loop that
   * is in pieces.
   */
  boolean continuesAt(int statement) {
    if (isEager || isHot(statement)) {
      return true;
    }
    synchronized (cache.profile()) {
      int head = cache.splitting().outerHead(statement);
      while (head >= 0 && !hotHeads.get(head) && !cache.splitting().isWholeLoop(head)) {
        head = cache.splitting().outerHead(head);
      }
      return head >= 0 && hotHeads.get(head) && !cache.splitting().isWholeLoop(head);
    }
  }

  void setHot(int statement) {
    hotHeads.set(statement);
  }
}
