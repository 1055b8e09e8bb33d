package imp.semantics.variant;

import imp.frontend.core.Aexp;
import imp.frontend.core.Bexp;
import imp.frontend.core.Com;
import imp.frontend.core.FreshNames;
import imp.frontend.core.Operator;
import imp.frontend.core.Relation;
import imp.frontend.text.SourceException;
import imp.semantics.run.IntegerKind;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Evaluates an expression by commands, one operation at a time, so that each result can be tested.
 * Results go to temporaries that are numbered like the places of a stack.
 */
final class CheckedExpressions {
  private final IntegerKind ints;
  private final FreshNames names;
  private final Set<Integer> checks = new HashSet<>();

  CheckedExpressions(IntegerKind ints, FreshNames names) {
    this.ints = ints;
    this.names = names;
  }

  /** The positions of the assertions that were added. */
  Set<Integer> checks() {
    return checks;
  }

  /** Adds commands to {@code into}, and returns a literal or variable that then has the value. */
  Aexp value(Aexp expression, int free, List<Com> into) {
    int at = expression.at();
    boolean isNegative =
        expression instanceof Aexp.Neg
            || (expression instanceof Aexp.Num a && a.value().signum() < 0);
    if (ints == IntegerKind.NAT && isNegative) {
      throw new SourceException(at, "there are no negative numbers with --ints nat");
    }
    if (expression instanceof Aexp.Neg a) {
      Aexp.Var result = store(new Aexp.Neg(value(a.operand(), free, into), at), free, into);
      into.add(check(result, at));
      return result;
    } else if (expression instanceof Aexp.Chain a) {
      Aexp left = value(a.first(), free, into);
      for (Aexp.Link link : a.links()) {
        left = operate(left, link, free, into);
      }
      return left;
    } else if (ints == IntegerKind.CHECKED32
        && expression instanceof Aexp.Num a
        && a.value().bitLength() >= Integer.SIZE) {
      into.add(check(a, at));
    }
    return expression;
  }

  /** Does the same for a condition, whose operands are evaluated only as far as they would be. */
  Bexp condition(Bexp condition, int free, List<Com> into) {
    if (condition instanceof Bexp.Compare b) {
      return new Bexp.Compare(
          value(b.left(), free, into), b.relation(), value(b.right(), free + 1, into), b.at());
    } else if (condition instanceof Bexp.Not b) {
      return new Bexp.Not(condition(b.operand(), free, into), b.at());
    } else if (condition instanceof Bexp.Junction b) {
      boolean isOr = b.connective().decider();
      Aexp decided =
          firstToHold(
              isOr ? b.operands() : b.operands().stream().map(Bexp::not).toList(), free, into);
      return new Bexp.Compare(
          decided, isOr ? Relation.NE : Relation.EQ, Aexp.number(0, b.at()), b.at());
    }
    return condition;
  }

  /** A variable that then has the number of the first condition that holds, from 1, or else 0. */
  Aexp firstToHold(List<Bexp> conditions, int free, List<Com> into) {
    int at = conditions.get(0).at();
    Aexp.Var found = store(Aexp.number(0, at), free, into);
    for (int i = 0; i < conditions.size(); i++) {
      List<Com> test = new ArrayList<>();
      Bexp holds = condition(conditions.get(i), free + 1, test);
      test.add(Com.when(holds, new Com.Assign(found.name(), Aexp.number(i + 1, at), at)));
      into.add(
          Com.when(
              new Bexp.Compare(found, Relation.EQ, Aexp.number(0, at), at), Com.seq(test, at)));
    }
    return found;
  }

  Aexp.Var temporary(int number, int at) {
    return new Aexp.Var(names.name("t" + number), at);
  }

  /** Goes wrong unless the value is one that the program may have. */
  Com check(Aexp value, int at) {
    checks.add(at);
    Bexp atLeast =
        new Bexp.Compare(
            value,
            Relation.GE,
            Aexp.number(ints == IntegerKind.NAT ? 0 : Integer.MIN_VALUE, at),
            at);
    Bexp atMost = new Bexp.Compare(value, Relation.LE, Aexp.number(Integer.MAX_VALUE, at), at);
    return new Com.Assert(
        ints == IntegerKind.NAT
            ? atLeast
            : Bexp.junction(Bexp.Connective.AND, List.of(atLeast, atMost)),
        at);
  }

  private Aexp operate(Aexp left, Aexp.Link link, int free, List<Com> into) {
    int at = link.at();
    Aexp.Var result =
        store(
            Aexp.binary(left, link.operator(), value(link.operand(), free + 1, into), at),
            free,
            into);
    if (ints == IntegerKind.CHECKED32) {
      into.add(check(result, at));
    } else if (link.operator() == Operator.SUB) {
      Aexp zero = Aexp.number(0, at);
      into.add(
          Com.when(
              new Bexp.Compare(result, Relation.LT, zero, at),
              new Com.Assign(result.name(), zero, at)));
    }
    return result;
  }

  private Aexp.Var store(Aexp value, int free, List<Com> into) {
    Aexp.Var target = temporary(free, value.at());
    into.add(new Com.Assign(target.name(), value, value.at()));
    return target;
  }
}
