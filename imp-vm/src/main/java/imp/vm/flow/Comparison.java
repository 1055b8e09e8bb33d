package imp.vm.flow;

import imp.frontend.tree.Relation;

/** The test of a conditional jump. The left side is evaluated first. */
public record Comparison(Expr left, Relation relation, Expr right) {
  public Comparison negated() {
    return new Comparison(left, relation.negated(), right);
  }
}
