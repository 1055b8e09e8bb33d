package imp.jit.build;

import imp.frontend.core.Relation;
import imp.jit.ir.Cursor;
import imp.jit.ir.FrameState;
import imp.jit.ir.Node;
import imp.jit.ir.Op;
import imp.jit.ir.Routine;
import imp.jit.ir.SideExit;
import imp.vm.flow.Statement;
import imp.vm.flow.Subroutine;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;

/**
 * Builds the nodes for one call or return. A call is inlined, or invokes the procedure's method, or
 * else is left to the machine. The caller brings the arguments to the forms that the method takes,
 * and the callee does so for its result, so the other side tests nothing.
 */
final class CallBuilder {
  /**
   * A tail call that is a call for the JVM takes one part in 2^10 of the room that is left. So a
   * chain of them is unwound every few thousand calls, and keeps no long stack for the collector to
   * scan.
   */
  private static final int TAIL_SHARE_BITS = 10;

  private final Scope scope;
  private final GraphBuilder builder;
  private final Linkage linkage;
  private final Path path;
  private final ExpressionBuilder expressions;
  private final FrameState before;
  private final SideExit toMachine;
  private final int index;
  private final Cursor out;

  CallBuilder(Scope scope, Path path, ExpressionBuilder expressions, FrameState before) {
    this.scope = scope;
    this.path = path;
    this.expressions = expressions;
    this.before = before;
    builder = scope.builder();
    linkage = scope.linkage();
    index = before.statement();
    toMachine = new SideExit(SideExit.Cause.YIELD, before);
    out = new Cursor(builder.graph(), path.block(), index);
  }

  /** Each argument is a word or a box. */
  void call(Statement.Invocation s, Subroutine callee, List<Node> arguments) {
    if (scope.tailCalls().isPresent()
        && TailCalls.isAt(linkage.code(), scope.subroutine(), index)
        && startsWithSameForms()) {
      jump(arguments);
    } else if (s.isTail() && scope.tailLoop(callee).isPresent()) {
      List<Node> converted = TailLoop.convert(out, linkage, callee, arguments, before);
      StatementBuilder.testAndSpend(out, path, linkage, before);
      scope.tailLoop(callee).orElseThrow().close(out, path, converted);
    } else if (s.isTail()
        && scope.keepsTailCalls()
        && builder.inlining().takesTail(scope, index, callee)) {
      buildInlined(scope.successor(callee), arguments, true);
    } else if (!s.isTail() && builder.inlining().takes(scope, index, callee)) {
      inline(s, callee, arguments);
    } else {
      OptionalInt method = linkage.method(callee);
      if (method.isPresent()) {
        invoke(s, callee, method.getAsInt(), arguments);
      } else {
        scope.flow().leave(path, index, toMachine);
      }
    }
  }

  void returnFrom(Statement.Return s) {
    if (scope.isInlined()) {
      List<Node> values = new ArrayList<>(path.values().subList(0, scope.variables().firstOwn()));
      values.add(expressions.wordOrBox(s.value()));
      scope.returns().add(new Path(path.block(), values));
    } else if (builder.graph().isProcedure()) {
      Node result =
          Conversions.as(
              out,
              expressions.any(s.value()),
              linkage.result(builder.graph().subroutine()),
              before);
      if (before.fuel().routine() != Routine.FUEL) {
        out.guard(before.fuel(), Relation.GT, out.constant(linkage.fuelReserve()), toMachine);
        out.call(Routine.SET_FUEL, before.fuel());
      }
      out.add(Op.RETURN, result);
    } else {
      scope.flow().leave(path, index, toMachine);
    }
  }

  /**
   * Whether the loop takes a box wherever the method does, so that nothing can fail once the call
   * is paid for.
   */
  private boolean startsWithSameForms() {
    for (int i = 0; i < scope.subroutine().parameters(); i++) {
      int variable = scope.variables().indexOf(scope.subroutine().firstRegister() + i);
      if (variable >= 0
          && linkage.parameter(scope.subroutine(), i).isBox()
          && !scope.variables().isBoxed(variable)) {
        return false;
      }
    }
    return true;
  }

