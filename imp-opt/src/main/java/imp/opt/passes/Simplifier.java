package imp.opt.passes;

import imp.frontend.core.Aexp;
import imp.frontend.core.Bexp;
import imp.frontend.core.Operator;
import imp.opt.analysis.Faults;
import imp.semantics.rules.Arithmetic;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Klein's {@code asimp} and {@code bsimp}, section 1.3, for all operators. What might go wrong
 * stays.
 */
final class Simplifier {
  /**
   * Larger constants are not folded. Otherwise a few repeated squarings would take the optimiser
   * too long.
   */
  private static final int MAX_CONSTANT_BITS = 1024;

  private final int maxBits;

  /**
   * How many parts that might go wrong have been kept. If it stays the same, a part is safe to
   * drop.
   */
  private int hazards;

  private final Faults faults;

  Simplifier(int maxBits, Faults faults) {
    this.faults = faults;
    this.maxBits = Math.min(maxBits, MAX_CONSTANT_BITS);
  }

  boolean isSmall(BigInteger value) {
    return value.abs().bitLength() <= maxBits;
  }

  Aexp asimp(Aexp expression, KnownConstants known) {
    return expression.accept(new Cases(known));
  }

  private Aexp simplifyChain(Aexp.Chain chain, KnownConstants known) {
    int before = hazards;
    Aexp first = asimp(chain.first(), known);
    List<Aexp.Link> links = new ArrayList<>();
    for (Aexp.Link written : chain.links()) {
      Operator operator = written.operator();
      Aexp right = asimp(written.operand(), known);
      Aexp.Link link = new Aexp.Link(operator, right, written.at());
      if ((links.isEmpty() && faults.mayBeArray(first)) || faults.mayBeArray(right)) {
        // Even adding 0 to an array goes wrong.
        hazards++;
        links.add(link);
        continue;
      }
      Optional<Aexp> alone =
          links.isEmpty() ? withConstantOnTheLeft(first, link) : Optional.empty();
      boolean hasZeroFactor =
          operator == Operator.MUL && (is(right, 0) || (links.isEmpty() && is(first, 0)));
      if (alone.isPresent()) {
        first = alone.get();
      } else if (hasZeroFactor && hazards == before) {
        first = Aexp.number(0, chain.at());
        links.clear();
      } else if (!changesNothing(link)) {
        hazards += Faults.mayDivideByZero(link) ? 1 : 0;
        links.add(link);
      }
    }
    return Aexp.chain(first, links);
  }

  private Optional<Aexp> withConstantOnTheLeft(Aexp left, Aexp.Link link) {
    Operator operator = link.operator();
    if (left instanceof Aexp.Num a
        && link.operand() instanceof Aexp.Num b
        && !Faults.mayDivideByZero(link)
        && isSmall(a.value())
        && isSmall(b.value())) {
      BigInteger result = Arithmetic.exact(a.value(), operator, b.value());
      return isSmall(result) ? Optional.of(new Aexp.Num(result, a.at())) : Optional.empty();
    }
    // A long chain is not taken out of its parentheses, which would copy it once for each of them.
    boolean isNeutral =
        (operator == Operator.ADD && is(left, 0)) || (operator == Operator.MUL && is(left, 1));
    return isNeutral
            && !(link.operand() instanceof Aexp.Chain inner
                && inner.links().size() > Byte.MAX_VALUE)
        ? Optional.of(link.operand())
        : Optional.empty();
  }

  private static boolean changesNothing(Aexp.Link link) {
    Operator operator = link.operator();
    return operator.isAdditive()
        ? is(link.operand(), 0)
        : (operator == Operator.MUL || operator.isQuotient()) && is(link.operand(), 1);
  }

  private static boolean is(Aexp expression, int value) {
    return expression instanceof Aexp.Num a && a.value().equals(BigInteger.valueOf(value));
  }

  Bexp bsimp(Bexp condition, KnownConstants known) {
    return condition.accept(new Cases(known));
  }

  /** Each case that keeps something that might go wrong must count it in {@link #hazards}. */
  private final class Cases implements Aexp.Visitor<Aexp>, Bexp.Visitor<Bexp> {
    private final KnownConstants known;

    Cases(KnownConstants known) {
      this.known = known;
    }

    @Override
    public Aexp number(Aexp.Num a) {
      return a;
    }

    @Override
    public Aexp real(Aexp.Real a) {
      return a;
    }

    @Override
    public Aexp variable(Aexp.Var a) {
      Optional<BigInteger> value = known.get(a.name());
      return value.isPresent() ? new Aexp.Num(value.get(), a.at()) : a;
    }

    @Override
    public Aexp negation(Aexp.Neg a) {
      Aexp operand = asimp(a.operand(), known);
      hazards += faults.mayBeArray(operand) ? 1 : 0;
      return operand instanceof Aexp.Num n && isSmall(n.value())
          ? new Aexp.Num(n.value().negate(), a.at())
          : new Aexp.Neg(operand, a.at());
    }

    @Override
    public Aexp chain(Aexp.Chain a) {
      return simplifyChain(a, known);
    }

    @Override
    public Aexp load(Aexp.Load a) {
      hazards++;
      return new Aexp.Load(asimp(a.array(), known), asimp(a.index(), known), a.at());
    }

    @Override
    public Aexp length(Aexp.Length a) {
      hazards++;
      return new Aexp.Length(asimp(a.array(), known), a.at());
    }

    @Override
    public Bexp constant(Bexp.Bool b) {
      return b;
    }

    @Override
    public Bexp comparison(Bexp.Compare b) {
      Aexp left = asimp(b.left(), known);
      Aexp right = asimp(b.right(), known);
      Bexp.Compare kept = new Bexp.Compare(left, b.relation(), right, b.at());
      hazards += faults.mayOrderArray(kept) ? 1 : 0;
      return left instanceof Aexp.Num l && right instanceof Aexp.Num r
          ? new Bexp.Bool(b.relation().holds(l.value().compareTo(r.value())), b.at())
          : kept;
    }

    @Override
    public Bexp negation(Bexp.Not b) {
      Bexp operand = bsimp(b.operand(), known);
      return operand instanceof Bexp.Bool constant
          ? new Bexp.Bool(!constant.value(), b.at())
          : Bexp.not(operand);
    }

    @Override
    public Bexp junction(Bexp.Junction b) {
      return simplifyJunction(b, known);
    }

    @Override
    public Bexp implication(Bexp.Implies b) {
      throw b.unexpected();
    }

    @Override
    public Bexp quantified(Bexp.Quantified b) {
      throw b.unexpected();
    }
  }

  private Bexp simplifyJunction(Bexp.Junction junction, KnownConstants known) {
    boolean decider = junction.connective().decider();
    int before = hazards;
    List<Bexp> kept = new ArrayList<>();
    for (Bexp written : junction.operands()) {
      Bexp operand = bsimp(written, known);
      if (!operand.is(!decider)) {
        kept.add(operand);
      }
      if (operand.is(decider)) {
        return hazards == before ? operand : Bexp.junction(junction.connective(), kept);
      }
    }
    return kept.isEmpty()
        ? new Bexp.Bool(!decider, junction.at())
        : Bexp.junction(junction.connective(), kept);
  }
}
