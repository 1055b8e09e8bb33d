package imp.jit.build;

import imp.frontend.core.Relation;
import imp.jit.ir.Cursor;
import imp.jit.ir.FrameState;
import imp.jit.ir.Node;
import imp.jit.ir.Op;
import imp.jit.ir.Routine;
import imp.jit.ir.SideExit;
import imp.jit.profile.TargetProfile;
import imp.vm.flow.Statement;
import imp.vm.flow.Subroutine;
import java.util.List;

/**
 * Builds the nodes for one application. It tests for each function that the profile has seen there,
 * and then knows what to do. Any other is a failed guess.
 */
record ApplyBuilder(Scope scope, FrameState before) {
  void apply(Statement.Apply s, Path path) {
    int index = before.statement();
    Cursor out = cursor(path);
    ExpressionBuilder expressions = new ExpressionBuilder(out, scope, path.values(), before);
    Node function = Conversions.box(out, expressions.any(s.argument(0)));
    Node argument = expressions.wordOrBox(s.argument(1));
    Node code = out.call(Routine.CODE, function);
    TargetProfile targets = scope.linkage().profile().targets(index);
    Path rest = path;
    for (int target : targets.codes()) {
      cursor(rest).add(Op.BRANCH, code, out.constant(target)).setRelation(Relation.EQ);
      applyKnown(s, scope.flow().fork(rest), target, function, argument);
      rest = scope.flow().fork(rest);
    }
    scope.flow().leave(rest, index, new SideExit(before, targets.guess()));
  }

  private void applyKnown(Statement.Apply s, Path path, int code, Node function, Node argument) {
    Cursor out = cursor(path);
    ExpressionBuilder expressions = new ExpressionBuilder(out, scope, path.values(), before);
    TupleBuilder tuples = new TupleBuilder(out, scope.linkage(), before);
    if (code < 0) {
      expressions.define(s.target(), tuples.applyConstant(~code, argument));
    } else {
      Subroutine callee = scope.linkage().code().ownerOf(code);
      int held = code - callee.firstRegister();
      if (held + 1 == callee.parameters()) {
        List<Node> arguments = tuples.held(function, held, callee);
        arguments.add(argument);
        new CallBuilder(scope, path, expressions, before).call(s, callee, arguments);
        return;
      }
      Node extended = tuples.extend(function, held, argument);
      StatementBuilder.testAndSpend(out, path, scope.linkage(), before);
      expressions.define(s.target(), extended);
    }
    scope.flow().jumpForward(path, before.statement() + 1);
  }

  private Cursor cursor(Path path) {
    return new Cursor(scope.builder().graph(), path.block(), before.statement());
  }
}
