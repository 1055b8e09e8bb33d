package imp.jit.codegen;

import imp.jit.tier.Plan;
import imp.jit.tier.Region;
import imp.vm.flow.Expr;
import imp.vm.flow.RegisterCode;
import imp.vm.flow.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Divides a program into regions that HotSpot will compile.
 *
 * <ul>
 *   <li>Each loop that fits a method is a region, with its inner loops, which are regions again. So
 *       a run can enter at any loop head, and an inner loop stays fast when the outer one cannot.
 *   <li>Such a loop is a region in each style, so that there is one to fall back on. Only an
 *       innermost loop has the exact style, which would slow the loops inside any other.
 *   <li>The rest, which is straight-line code and loops too large for a method, is cut into chunks,
 *       where possible not through a small loop.
 * </ul>
 */
final class Planner {
  /** A statement is in at most this many loop regions, which keeps the output linear. */
  private static final int MAX_COPIES = 6;

  /**
   * Each jump back costs a look at the budget and a safepoint poll, as much as a few statements. So
   * a short innermost loop is repeated, up to this often and to about this many statements.
   */
  private static final int MAX_UNROLL = 4;

  private static final int UNROLLED_STATEMENTS = 24;

  private record Span(int start, int end) {}

  private final RegisterCode flow;
  private final int methodBytes;

  /** The most bytes that the statements before each index can take. */
  private final long[] bytesBefore;

  /** For each statement, how many loop regions it is in. */
  private final int[] copies;

  /** The statements before which a cut would go through a loop region. */
  private final BitSet insideLoop = new BitSet();

  private final BitSet insideLargeLoop = new BitSet();

  private final List<Span> loops = new ArrayList<>();
  private final List<Span> largeLoops = new ArrayList<>();
  private final List<Region> regions = new ArrayList<>();

  private Planner(RegisterCode flow, int methodBytes) {
    this.flow = flow;
    this.methodBytes = methodBytes;
    this.copies = new int[flow.size()];
    this.bytesBefore = new long[flow.size() + 1];
    for (int i = 0; i < flow.size(); i++) {
      bytesBefore[i + 1] = bytesBefore[i] + RegionEmitter.maxBytes(flow.get(i));
    }
  }

  static Plan plan(RegisterCode flow, int methodBytes) {
    return new Planner(flow, methodBytes).plan();
  }

  private Plan plan() {
    findLoops();
    List<Span> chunks = chunks();
    BitSet entries = chunkEntries(chunks);
    for (Span chunk : chunks) {
      List<Integer> own = new ArrayList<>();
      for (int i = chunk.start(); i < chunk.end(); i++) {
        if (entries.get(i)) {
          own.add(i);
        }
      }
      if (insideLargeLoop.get(chunk.start()) && !hasOwnLoop(chunk)) {
        add(chunk, own, Region.Style.SPECULATIVE, false);
      }
      add(chunk, own, Region.Style.CHECKED, false);
    }
    for (int i = loops.size() - 1; i >= 0; i--) {
      Span loop = loops.get(i);
      addSpeculative(loop);
      add(loop, List.of(loop.start()), Region.Style.CHECKED, true);
      if (loopsIn(loop) == 1
          && bytes(loop.start(), loop.end()) * ExactEmitter.EXPANSION <= methodBytes) {
        add(loop, List.of(loop.start()), Region.Style.EXACT, true);
      }
    }
    return new Plan(regions, flow);
  }

  /** An inner loop ends before the one around it, so it has the first claim on the copies. */
  private void findLoops() {
    for (int i = 0; i < flow.size(); i++) {
      if (flow.get(i) instanceof Statement.Loop loop && loop.target() <= i) {
        Span span = new Span(loop.target(), i + 1);
        if (fits(span.start(), span.end()) && hasCopiesLeft(span)) {
          loops.add(span);
          insideLoop.set(span.start() + 1, span.end());
          for (int j = span.start(); j < span.end(); j++) {
            copies[j]++;
          }
        } else {
          largeLoops.add(span);
        }
      }
    }
  }

  private boolean hasCopiesLeft(Span span) {
    for (int i = span.start(); i < span.end(); i++) {
      if (copies[i] == MAX_COPIES) {
        return false;
      }
    }
    return true;
  }

  private List<Span> chunks() {
    boolean[] needed = needChunks();
    List<Span> chunks = new ArrayList<>();
    int start = 0;
    while (start < flow.size()) {
      int end = start + 1;
      if (needed[start]) {
        int cleanEnd = start;
        while (end < flow.size() && needed[end] && fits(start, end + 1)) {
          cleanEnd = insideLoop.get(end) ? cleanEnd : end;
          end++;
        }
        end = insideLoop.get(end) && cleanEnd > start ? cleanEnd : end;
        chunks.add(new Span(start, end));
      }
      start = end;
    }
    return chunks;
  }

