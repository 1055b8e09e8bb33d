package imp.semantics.variant;

import imp.frontend.core.Aexp;
import imp.frontend.core.Bexp;
import imp.frontend.core.Com;
import imp.frontend.core.FreshNames;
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
    return expression.accept(new Cases(free, into));
  }

  /** Does the same for several expressions, from left to right. */
  List<Aexp> values(List<Aexp> expressions, int free, List<Com> into) {
    List<Aexp> values = new ArrayList<>();
    for (Aexp expression : expressions) {
      values.add(value(expression, free + values.size(), into));
    }
    return values;
  }

  /** Does the same for a condition, whose operands are evaluated only as far as they would be. */
  Bexp condition(Bexp condition, int free, List<Com> into) {
    return condition.accept(new Cases(free, into));
  }

  private final class Cases implements Aexp.Visitor<Aexp>, Bexp.Visitor<Bexp> {
    private final int free;
    private final List<Com> into;

    Cases(int free, List<Com> into) {
      this.free = free;
      this.into = into;
    }

    @Override
    public Aexp number(Aexp.Num a) {
      if (a.value().signum() < 0) {
        requireNegatives(a.at());
      }
      if (ints == IntegerKind.CHECKED32 && a.value().bitLength() >= Integer.SIZE) {
        into.add(check(a, a.at()));
      }
      return a;
    }

    @Override
    public Aexp real(Aexp.Real a) {
      return a;
    }

    @Override
    public Aexp variable(Aexp.Var a) {
      return a;
    }

    @Override
    public Aexp negation(Aexp.Neg a) {
      requireNegatives(a.at());
      Aexp.Var result = store(new Aexp.Neg(value(a.operand(), free, into), a.at()), free, into);
      into.add(check(result, a.at()));
      return result;
    }

    @Override
    public Aexp chain(Aexp.Chain a) {
      Aexp left = value(a.first(), free, into);
      for (Aexp.Link link : a.links()) {
        left = operate(left, link, free, into);
      }
      return left;
    }

    /** A cell was in range when it was stored. */
    @Override
    public Aexp load(Aexp.Load a) {
      List<Aexp> operands = values(List.of(a.array(), a.index()), free, into);
      return store(new Aexp.Load(operands.get(0), operands.get(1), a.at()), free, into);
    }

    /** No limit allows a length that is out of range. */
    @Override
    public Aexp length(Aexp.Length a) {
      return store(new Aexp.Length(value(a.array(), free, into), a.at()), free, into);
    }

    @Override
    public Bexp constant(Bexp.Bool b) {
      return b;
    }

    @Override
    public Bexp comparison(Bexp.Compare b) {
      return new Bexp.Compare(
          value(b.left(), free, into), b.relation(), value(b.right(), free + 1, into), b.at());
    }

    @Override
    public Bexp negation(Bexp.Not b) {
      return new Bexp.Not(condition(b.operand(), free, into), b.at());
    }

    @Override
    public Bexp junction(Bexp.Junction b) {
      boolean isOr = b.connective().decider();
      Aexp decided =
          firstToHold(
              isOr ? b.operands() : b.operands().stream().map(Bexp::not).toList(), free, into);
      return new Bexp.Compare(
          decided, isOr ? Relation.NE : Relation.EQ, Aexp.number(0, b.at()), b.at());
    }

    @Override
    public Bexp implication(Bexp.Implies b) {
      throw b.unexpected();
    }

    @Override
    public Bexp quantified(Bexp.Quantified b) {
      throw b.unexpected();
    }

    private void requireNegatives(int at) {
      if (ints == IntegerKind.NAT) {
        throw new SourceException(at, "there are no negative numbers with --ints nat");
      }
    }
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
    } else if (!link.operator().keepsNaturals()) {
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
