package imp.opt.analysis;

import imp.frontend.core.Aexp;
import imp.frontend.core.Bexp;
import imp.frontend.core.Relation;
import java.util.function.Predicate;

/** Tells whether evaluating an expression might end the run. */
public final class Faults {
  /** For code in which every variable holds an integer. */
  public static final Faults AMONG_INTEGERS = new Faults(name -> false);

  static final Faults ANY_VARIABLE = new Faults(name -> true);

  private final Predicate<String> mayHoldArray;
  private final MayBeArray mayBeArray = new MayBeArray();
  private final MayFail mayFail = new MayFail();

  Faults(Predicate<String> mayHoldArray) {
    this.mayHoldArray = mayHoldArray;
  }

  /** Whether its value might be an array, on which arithmetic goes wrong. */
  public boolean mayBeArray(Aexp expression) {
    return expression.accept(mayBeArray);
  }

  /** Whether it might go wrong. */
  public boolean mayFail(Aexp expression) {
    return expression.accept(mayFail);
  }

  /** Whether the comparison itself might go wrong, once its sides have been evaluated. */
  public boolean mayOrderArray(Bexp.Compare test) {
    return test.relation() != Relation.EQ
        && test.relation() != Relation.NE
        && (mayBeArray(test.left()) || mayBeArray(test.right()));
  }

  /** Whether the operation has a divisor that might be zero. */
  public static boolean mayDivideByZero(Aexp.Link link) {
    return link.operator().hasDivisor()
        && !(link.operand() instanceof Aexp.Num divisor && divisor.value().signum() != 0);
  }

  /**
   * Whether it might go wrong or hit a limit. Any operation can, as its result may be over the size
   * limit.
   */
  public static boolean mayStop(Aexp expression) {
    return !(expression instanceof Aexp.Num
        || expression instanceof Aexp.Real
        || expression instanceof Aexp.Var);
  }

  private final class MayBeArray implements Aexp.Visitor<Boolean> {
    @Override
    public Boolean variable(Aexp.Var a) {
      return mayHoldArray.test(a.name());
    }

    @Override
    public Boolean load(Aexp.Load a) {
      return true;
    }

    @Override
    public Boolean number(Aexp.Num a) {
      return false;
    }

    @Override
    public Boolean real(Aexp.Real a) {
      return false;
    }

    @Override
    public Boolean negation(Aexp.Neg a) {
      return false;
    }

    @Override
    public Boolean chain(Aexp.Chain a) {
      return false;
    }

    @Override
    public Boolean length(Aexp.Length a) {
      return false;
    }
  }

  private final class MayFail implements Aexp.Visitor<Boolean> {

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
      return failsAsOperand(a.operand());
    }

    @Override
    public Boolean chain(Aexp.Chain a) {
      for (Aexp.Link link : a.links()) {
        if (mayDivideByZero(link) || failsAsOperand(link.operand())) {
          return true;
        }
      }
      return failsAsOperand(a.first());
    }

    @Override
    public Boolean load(Aexp.Load a) {
      return true;
    }

    @Override
    public Boolean length(Aexp.Length a) {
      return true;
    }

    private boolean failsAsOperand(Aexp operand) {
      return mayBeArray(operand) || mayFail(operand);
    }
  }
}
