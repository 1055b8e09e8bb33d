package imp.opt.loops;

import imp.frontend.core.Bexp;
import imp.frontend.core.Com;
import imp.frontend.core.Relation;
import imp.frontend.core.Walk;
import java.util.ArrayList;
import java.util.List;

/**
 * The test of a counting loop.
 *
 * @param counted the comparison, by {@code <}, {@code <=} or {@code !=}, that the number of turns
 *     is worked out from
 * @param others those that must hold too for the loop to go on
 */
record LoopTest(Bexp.Compare counted, List<Bexp.Compare> others) {
  private static final int MAX_COMPARISONS = 4;

  /**
   * The ways to read the loop's test, one for each of its comparisons. There are none unless all of
   * those must hold.
   */
  static List<LoopTest> of(Com loop) {
    List<Bexp.Compare> all = new ArrayList<>();
    boolean isConjunction = collect(Walk.conditions(loop).get(0), loop instanceof Com.While, all);
    List<LoopTest> readings = new ArrayList<>();
    for (int i = 0; isConjunction && all.size() <= MAX_COMPARISONS && i < all.size(); i++) {
      List<Bexp.Compare> others = new ArrayList<>(all);
      readings.add(new LoopTest(others.remove(i), others));
    }
    return readings;
  }

  /** The same test by {@code !=}, for sides that meet from the other direction. */
  LoopTest reversed() {
    return new LoopTest(mirrored(counted), others);
  }

  private static boolean collect(Bexp condition, boolean value, List<Bexp.Compare> into) {
    if (condition instanceof Bexp.Not not) {
      return collect(not.operand(), !value, into);
    } else if (condition instanceof Bexp.Compare test) {
      Relation relation = value ? test.relation() : test.relation().negated();
      Bexp.Compare plain = new Bexp.Compare(test.left(), relation, test.right(), test.at());
      into.add(relation == Relation.GT || relation == Relation.GE ? mirrored(plain) : plain);
      return relation != Relation.EQ;
    }
    return condition instanceof Bexp.Junction junction
        && junction.connective().decider() != value
        && junction.operands().stream().allMatch(operand -> collect(operand, value, into));
  }

  private static Bexp.Compare mirrored(Bexp.Compare test) {
    return new Bexp.Compare(
        /* left= */ test.right(), test.relation().mirrored(), /* right= */ test.left(), test.at());
  }
}
