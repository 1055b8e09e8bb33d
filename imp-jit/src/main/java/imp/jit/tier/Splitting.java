package imp.jit.tier;

import imp.jit.ir.Region;
import imp.vm.flow.RegisterCode;
import imp.vm.flow.Statement;
import imp.vm.flow.Subroutine;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * Divides a program into regions that HotSpot will compile. A loop or a procedure that fits a
 * method is a region, with its inner loops. The rest, which is straight-line code and loops that
 * are too large, is cut into chunks. Sizes are estimated, and a region whose method turns out too
 * large is cut again.
 */
final class Splitting {
  /** A statement takes about this many bytes for each register that it mentions. */
  private static final int BYTES_PER_LEAF = 7;

  private final RegisterCode code;
  private final int methodBytes;
  private final long[] bytesBefore;

  /** For the head of each loop, the index after its last statement. Other statements have 0. */
  private final int[] loopEnds;

  /** For each statement, the head of the innermost loop around it that begins before it, or -1. */
  private final int[] outerHeads;

  /** The statements before which every region ends. */
  private final BitSet cuts = new BitSet();

  Splitting(RegisterCode code, int methodBytes) {
    this.code = code;
    this.methodBytes = methodBytes;
    bytesBefore = new long[code.size() + 1];
    loopEnds = new int[code.size() + 1];
    outerHeads = new int[code.size() + 1];
    for (int i = 0; i < code.size(); i++) {
      bytesBefore[i + 1] =
          bytesBefore[i] + BYTES_PER_LEAF * Math.max(1L, code.get(i).leaves().size());
      if (code.get(i) instanceof Statement.Loop loop && loop.target() <= i) {
        loopEnds[loop.target()] = i + 1;
      }
    }
    int open = -1;
    for (int i = 0; i <= code.size(); i++) {
      while (open >= 0 && loopEnds[open] <= i) {
        open = outerHeads[open];
      }
      outerHeads[i] = open;
      open = loopEnds[i] > 0 ? i : open;
    }
    for (Subroutine subroutine : code.subroutines()) {
      cuts.set(subroutine.end());
    }
  }

  /** The heads of the loops around a statement, innermost first. */
  List<Integer> loopsAround(int statement) {
    List<Integer> heads = new ArrayList<>();
    for (int head = loopEnds[statement] > 0 ? statement : outerHeads[statement];
        head >= 0;
        head = outerHeads[head]) {
      heads.add(head);
      if (!isWholeLoop(head)) {
        break;
      }
    }
    return heads;
  }

  /** The head of the innermost loop around a statement that begins before it, or -1. */
  int outerHead(int statement) {
    return outerHeads[statement];
  }

  /** Whether a loop that fits one method begins at the statement. */
  boolean isWholeLoop(int head) {
    return loopEnds[head] > 0
        && fits(head, loopEnds[head])
        && cuts.nextSetBit(head + 1) >= loopEnds[head];
  }

  /** The region that begins at a statement. */
  Region regionAt(int start) {
    Subroutine around = code.subroutineAt(start);
    if (!around.isTopLevel()
        && start == around.start()
        && fits(start, around.end())
        && cuts.nextSetBit(start + 1) == around.end()) {
      return new Region(start, around.end());
    }
    if (isWholeLoop(start)) {
      return new Region(start, loopEnds[start]);
    }
    // A chunk takes small loops in only if a large loop around them would call them often.
    boolean takesLoops = loopEnds[start] > 0 || outerHeads[start] >= 0;
    int limit = cuts.nextSetBit(start + 1);
    int end = start + 1;
    int cleanEnd = start;
    int furthestJump = 0;
    while (end < limit
        && fits(start, end + 1)
        && (loopEnds[end] == 0 || (takesLoops && isWholeLoop(end) && fits(start, loopEnds[end])))) {
      if (code.get(end - 1) instanceof Statement.Transfer jump) {
        furthestJump = Math.max(furthestJump, jump.target());
      }
      cleanEnd = furthestJump <= end ? end : cleanEnd;
      end = Math.min(limit, Math.max(end + 1, loopEnds[end]));
    }
    if (end < limit && !fits(start, end + 1)) {
      // Each jump across a cut needs a region of its own on the other side.
      end = 2 * (cleanEnd - start) > end - start ? cleanEnd : end;
      cuts.set(end);
    }
    return new Region(start, end);
  }

  /** Takes note that the method for a region of several statements was too large. */
  void cut(Region region) {
    cuts.set(region.start() + region.size() / 2);
  }

  private boolean fits(int start, int end) {
    return bytesBefore[end] - bytesBefore[start] <= methodBytes;
  }
}
