package imp.opt.analysis;

import imp.frontend.core.Aexp;

/** Tells whether evaluating something might go wrong, which only a zero divisor makes it do. */
public final class Faults {
  private Faults() {}

  public static boolean mayFail(Aexp expression) {
    if (expression instanceof Aexp.Chain chain) {
      for (Aexp.Link link : chain.links()) {
        if (mayFail(link) || mayFail(link.operand())) {
          return true;
        }
      }
      return mayFail(chain.first());
    }
    return expression instanceof Aexp.Neg a && mayFail(a.operand());
  }

  /** Whether the operation itself might, whatever its operands do. */
  public static boolean mayFail(Aexp.Link link) {
    return link.operator().hasDivisor()
        && !(link.operand() instanceof Aexp.Num divisor && divisor.value().signum() != 0);
  }
}
