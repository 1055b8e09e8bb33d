package imp.opt.loops;

import imp.frontend.core.Aexp;
import imp.frontend.core.Bexp;
import imp.frontend.core.Com;
import imp.frontend.core.Operator;
import imp.frontend.core.Relation;
import imp.opt.analysis.Faults;
import imp.semantics.rules.Arithmetic;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The test that a loop has enough turns left for a {@link ClosedForm} to save time. Every short run
 * of the loop pays for this test, so it is as cheap as it can be. It computes nothing larger than
 * the loop's own test does, so it cannot hit the size limit.
 */
final class TripCountGuard {
  /** A loop of fewer turns than this is faster as it stands. */
  private static final int FEW_TURNS = 16;

  private TripCountGuard() {}

  /**
   * The conditions that must all hold.
   *
   * @param step the distance that a turn covers, if that is known without computing it
   * @param previous the command just before the test
   * @throws NoClosedForm if the loop is sure to be short
   */
  static List<Bexp> of(Com.Loop loop, LoopTest test, Optional<Aexp> step, Com previous) {
    int at = loop.at();
    Aexp left = known(test.counted().left(), previous);
    Aexp right = known(test.counted().right(), previous);
    boolean areLeaves = isLeaf(left) && isLeaf(right);
    if (loop instanceof Com.Repeat && !areLeaves) {
      // The loop tests somewhere else, so nothing may be computed here.
      return List.of();
    }
    Aexp stride = step.orElse(Aexp.number(1, at));
    BigInteger far =
        BigInteger.valueOf(FEW_TURNS)
            .multiply(stride instanceof Aexp.Num a ? a.value() : BigInteger.ONE);
    List<Bexp> tests = new ArrayList<>();
    if (!areLeaves
        && (!test.others().isEmpty()
            || Faults.AMONG_INTEGERS.mayFail(left)
            || Faults.AMONG_INTEGERS.mayFail(right))) {
      // The loop's own test comes first, so the sides fail, or are not evaluated, exactly as in the
      // loop.
      tests.add(loop.condition());
    }
    if (left instanceof Aexp.Num a && right instanceof Aexp.Num b) {
      NoClosedForm.unless(b.value().subtract(a.value()).compareTo(far) > 0);
    } else if (left instanceof Aexp.Num a) {
      tests.add(less(new Aexp.Num(a.value().add(far), at), right));
    } else if (right instanceof Aexp.Num b) {
      tests.add(less(left, new Aexp.Num(b.value().subtract(far), at)));
    } else if (areLeaves) {
      tests.add(
          Bexp.junction(
              Bexp.Connective.OR,
              List.of(
                  less(Aexp.number(FEW_TURNS, at), right),
                  less(left, Aexp.number(-FEW_TURNS, at)))));
    }
    if (!(stride instanceof Aexp.Num && (left instanceof Aexp.Num || right instanceof Aexp.Num))) {
      tests.add(less(stride, Aexp.binary(coarse(right), Operator.SUB, coarse(left), at)));
    }
    return tests;
  }

  private static Aexp known(Aexp side, Com previous) {
    return side instanceof Aexp.Var a
            && previous instanceof Com.Assign c
            && c.name().equals(a.name())
            && c.value() instanceof Aexp.Num
        ? c.value()
        : side;
  }

  private static boolean isLeaf(Aexp side) {
    return side instanceof Aexp.Var || side instanceof Aexp.Num;
  }

  private static Aexp coarse(Aexp value) {
    int at = value.at();
    return value instanceof Aexp.Num a
        ? new Aexp.Num(Arithmetic.exact(a.value(), Operator.DIV, BigInteger.valueOf(FEW_TURNS)), at)
        : Aexp.binary(value, Operator.DIV, Aexp.number(FEW_TURNS, at), at);
  }

  private static Bexp less(Aexp left, Aexp right) {
    return new Bexp.Compare(left, Relation.LT, right, left.at());
  }
}
