package imp.jit.passes;

import imp.jit.ir.Graph;
import imp.jit.ir.Interval;
import imp.jit.ir.Loop;
import imp.jit.ir.Node;
import imp.jit.ir.Op;
import imp.jit.profile.Profile;
import imp.jit.profile.ValueProfile;
import java.math.BigInteger;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Guesses the range of each variable on entry. These guesses are tested once for each entry, and
 * cost nothing inside a loop. A tight guess removes more checks, and a loose one fails less often.
 *
 * <p>A variable that a loop changes will come back with another value when the next slice begins.
 * So its guess is loosened until it covers what the loop can make of it.
 */
final class Speculation {
  /** The widths that are guessed. Two or three values of the small ones multiply within a word. */
  private static final List<Integer> WIDTHS = List.of(15, 20, 30, 31, 44, 61, 63);

  /** Code without a loop meets new values on each entry, so it gets at least this width. */
  private static final int LOOSE_WIDTH = 44;

  private static final int UNSEEN_WIDTH = 30;

  /** A total is given room for 2 to the power of this many steps. */
  private static final int STEPS_BITS = 34;

  private Speculation() {}

  static void run(Graph graph, Profile profile) {
    List<Loop> loops = Loop.treeOf(graph);
    Set<Node> divisors = new HashSet<>();
    for (Node node : graph.nodes()) {
      if (node.op().isDivision()) {
        divisors.add(node.input(1));
      }
    }
    for (Node entry : graph.entry().nodes()) {
      if (entry.op() == Op.ENTRY) {
        ValueProfile seen = profile.entry(graph.region().start(), entry.slot());
        boolean isFixedDivisor =
            !loops.isEmpty() && divisors.contains(entry) && seen.constant().isPresent();
        entry.setLimit(
            isFixedDivisor && seen.failures() == 0
                ? Interval.of(BigInteger.valueOf(seen.constant().getAsLong()))
                : guess(
                        seen,
                        loops.isEmpty()
                            ? LOOSE_WIDTH
                            : graph.subroutine().isTopLevel() ? 0 : widthInProcedure(seen))
                    .meet(entry.limit()));
      }
    }
    if (!loops.isEmpty() || graph.isProcedure()) {
      IntervalAnalysis.run(graph);
      boolean hasSmallFactors = SmallFactors.run(graph);
      if (SmallIndices.run(graph) || hasSmallFactors) {
        IntervalAnalysis.run(graph);
      }
    }
    if (!loops.isEmpty()) {
      for (Node phi : loops.get(loops.size() - 1).header().phis()) {
        // The entry of another variable keeps its guess, which must suit that variable's width.
        if (phi.input(0).op() == Op.ENTRY && phi.input(0).slot() == phi.variable()) {
          loosen(phi.input(0), phi);
        }
      }
    }
  }

  /** Each call brings other values, and one call says little of them. */
  private static int widthInProcedure(ValueProfile seen) {
    return seen.bits() > 20 ? 31 : UNSEEN_WIDTH;
  }

  private static Interval guess(ValueProfile seen, int leastBits) {
    int bits = Math.max(leastBits, seen.isSeen() ? seen.bits() : UNSEEN_WIDTH);
    if (seen.failures() > 1) {
      bits = Math.max(bits, seen.failures() > 2 ? Long.SIZE - 1 : LOOSE_WIDTH);
    }
    return within(bits, seen.wasNegative());
  }

  private static void loosen(Node entry, Node phi) {
    Interval reached = phi.range();
    Accumulator total = new Accumulator(phi);
    if (total.hasSteps() && total.range().equals(reached) && reached.isWord()) {
      // The interval is that of one slice. No fixed guess holds for ever, so this one leaves room.
      int bits =
          Math.max(entry.limit().bits(), Math.min(total.step().bits() + STEPS_BITS, Long.SIZE - 3));
      entry.setLimit(reached.isNonNegative() ? Interval.natural(bits) : Interval.signed(bits));
    } else {
      entry.setLimit(reached.isWord() ? reached : within(reached.bits(), !reached.isNonNegative()));
    }
  }

  private static Interval within(int bits, boolean signed) {
    int width = Math.max(bits, 2 * Long.SIZE - 1);
    for (int candidate : WIDTHS) {
      if (candidate >= bits) {
        width = Math.min(width, candidate);
      }
    }
    return signed ? Interval.signed(width) : Interval.natural(width);
  }
}
