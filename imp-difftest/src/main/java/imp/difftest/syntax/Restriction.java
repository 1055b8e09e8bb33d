package imp.difftest.syntax;

import imp.frontend.core.Aexp;
import imp.frontend.core.Bexp;
import imp.frontend.core.Com;
import imp.frontend.core.Operator;
import imp.frontend.core.Rewrite;
import java.util.List;
import java.util.stream.Stream;

/** Takes out of a generated program what a syntax lacks and {@link Rewording} cannot replace. */
final class Restriction extends Rewrite {
  private final Syntax syntax;

  Restriction(Syntax syntax) {
    this.syntax = syntax;
  }

  @Override
  public Com command(Com command) {
    if (isLacking(command)) {
      return new Com.Skip(0);
    }
    Com copy = super.command(command);
    if (copy instanceof Com.Repeat loop
        && !syntax.has(Construct.REPEAT)
        && Rewording.jumps(loop.body())) {
      return new Com.While(Bexp.not(loop.condition()), loop.body(), 0);
    }
    return copy instanceof Com.Seq sequence
        ? Com.seq(sequence.commands().stream().filter(c -> !(c instanceof Com.Skip)).toList(), 0)
        : copy;
  }

  @Override
  public Aexp aexp(Aexp expression) {
    boolean negates = syntax.has(Construct.MINUS) || syntax.has(Construct.SUB);
    if (expression instanceof Aexp.Neg negation && !negates) {
      return aexp(negation.operand());
    } else if (expression instanceof Aexp.Num number
        && !negates
        && !syntax.has(Construct.NEGATIVE)) {
      return new Aexp.Num(number.value().abs(), 0);
    }
    return super.aexp(expression);
  }

  @Override
  protected void link(Aexp.Link link, List<Aexp.Link> into) {
    Operator operator =
        Stream.concat(
                Stream.of(link.operator()),
                Stream.of(Operator.values())
                    .filter(other -> other.hasDivisor() && link.operator().hasDivisor()))
            .filter(other -> syntax.has(Construct.of(other)))
            .findFirst()
            .orElse(Operator.ADD);
    into.add(new Aexp.Link(operator, link.operand(), 0));
  }

  private boolean isLacking(Com command) {
    return (command instanceof Com.Break && !syntax.has(Construct.BREAK))
        || (command instanceof Com.Continue && !syntax.has(Construct.CONTINUE))
        || (command instanceof Com.Assert && !syntax.has(Construct.ASSERT))
        || (command instanceof Com.Read && !syntax.has(Construct.READ))
        || (command instanceof Com.Print && !syntax.has(Construct.PRINT))
        || (command instanceof Com.PrintText && !syntax.has(Construct.PRINT_TEXT));
  }
}
