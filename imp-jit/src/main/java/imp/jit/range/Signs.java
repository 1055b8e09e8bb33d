package imp.jit.range;

import imp.vm.flow.Expr;
import imp.vm.flow.Statement;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/**
 * Guesses which variables of a loop are never negative, where that would simplify a division or
 * bound a difference. It picks only those that the loop keeps so if they start so. A wrong guess
 * costs time, never a result.
 */
final class Signs {
  private Signs() {}

  static Set<Integer> guess(Body loop) {
    Ranges kept = kept(loop);
    Set<Integer> wanted = new HashSet<>();
    for (Expr.Binary operation : loop.operations()) {
      if (operation.operator().hasDivisor()
          && kept.of(operation.left()).isNonNegative()
          && kept.of(operation.right()).isNonNegative()) {
        want(operation, kept, wanted);
      }
    }
    for (int i = loop.start(); i < loop.end(); i++) {
      if (loop.subtractsTheSmaller(i)) {
        want(loop.get(i).expressions().get(0), kept, wanted);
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
      for (int i = loop.start(); i < loop.end(); i++) {
        if (loop.get(i) instanceof Statement.Assign assign
            && !new Ranges(assumed).of(assign.value()).isNonNegative()
            && !loop.subtractsTheSmaller(i)) {
          assumed.remove(assign.target().register());
        }
      }
    }
    return new Ranges(assumed);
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
