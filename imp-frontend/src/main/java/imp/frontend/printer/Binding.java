package imp.frontend.printer;

import imp.frontend.core.Bexp.Connective;
import imp.frontend.core.Operator.Precedence;
import imp.frontend.surface.Cond;
import imp.frontend.surface.Exp;
import java.util.List;

/**
 * Binding strengths: how tightly a piece of text holds together, as a number that is higher for
 * tighter. They decide where parentheses are needed, and where a long line is best broken.
 */
final class Binding implements Exp.Visitor<Integer>, Cond.Visitor<Integer> {
  private static final List<Precedence> PRECEDENCES = List.of(Precedence.values());
  private static final Binding OF_NODE = new Binding();

  /** Between the names of a declaration, or the options of a choice. */
  static final int LIST = 0;

  /** An implication or a quantifier. Both reach as far to the right as they can. */
  static final int IMPLICATION = 1;

  static final int DISJUNCTION = 2;
  static final int CONJUNCTION = 3;

  /** A comparison. The arithmetic operators come next, in the order of their precedence. */
  static final int COMPARISON = 4;

  /**
   * A literal or a unary minus. After a minus these need parentheses: {@code -(1)} is not {@code
   * -1}.
   */
  static final int SIGNED = COMPARISON + PRECEDENCES.size() + 1;

  /**
   * What needs no parentheses even after a prefix operator, as in {@code -x} and {@code not not b}.
   */
  static final int ATOM = SIGNED + 1;

  private Binding() {}

  static int of(Precedence precedence) {
    return COMPARISON + 1 + PRECEDENCES.indexOf(precedence);
  }

  static int of(Connective connective) {
    return connective == Connective.AND ? CONJUNCTION : DISJUNCTION;
  }

  static int of(Exp expression) {
    return expression.accept(OF_NODE);
  }

  static int of(Cond condition) {
    return condition.accept(OF_NODE);
  }

  @Override
  public Integer number(Exp.Num e) {
    return SIGNED;
  }

  @Override
  public Integer real(Exp.Real e) {
    return SIGNED;
  }

  @Override
  public Integer variable(Exp.Var e) {
    return ATOM;
  }

  @Override
  public Integer old(Exp.Old e) {
    return ATOM;
  }

  @Override
  public Integer minus(Exp.Neg e) {
    return SIGNED;
  }

  @Override
  public Integer chain(Exp.Chain e) {
    return of(e.links().get(e.links().size() - 1).operator().precedence());
  }

  @Override
  public Integer index(Exp.Index e) {
    return ATOM;
  }

  @Override
  public Integer dereference(Exp.Dereference e) {
    return ATOM;
  }

  @Override
  public Integer call(Exp.Call e) {
    return ATOM;
  }

  @Override
  public Integer arrayLiteral(Exp.ArrayLiteral e) {
    return ATOM;
  }

  @Override
  public Integer step(Exp.Step e) {
    return SIGNED;
  }

  @Override
  public Integer truth(Exp.Truth e) {
    return ATOM;
  }

  @Override
  public Integer input(Exp.Input e) {
    return ATOM;
  }

  @Override
  public Integer constant(Cond.Bool c) {
    return ATOM;
  }

  @Override
  public Integer comparison(Cond.Compare c) {
    return COMPARISON;
  }

  @Override
  public Integer negation(Cond.Not c) {
    return ATOM;
  }

  @Override
  public Integer junction(Cond.Junction c) {
    return of(c.connective());
  }

  @Override
  public Integer implication(Cond.Implies c) {
    return IMPLICATION;
  }

  @Override
  public Integer quantified(Cond.Quantified c) {
    return IMPLICATION;
  }
}
