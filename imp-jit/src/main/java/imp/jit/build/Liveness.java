package imp.jit.build;

import imp.jit.ir.Region;
import imp.vm.flow.Expr;
import imp.vm.flow.RegisterCode;
import imp.vm.flow.Statement;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntUnaryOperator;

/**
 * Finds the variables whose values some statements may still read, before each of those statements.
 */
final class Liveness {
  private static final BitSet NONE = new BitSet();

  private final RegisterCode code;
  private final Region region;
  private final IntUnaryOperator indexOf;
  private final BitSet[] before;

  /**
   * Follows the variables to whose registers {@code indexOf} gives an index that is not negative.
   */
  Liveness(RegisterCode code, Region region, IntUnaryOperator indexOf) {
    this.code = code;
    this.region = region;
    this.indexOf = indexOf;
    before = new BitSet[region.size()];
    Arrays.fill(before, NONE);
    boolean again = true;
    while (again) {
      boolean changed = false;
      boolean loops = false;
      for (int i = region.end() - 1; i >= region.start(); i--) {
        BitSet live = transfer(i);
        changed |= !live.equals(at(i));
        loops |= code.get(i) instanceof Statement.Loop;
        before[i - region.start()] = live;
      }
      again = changed && loops;
    }
  }

  boolean isLive(int index, int statement) {
    return at(statement).get(index);
  }

  private BitSet at(int statement) {
    return region.contains(statement) ? before[statement - region.start()] : NONE;
  }

  private BitSet transfer(int index) {
    Statement statement = code.get(index);
    BitSet next = at(index + 1);
    BitSet live = statement.fallsThrough() ? (BitSet) next.clone() : new BitSet();
    if (statement instanceof Statement.Transfer jump) {
      live.or(at(jump.target()));
    }
    List<Expr.Leaf> leaves = statement.leaves();
    // The variable that is written comes last.
    for (int i = leaves.size() - 1; i >= 0; i--) {
      int variable =
          leaves.get(i) instanceof Expr.Var ? indexOf.applyAsInt(leaves.get(i).register()) : -1;
      if (variable >= 0) {
        live.set(variable, i < leaves.size() - 1 || statement.written().isEmpty());
      }
    }
    return live.equals(next) ? next : live;
  }
}
