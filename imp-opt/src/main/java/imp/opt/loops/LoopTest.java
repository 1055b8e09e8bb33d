package imp.opt.loops;

import imp.frontend.core.Bexp;
import imp.frontend.core.Com;
import imp.frontend.core.Lists;
import imp.frontend.core.Relation;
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
   * One candidate for each comparison in the loop's test, with that comparison as the counted one.
   * The list is empty unless the test is a conjunction of comparisons.
   */
  static List<LoopTest> of(Com.Loop loop) {
    List<Bexp.Compare> all = new ArrayList<>();
    boolean isConjunction = loop.condition().accept(new Conjuncts(loop instanceof Com.While, all));
    List<LoopTest> tests = new ArrayList<>();
    for (int i = 0; isConjunction && all.size() <= MAX_COMPARISONS && i < all.size(); i++) {
      List<Bexp.Compare> others = new ArrayList<>(all);
      tests.add(new LoopTest(others.remove(i), others));
    }
    return tests;
  }

  /** The same test by {@code !=}, for sides that meet from the other direction. */
  LoopTest reversed() {
    return new LoopTest(mirrored(counted), others);
  }

  /**
   * Collects the comparisons that must all hold for a condition to have the given value. The result
   * is false if the condition cannot be put that way, or needs an {@code =}.
   */
  private record Conjuncts(boolean value, List<Bexp.Compare> into)
      implements Bexp.Visitor<Boolean> {
    @Override
    public Boolean constant(Bexp.Bool b) {
      return false;
    }

    @Override
    public Boolean comparison(Bexp.Compare b) {
      Relation relation = value ? b.relation() : b.relation().negated();
      Bexp.Compare plain = new Bexp.Compare(b.left(), relation, b.right(), b.at());
      into.add(relation == Relation.GT || relation == Relation.GE ? mirrored(plain) : plain);
      return relation != Relation.EQ;
    }

    @Override
    public Boolean negation(Bexp.Not b) {
      return b.operand().accept(new Conjuncts(!value, into));
    }

    @Override
    public Boolean junction(Bexp.Junction b) {
      return b.connective().decider() != value
          && Lists.all(b.operands(), operand -> operand.accept(this));
    }

    @Override
    public Boolean implication(Bexp.Implies b) {
      return false;
    }

    @Override
    public Boolean quantified(Bexp.Quantified b) {
      return false;
    }
  }

  private static Bexp.Compare mirrored(Bexp.Compare test) {
    return new Bexp.Compare(
        /* left= */ test.right(), test.relation().mirrored(), /* right= */ test.left(), test.at());
  }
}