  /** A small loop is copied into a chunk only if a large loop around it would call it often. */
  private boolean[] needChunks() {
    int[] opened = new int[flow.size() + 1];
    for (Span loop : largeLoops) {
      opened[loop.start()]++;
      opened[loop.end()]--;
    }
    boolean[] needed = new boolean[flow.size()];
    int depth = 0;
    for (int i = 0; i < flow.size(); i++) {
      depth += opened[i];
      insideLargeLoop.set(i, depth > 0);
      needed[i] = depth > 0 || copies[i] == 0;
    }
    return needed;
  }

  /** The statements at which control can come to a chunk from elsewhere, or from the machine. */
  private BitSet chunkEntries(List<Span> chunks) {
    BitSet entries = new BitSet();
    int[] chunkOf = new int[flow.size() + 1];
    for (Span chunk : chunks) {
      entries.set(chunk.start());
      Arrays.fill(chunkOf, chunk.start(), chunk.end(), chunk.end());
    }
    for (Span loop : largeLoops) {
      entries.set(loop.start());
    }
    for (int i = 0; i < flow.size(); i++) {
      Statement statement = flow.get(i);
      if (statement instanceof Statement.Transfer jump && chunkOf[jump.target()] != chunkOf[i]) {
        entries.set(jump.target());
      }
      if (!statement.hasFastPath(i) && !insideLoop.get(i + 1)) {
        entries.set(i + 1);
      }
    }
    return entries;
  }

  private boolean fits(int start, int end) {
    return bytes(start, end) <= methodBytes;
  }

  private long bytes(int start, int end) {
    return bytesBefore[end] - bytesBefore[start];
  }

  private void addSpeculative(Span span) {
    List<Integer> variables = variables(span, Region.Style.SPECULATIVE);
    long room = methodBytes - speculativeBytes(span);
    if (room < 0) {
      return;
    }
    Map<Integer, Region.Unrolled> unrolled = new HashMap<>();
    int reserve = loopsIn(span);
    for (int i = span.start(); i < span.end(); i++) {
      if (flow.get(i) instanceof Statement.Loop back
          && back.target() >= span.start()
          && back.target() <= i) {
        Span loop = new Span(back.target(), i + 1);
        int more = copiesOf(loop) - 1;
        if (more > 0 && more * speculativeBytes(loop) <= room) {
          unrolled.put(loop.start(), new Region.Unrolled(loop.end(), more + 1));
          room -= more * speculativeBytes(loop);
          reserve += more;
        }
      }
    }
    regions.add(
        new Region(
            regions.size(),
            span.start(),
            span.end(),
            List.of(span.start()),
            variables,
            unrolled,
            reserve,
            Region.Style.SPECULATIVE,
            true));
  }

  /**
   * Copies of a branch are predicted apart from each other, and worse, so a body with one gets
   * fewer.
   */
  private int copiesOf(Span loop) {
    int most = Math.min(MAX_UNROLL, UNROLLED_STATEMENTS / (loop.end() - loop.start()));
    for (int i = loop.start(); i < loop.end() && most > 1; i++) {
      if (!flow.get(i).hasFastPath(i)
          || (flow.get(i) instanceof Statement.Loop && i < loop.end() - 1)) {
        return 1;
      }
      most = flow.get(i) instanceof Statement.Branch ? 2 : most;
    }
    return most;
  }

  /**
   * Each variable may need guards on the way into each loop, at its end, and where it is assigned.
   */
  private long speculativeBytes(Span span) {
    long places =
        2L * loopsIn(span) * variables(span, Region.Style.SPECULATIVE).size()
            + span.end()
            - span.start();
    return bytes(span.start(), span.end()) + places * RegionEmitter.GUARD_BYTES;
  }

  private void add(Span span, List<Integer> entries, Region.Style style, boolean isLoop) {
    regions.add(
        new Region(
            regions.size(),
            span.start(),
            span.end(),
            List.copyOf(entries),
            variables(span, style),
            Map.of(),
            loopsIn(span),
            style,
            isLoop));
  }

  private boolean hasOwnLoop(Span span) {
    for (int i = span.start(); i < span.end(); i++) {
      if (flow.get(i) instanceof Statement.Loop loop && loop.target() >= span.start()) {
        return true;
      }
    }
    return false;
  }

  private int loopsIn(Span span) {
    int count = 0;
    for (int i = span.start(); i < span.end(); i++) {
      count += flow.get(i) instanceof Statement.Loop ? 1 : 0;
    }
    return count;
  }

  /** The busiest come first, as the first ones get JVM locals. A loop counts as eight turns. */
  private List<Integer> variables(Span span, Region.Style style) {
    Map<Integer, Long> weights = new TreeMap<>();
    for (int i = span.start(); i < span.end(); i++) {
      if (style.handles(flow.get(i), i)) {
        for (Expr.Leaf leaf : flow.get(i).leaves()) {
          if (leaf instanceof Expr.Var) {
            weights.merge(leaf.register(), 1L << (3 * copies[i]), Long::sum);
          }
        }
      }
    }
    List<Integer> variables = new ArrayList<>(weights.keySet());
    variables.sort(
        (a, b) -> Long.compare(weights.getOrDefault(b, 0L), weights.getOrDefault(a, 0L)));
    return List.copyOf(variables);
  }
}
