package imp.jit.build;

import imp.frontend.core.Operator;
import imp.frontend.core.Relation;
import imp.jit.ir.Cursor;
import imp.jit.ir.FrameState;
import imp.jit.ir.Interval;
import imp.jit.ir.Node;
import imp.jit.ir.Op;
import imp.jit.ir.Routine;
import imp.jit.ir.SideExit;
import imp.jit.profile.Profile;
import imp.jit.runtime.Activation;
import imp.vm.flow.Comparison;
import imp.vm.flow.Expr;
import java.util.List;
import java.util.Optional;

/**
 * Builds the nodes for the expressions of one statement. Each operation is followed by a {@link
 * Op#NARROW} to its expected width, and each division is preceded by a guard. Later passes remove
 * most of these. All of them leave to the start of the statement.
 */
final class ExpressionBuilder {
  private final Cursor out;
  private final Variables variables;
  private final Widths widths;
  private final Profile profile;
  private final List<Node> values;
  private final FrameState state;

  ExpressionBuilder(
      Cursor out, Variables variables, Profile profile, List<Node> values, FrameState state) {
    this.out = out;
    this.variables = variables;
    this.widths = variables.widths();
    this.profile = profile;
    this.values = values;
    this.state = state;
  }

  /** The value of an expression that is not {@link Width#BIG}. */
  Node value(Expr expression) {
    return value(expression, 0);
  }

  /** A branch on the comparison. */
  Node branch(Comparison test) {
    if (widths.of(test.left()) != Width.BIG && widths.of(test.right()) != Width.BIG) {
      return out.add(Op.BRANCH, value(test.left()), value(test.right()))
          .setRelation(test.relation());
    }
    Node order =
        out.call(
                Routine.COMPARE,
                out.constant(slot(test.left(), 0)),
                out.constant(slot(test.right(), 1)))
            .setExit(new SideExit(SideExit.Cause.YIELD, state));
    return out.add(Op.BRANCH, order, out.constant(0)).setRelation(test.relation());
  }

  /** Stores the value of any expression in a slot. */
  void store(int target, Expr expression) {
    store(target, expression, 0);
  }

  /** Writes no temporary below {@code free}, and the target last. */
  private void store(int target, Expr expression, int free) {
    if (expression instanceof Expr.Binary operation && widths.isExact(operation)) {
      out.call(
              Routine.APPLY,
              out.constant(target),
              out.constant(slot(operation.left(), free)),
              out.constant(Activation.OPERATORS.indexOf(operation.operator())),
              out.constant(slot(operation.right(), free + 1)))
          .setExit(new SideExit(SideExit.Cause.YIELD, state));
    } else if (expression instanceof Expr.Leaf leaf && widths.of(leaf) == Width.BIG) {
      out.call(Routine.COPY, out.constant(target), out.constant(leaf.register()));
    } else {
      out.add(Op.STORE, value(expression, free)).setSlot(target);
    }
  }

  /** A slot that has the expression's value: its own, or the temporary {@code free}. */
  private int slot(Expr expression, int free) {
    if (expression instanceof Expr.Leaf leaf
        && (leaf instanceof Expr.Const || widths.of(leaf) == Width.BIG)) {
      return leaf.register();
    }
    store(free, expression, free);
    return free;
  }

  private Node value(Expr expression, int free) {
    if (expression instanceof Expr.Const constant) {
      return out.constant(constant.value());
    } else if (expression instanceof Expr.Var variable) {
      int index = variables.indexOf(variable);
      return variables.isStored(index)
          ? out.add(Op.RELOAD, values.get(index))
              .setSlot(variable.register())
              .setVariable(variable.register())
          : values.get(index);
    }
    Expr.Binary operation = (Expr.Binary) expression;
    SideExit failed = new SideExit(state, profile.operation(operation));
    return out.narrow(unchecked(operation, failed, free), widths.limit(operation), failed);
  }

  private Node unchecked(Expr.Binary operation, SideExit failed, int free) {
    if (widths.isExact(operation)) {
      int slot = slot(operation, free);
      return out.add(Op.LOAD).setSlot(slot).setLimit(Interval.ALL);
    }
    Node left =
        widths.isTruncation(operation)
            ? truncated(operation.left(), operation.operator().roundsDown(), failed, free)
            : value(operation.left(), free);
    Node right =
        operation.left().isSameVariable(operation.right()) ? left : value(operation.right(), free);
    if (operation.operator() == Operator.SUB && right.variable() == Node.NO_VARIABLE) {
      Optional<Node> remainder = Remainders.recognise(out, left, right);
      if (remainder.isPresent()) {
        return remainder.get();
      }
    }
    if (operation.operator().hasDivisor() && (!right.isConstant() || right.isConstant(0))) {
      out.guard(right, Relation.NE, out.constant(0), failed);
    }
    return out.add(Op.of(operation.operator()).orElseThrow(), left, right);
  }

  private Node truncated(Expr part, boolean signed, SideExit failed, int free) {
    if (Widths.isTruncated(part, signed) && part instanceof Expr.Binary binary) {
      return out.add(
          Op.of(binary.operator()).orElseThrow(),
          truncated(binary.left(), signed, failed, free),
          truncated(binary.right(), signed, failed, free));
    }
    Node term = value(part, free);
    if (!signed) {
      out.guard(term, Relation.GE, out.constant(0), failed);
    }
    return term;
  }
}
