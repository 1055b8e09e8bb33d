package imp.semantics.variant;

import imp.frontend.core.Aexp;
import imp.frontend.core.Com;
import imp.frontend.core.Operator;
import imp.frontend.core.Rewrite;
import java.math.BigInteger;
import java.util.List;

/** Follows each operation by Leroy's {@code normalize}: {@code (n + 2^31) mod 2^32 - 2^31}. */
final class WrapAround extends Rewrite {
  private static final BigInteger HALF = BigInteger.ONE.shiftLeft(Integer.SIZE - 1);

  @Override
  public Com command(Com command) {
    if (command instanceof Com.Read c) {
      return Com.seq(
          List.of(
              c,
              new Com.Assign(
                  c.name(), Aexp.chain(new Aexp.Var(c.name(), c.at()), normalize(c.at())), c.at())),
          c.at());
    }
    return super.command(command);
  }

  @Override
  public Aexp aexp(Aexp expression) {
    if (expression instanceof Aexp.Num a) {
      return new Aexp.Num(BigInteger.valueOf(a.value().intValue()), a.at());
    }
    Aexp rewritten = super.aexp(expression);
    return expression instanceof Aexp.Neg a ? Aexp.chain(rewritten, normalize(a.at())) : rewritten;
  }

  @Override
  protected void link(Aexp.Link link, List<Aexp.Link> into) {
    into.add(link);
    if (!link.operator().hasDivisor() || link.operator().isQuotient()) {
      into.addAll(normalize(link.at()));
    }
  }

  private static List<Aexp.Link> normalize(int at) {
    Aexp half = new Aexp.Num(HALF, at);
    return List.of(
        new Aexp.Link(Operator.ADD, half, at),
        new Aexp.Link(Operator.MOD, new Aexp.Num(HALF.shiftLeft(1), at), at),
        new Aexp.Link(Operator.SUB, half, at));
  }
}
