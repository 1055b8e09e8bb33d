package imp.jit.range;

import imp.frontend.tree.Operator;
import imp.vm.flow.Expr;
import imp.vm.flow.Statement;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Guesses which variables of a loop are never negative, where that would simplify a division or
 * bound a difference. It picks only those that the loop seems to keep so if they start so. A wrong
 * guess costs time, never a result.
 */
final class Signs {
  private Signs() {}

  static Set<Integer> guess(Body loop) {
    Ranges kept = kept(loop);
    Set<Integer> wanted = new HashSet<>();
    for (Expr.Binary operation : loop.operations()) {
      if ((operation.operator().divides() || isOrderedDifference(operation, loop))
          && kept.of(operation.left()).isNonNegative()
          && kept.of(operation.right()).isNonNegative()) {
        want(operation, kept, wanted);
      }
    }
    for (int before = -1; before < wanted.size(); ) {
      before = wanted.size();
      for (Statement.Assign assign : loop.assignments()) {
        if (wanted.contains(assign.target().register())) {
          want(assign.value(), kept, wanted);
        }
      }
    }
    return wanted;
  }

  /**
   * The largest set of variables that only ever get non-negative values while they all have one.
   */
  private static Ranges kept(Body loop) {
    Map<Integer, Range> assumed = new HashMap<>();
    for (int i = loop.start(); i < loop.end(); i++) {
      for (Expr.Leaf leaf : loop.get(i).leaves()) {
        assumed.put(leaf.register(), Range.ANY.nonNegative());
      }
    }
    for (int before = -1; before != assumed.size(); ) {
      before = assumed.size();
      for (Statement.Assign assign : loop.assignments()) {
        if (!new Ranges(assumed).of(assign.value()).isNonNegative()
            && !isOrderedDifference(assign.value(), loop)) {
          assumed.remove(assign.target().register());
        }
      }
    }
    return new Ranges(assumed);
  }

  /** A loop that compares two variables, and subtracts them, most likely takes the smaller away. */
  private static boolean isOrderedDifference(Expr value, Body loop) {
    if (value instanceof Expr.Binary difference
        && difference.operator() == Operator.SUB
        && difference.left() instanceof Expr.Var a
        && difference.right() instanceof Expr.Var b) {
      for (int i = loop.start(); i < loop.end(); i++) {
        List<Expr> sides = loop.get(i).expressions();
        if (sides.size() == 2
            && sides.get(0) instanceof Expr.Var x
            && sides.get(1) instanceof Expr.Var y
            && List.of(x.register(), y.register())
                .containsAll(List.of(a.register(), b.register()))) {
          return true;
        }
      }
    }
    return false;
  }

  private static void want(Expr expression, Ranges kept, Set<Integer> wanted) {
    if (expression instanceof Expr.Binary binary && !Ranges.isSquare(binary)) {
      want(binary.left(), kept, wanted);
      want(binary.right(), kept, wanted);
    } else if (expression instanceof Expr.Var variable && kept.of(variable).isNonNegative()) {
      wanted.add(variable.register());
    }
  }
}
