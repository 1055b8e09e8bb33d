package imp.semantics.variant;

import imp.frontend.core.Aexp;
import imp.frontend.core.Com;
import imp.frontend.core.Operator;
import imp.frontend.core.Rewrite;
import java.math.BigInteger;
import java.util.List;

/** Follows each operation by Leroy's {@code normalize}: {@code (n + 2^31) mod 2^32 - 2^31}. */
final class WrapAround extends Rewrite implements Com.Visitor<Com>, Aexp.Visitor<Aexp> {
  private static final BigInteger HALF = BigInteger.ONE.shiftLeft(Integer.SIZE - 1);

  @Override
  public Com command(Com command) {
    return command.accept(this);
  }

  @Override
  public Com skip(Com.Skip c) {
    return c;
  }

  @Override
  public Com assign(Com.Assign c) {
    return super.command(c);
  }

  @Override
  public Com seq(Com.Seq c) {
    return super.command(c);
  }

  @Override
  public Com conditional(Com.If c) {
    return super.command(c);
  }

  @Override
  public Com whileLoop(Com.While c) {
    return super.command(c);
  }

  @Override
  public Com repeatLoop(Com.Repeat c) {
    return super.command(c);
  }

  @Override
  public Com breakLoop(Com.Break c) {
    return c;
  }

  @Override
  public Com continueLoop(Com.Continue c) {
    return c;
  }

  @Override
  public Com choice(Com.Choice c) {
    return super.command(c);
  }

  @Override
  public Com assertion(Com.Assert c) {
    return super.command(c);
  }

  @Override
  public Com read(Com.Read c) {
    Aexp wrapped = Aexp.chain(new Aexp.Var(c.name(), c.at()), normalize(c.at()));
    return Com.seq(List.of(c, new Com.Assign(c.name(), wrapped, c.at())), c.at());
  }

  @Override
  public Com print(Com.Print c) {
    return super.command(c);
  }

  @Override
  public Com printText(Com.PrintText c) {
    return c;
  }

  @Override
  public Com diverge(Com.Diverge c) {
    return c;
  }

  @Override
  public Com newArray(Com.NewArray c) {
    return super.command(c);
  }

  @Override
  public Com store(Com.Store c) {
    return super.command(c);
  }

  @Override
  public Com call(Com.Call c) {
    return super.command(c);
  }

  @Override
  public Com returnFrom(Com.Return c) {
    return super.command(c);
  }

  @Override
  public Com halt(Com.Halt c) {
    return c;
  }

  @Override
  public Com procedures(Com.Procedures c) {
    return super.command(c);
  }

  @Override
  public Aexp aexp(Aexp expression) {
    return expression.accept(this);
  }

  @Override
  public Aexp number(Aexp.Num a) {
    return new Aexp.Num(BigInteger.valueOf(a.value().intValue()), a.at());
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
    return Aexp.chain(super.aexp(a), normalize(a.at()));
  }

  @Override
  public Aexp chain(Aexp.Chain a) {
    return super.aexp(a);
  }

  @Override
  public Aexp load(Aexp.Load a) {
    return super.aexp(a);
  }

  /** No limit allows a length that is out of range. */
  @Override
  public Aexp length(Aexp.Length a) {
    return super.aexp(a);
  }

  @Override
  protected void link(Aexp.Link link, List<Aexp.Link> into) {
    into.add(link);
    // A remainder is smaller than its divisor, and so is in range already.
    if (!link.operator().isRemainder()) {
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