  /** Makes a tail call a jump to the start of the procedure. */
  private void jump(List<Node> arguments) {
    Variables variables = scope.variables();
    List<Node> values = path.values();
    List<Node> inputs = enter(scope.subroutine(), arguments);
    for (int i = variables.firstOwn(); i < values.size(); i++) {
      values.set(i, builder.initial(scope, i, inputs.subList(1, inputs.size())));
    }
    values.set(Variables.FUEL, GraphBuilder.fuel(out));
    scope.tailCalls().orElseThrow().add(out, index - scope.subroutine().start());
    scope.flow().jumpBack(new Path(path.block(), values), index, scope.subroutine().start());
  }

  /**
   * Tests the depth and pays for a call. Returns the callee's room, and then its arguments in their
   * forms.
   */
  private List<Node> enter(Subroutine callee, List<Node> arguments) {
    int depth = scope.active().size();
    Node room = builder.room(out);
    out.guard(room, Relation.GE, out.constant(depth + Linkage.INLINING_DEPTH), toMachine);
    List<Node> inputs = new ArrayList<>(List.of(out.add(Op.SUB, room, out.constant(depth))));
    for (int i = 0; i < arguments.size(); i++) {
      inputs.add(Conversions.as(out, arguments.get(i), linkage.parameter(callee, i), before));
    }
    out.call(Routine.PAY_FOR_CALL, before.fuel()).setExit(toMachine);
    return inputs;
  }

  private void invoke(Statement.Invocation s, Subroutine callee, int method, List<Node> arguments) {
    List<Node> inputs = enter(callee, arguments);
    if (s.isTail()) {
      inputs.set(
          0,
          out.add(
              Op.SUB,
              inputs.get(0),
              out.add(Op.DIV, inputs.get(0), out.constant(1 << TAIL_SHARE_BITS))));
    }
    Node result =
        out.add(Op.INVOKE, inputs.toArray(new Node[0]))
            .setSlot(method)
            .setExit(
                new SideExit(
                    SideExit.Cause.CALL, scope.stateInCall(index, path.values(), s.target())));
    List<Node> values = path.values();
    values.set(Variables.FUEL, GraphBuilder.fuel(out));
    expressions.define(s.target(), GraphBuilder.typed(result, linkage.result(callee)));
    List<Integer> cached = builder.globals().cached();
    for (int i = 0; i < cached.size(); i++) {
      if (linkage.facts().mayWrite(callee, cached.get(i))) {
        builder.loadGlobal(out, values, i, scope.state(index + 1, values));
      }
    }
    scope.flow().jumpForward(path, index + 1);
  }

  private void buildInlined(Scope inner, List<Node> arguments, boolean isTail) {
    List<Node> converted =
        inner.keepsTailCalls()
            ? TailLoop.convert(out, linkage, inner.subroutine(), arguments, before)
            : arguments;
    if (isTail) {
      StatementBuilder.testAndSpend(out, path, linkage, before);
    } else {
      StatementBuilder.spend(out, path);
    }
    List<Node> shared = path.values().subList(0, inner.variables().firstOwn());
    inner.buildCall(new Path(path.block(), inner.initialValues(shared, converted)), converted);
  }

  private void inline(Statement.Invocation s, Subroutine callee, List<Node> arguments) {
    Scope inner = scope.callee(callee, scope.stateInCall(index, path.values(), s.target()));
    buildInlined(inner, arguments, false);
    int shared = inner.variables().firstOwn();
    List<Path> returns = inner.returns();
    if (returns.isEmpty()) {
      return;
    }
    Path joined = inner.flow().merge(returns, index, shared);
    for (int i = 0; i < shared; i++) {
      path.values().set(i, joined.values().get(i));
    }
    new ExpressionBuilder(
            new Cursor(builder.graph(), joined.block(), index), scope, path.values(), before)
        .define(s.target(), joined.values().get(shared));
    scope.flow().jumpForward(new Path(joined.block(), path.values()), index + 1);
  }
}
