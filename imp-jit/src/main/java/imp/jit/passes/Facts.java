package imp.jit.passes;

import imp.frontend.core.Relation;
import imp.jit.ir.Interval;
import imp.jit.ir.Node;
import imp.jit.ir.Op;
import java.util.Optional;

/**
 * The comparisons that are known to hold at a point: those of the branches and guards that dominate
 * it. It is a list that shares its tail with the facts of earlier points.
 */
final class Facts {
  static final Facts NONE = new Facts(Optional.empty(), Relation.EQ, Optional.empty());

  private final Optional<Node> test;
  private final Relation relation;
  private final Facts earlier;

  private Facts(Optional<Node> test, Relation relation, Optional<Facts> earlier) {
    this.test = test;
    this.relation = relation;
    this.earlier = earlier.orElse(this);
  }

  /** These facts, and that the test of a branch, a guard or a narrowing has come out so. */
  Facts and(Node test, boolean holds) {
    return new Facts(
        Optional.of(test), holds ? test.relation() : test.relation().negated(), Optional.of(this));
  }

  /** The range of a value here. */
  Interval rangeOf(Node value) {
    Interval range = value.range();
    for (Facts fact = this; fact.test.isPresent() && !value.isConstant(); fact = fact.earlier) {
      Node test = fact.test.get();
      if (test.op() == Op.NARROW) {
        range = test.input(0) == value ? range.meet(test.limit()) : range;
      } else if (test.input(0) == value) {
        range =
            range
                .satisfying(fact.relation, test.rangeOf(1))
                .meet(test.rangeOf(0).satisfying(fact.relation, test.rangeOf(1)));
      } else if (test.input(1) == value) {
        range = range.satisfying(fact.relation.mirrored(), test.rangeOf(0));
      }
    }
    return range;
  }

  /** Tightens the range of {@code a - b} by what is known of the order of a and b. */
  Interval difference(Node a, Node b, Interval range) {
    Interval result = range;
    for (Facts fact = this; fact.test.isPresent(); fact = fact.earlier) {
      Node test = fact.test.get();
      if (test.op() == Op.NARROW) {
        continue;
      }
      if (test.input(0) == a && test.input(1) == b) {
        result = result.satisfying(fact.relation, Interval.of(0, 0));
      } else if (test.input(0) == b && test.input(1) == a) {
        result = result.satisfying(fact.relation.mirrored(), Interval.of(0, 0));
      }
    }
    return result;
  }
}
