package imp.opt.analysis;

import imp.frontend.core.Aexp;

/** Tells whether evaluating an expression might end the run. */
public final class Faults {
  private static final MayFail MAY_FAIL = new MayFail();
  private static final MayStop MAY_STOP = new MayStop();

  private Faults() {}

  /** Whether it might go wrong, which only a zero divisor makes it do. */
  public static boolean mayFail(Aexp expression) {
    return expression.accept(MAY_FAIL);
  }

  /** Whether the operation itself might, whatever its operands do. */
  public static boolean mayFail(Aexp.Link link) {
    return link.operator().hasDivisor()
        && !(link.operand() instanceof Aexp.Num divisor && divisor.value().signum() != 0);
  }

  /**
   * Whether it might go wrong or hit a limit. Any operation can, as its result may be over the size
   * limit.
   */
  static boolean mayStop(Aexp expression) {
    return expression.accept(MAY_STOP);
  }

  private static final class MayFail implements Aexp.Visitor<Boolean> {
    @Override
    public Boolean number(Aexp.Num a) {
      return false;
    }

    @Override
    public Boolean real(Aexp.Real a) {
      return false;
    }

    @Override
    public Boolean variable(Aexp.Var a) {
      return false;
    }

    @Override
    public Boolean negation(Aexp.Neg a) {
      return mayFail(a.operand());
    }

    @Override
    public Boolean chain(Aexp.Chain a) {
      for (Aexp.Link link : a.links()) {
        if (mayFail(link) || mayFail(link.operand())) {
          return true;
        }
      }
      return mayFail(a.first());
    }
  }

  private static final class MayStop implements Aexp.Visitor<Boolean> {
    @Override
    public Boolean number(Aexp.Num a) {
      return false;
    }

    @Override
    public Boolean real(Aexp.Real a) {
      return false;
    }

    @Override
    public Boolean variable(Aexp.Var a) {
      return false;
    }

    @Override
    public Boolean negation(Aexp.Neg a) {
      return true;
    }

    @Override
    public Boolean chain(Aexp.Chain a) {
      return true;
    }
  }
}
