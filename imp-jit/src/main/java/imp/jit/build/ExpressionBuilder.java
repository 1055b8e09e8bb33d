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
  private final Linkage linkage;
  private final Variables variables;
  private final Widths widths;
  private final Profile profile;
  private final List<Node> values;
  private final FrameState state;

  ExpressionBuilder(Cursor out, Scope scope, List<Node> values, FrameState state) {
    this.out = out;
    this.values = values;
    this.state = state;
    linkage = scope.linkage();
    variables = scope.variables();
    widths = variables.widths();
    profile = linkage.profile();
  }

  /** Whether the expression is expected to give no integer that is wider than a word. */
  private boolean isWord(Expr expression) {
    return widths.of(expression) == Width.WORD;
  }

  /** The value of any expression, as an integer or in a box. */
  Node any(Expr expression) {
    if (expression instanceof Expr.Var variable && !isInSlot(variable)) {
      return variable(variable);
    }
    return widths.of(expression) == Width.BIG
        ? out.call(Routine.GET_BOX, out.constant(slot(expression, 0)))
        : value(expression, 0);
  }

  /** The same, for a place that takes no integer of several words. */
  Node wordOrBox(Expr expression) {
    return isWord(expression) ? any(expression) : Conversions.box(out, any(expression));
  }

  /** A branch on the comparison. */
  Node branch(Comparison test) {
    boolean isEquality = test.relation() == Relation.EQ || test.relation() == Relation.NE;
    Node order;
    if (widths.of(test.left()) == Width.BIG || widths.of(test.right()) == Width.BIG) {
      order =
          out.call(
                  isEquality ? Routine.DIFFER : Routine.COMPARE,
                  out.constant(slot(test.left(), 0)),
                  out.constant(slot(test.right(), 1)))
              .setExit(new SideExit(SideExit.Cause.YIELD, state));
    } else {
      Node left = isEquality ? any(test.left()) : value(test.left(), 0);
      Node right = isEquality ? any(test.right()) : value(test.right(), 0);
      if (!left.isBox() && !right.isBox()) {
        return out.add(Op.BRANCH, left, right).setRelation(test.relation());
      }
      order =
          left.isBox()
              ? out.call(Routine.BOXES_DIFFER, left, Conversions.box(out, right))
              : out.call(Routine.BOXES_DIFFER, right, Conversions.box(out, left));
    }
    return out.add(Op.BRANCH, order, out.constant(0)).setRelation(test.relation());
  }

  void assign(Expr.Var target, Expr value) {
    if (variables.indexOf(target.register()) < 0) {
      store(target.register(), value, 0);
    } else {
      define(target, widths.of(target) == Width.BIG ? wordOrBox(value) : any(value));
    }
  }

  void define(Expr.Var target, Node value) {
    int index = variables.indexOf(target.register());
    if (index >= 0) {
      if (value.variable() == Node.NO_VARIABLE && !value.isConstant()) {
        value.setVariable(target.register());
      }
      values.set(index, value);
    }
    if (index < 0 || variables.isStored(index)) {
      Conversions.store(out, target.register(), value);
    }
  }

  /** Whether the variable is big, and only in its slot. */
  private boolean isInSlot(Expr.Var variable) {
    return variables.indexOf(variable.register()) < 0 && widths.of(variable) == Width.BIG;
  }

  private Node variable(Expr.Var variable) {
    int index = variables.indexOf(variable.register());
    if (index < 0 && linkage.fixedGlobals().has(variable.register())) {
      return linkage.fixedGlobals().read(out, variable.register());
    } else if (index < 0) {
      return Conversions.load(out, variable.register(), linkage.global(variable.register()), state);
    }
    Node value = values.get(index);
    return variables.isStored(index) && index >= variables.firstOwn() && !value.isBox()
        ? out.add(Op.RELOAD, value).setSlot(variable.register()).setVariable(variable.register())
        : value;
  }

  /** Writes no temporary below {@code free}, and the target last. */
  private void store(int target, Expr expression, int free) {
    if (expression instanceof Expr.Binary sum
        && sum.operator().isAdditive()
        && (widths.isBigTimesWord(sum.left()) || widths.isBigTimesWord(sum.right()))) {
      multiplyAdd(target, sum, free);
    } else if (expression instanceof Expr.Binary operation && widths.isExact(operation)) {
      out.call(
              Routine.APPLY,
              out.constant(target),
              out.constant(slot(operation.left(), free)),
              out.constant(Activation.OPERATORS.indexOf(operation.operator())),
              out.constant(slot(operation.right(), free + 1)))
          .setExit(new SideExit(SideExit.Cause.YIELD, state));
    } else if (expression instanceof Expr.Leaf leaf
        && widths.of(leaf) == Width.BIG
        && hasSlot(leaf)) {
      out.call(Routine.COPY, out.constant(target), out.constant(leaf.register()));
    } else {
      Conversions.store(
          out,
          target,
          expression instanceof Expr.Var variable ? variable(variable) : value(expression, free));
    }
  }

  /**
   * The order of the operands does not matter, as the machine does a statement that stops again.
   */
  private void multiplyAdd(int target, Expr.Binary sum, int free) {
    boolean productFirst = widths.isBigTimesWord(sum.left());
    Expr.Binary product = (Expr.Binary) (productFirst ? sum.left() : sum.right());
    out.call(
            Routine.MULTIPLY_ADD,
            out.constant(target),
            out.constant(slot(product.left(), free)),
            out.constant(slot(product.right(), free + 1)),
            out.constant(Activation.OPERATORS.indexOf(sum.operator())),
            out.constant(slot(productFirst ? sum.right() : sum.left(), free + 2)),
            out.constant(productFirst ? 0 : 1),
            out.constant(free))
        .setExit(new SideExit(SideExit.Cause.YIELD, state));
  }

  private boolean hasSlot(Expr.Leaf leaf) {
    return !(leaf instanceof Expr.Var variable) || isInSlot(variable);
  }

  /** A slot that has the expression's value: its own, or the temporary {@code free}. */
  private int slot(Expr expression, int free) {
    if (expression instanceof Expr.Leaf leaf && hasSlot(leaf)) {
      return leaf.register();
    }
    store(free, expression, free);
    return free;
  }

  /** The value of an expression that is not {@link Width#BIG}, as an integer. */
  private Node value(Expr expression, int free) {
    if (expression instanceof Expr.Const constant) {
      return out.constant(constant.value());
    } else if (expression instanceof Expr.Var variable) {
      Node value = variable(variable);
      return value.isBox()
          ? Conversions.integer(
              out, value, new SideExit(state, profile.operands(state.statement())))
          : value;
    }
    Expr.Binary operation = (Expr.Binary) expression;
    SideExit failed = new SideExit(state, profile.operation(operation));
    return out.narrow(unchecked(operation, failed, free), widths.limit(operation), failed);
  }

  private Node unchecked(Expr.Binary operation, SideExit failed, int free) {
    if (widths.isExact(operation)
        && operation.operator().isRemainder()
        && isWord(operation.right())) {
      Node dividend = out.constant(slot(operation.left(), free));
      Node divisor = value(operation.right(), free + 1);
      return out.call(
              Routine.REMAINDER,
              dividend,
              divisor,
              out.constant(operation.operator().roundsDown() ? 1 : 0))
          .setExit(new SideExit(SideExit.Cause.YIELD, state));
    } else if (widths.isExact(operation)) {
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
