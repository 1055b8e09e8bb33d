package imp.vm.flow;

import imp.frontend.core.Operator;
import imp.frontend.core.Relation;
import java.util.Optional;

/** The test of a conditional jump. The left side is evaluated first. */
public record Comparison(Expr left, Relation relation, Expr right, int at) {
  public Comparison negated() {
    return new Comparison(left, relation.negated(), right, at);
  }

  /**
   * The remainder, if this asks whether one is zero. Then it does not matter how division rounds.
   */
  public Optional<Expr.Binary> divisibility() {
    boolean asksForZero =
        (relation == Relation.EQ || relation == Relation.NE)
            && right instanceof Expr.Const zero
            && zero.value().signum() == 0;
    return asksForZero
            && left instanceof Expr.Binary rest
            && rest.operator().hasDivisor()
            && !rest.operator().isQuotient()
        ? Optional.of(rest)
        : Optional.empty();
  }

  /**
   * Turns {@code x % 8 = 0} into {@code x mod 8 = 0}, which says the same and takes only a mask.
   */
  Comparison simplified() {
    if (divisibility().isPresent()
        && left instanceof Expr.Binary rest
        && rest.right() instanceof Expr.Const divisor
        && divisor.isPowerOfTwo()) {
      return new Comparison(
          new Expr.Binary(Operator.MOD, rest.left(), divisor, rest.at()), relation, right, at);
    }
    return this;
  }
}
