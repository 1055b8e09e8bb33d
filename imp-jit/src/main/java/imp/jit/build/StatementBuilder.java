package imp.jit.build;

import imp.frontend.core.Relation;
import imp.jit.ir.Cursor;
import imp.jit.ir.FrameState;
import imp.jit.ir.Interval;
import imp.jit.ir.Node;
import imp.jit.ir.Op;
import imp.jit.ir.Routine;
import imp.jit.ir.SideExit;
import imp.jit.profile.Profile;
import imp.vm.flow.Expr;
import imp.vm.flow.Statement;
import java.util.ArrayList;
import java.util.List;

/** Adds one statement to a path, and passes the path on to the statements that can follow. */
final class StatementBuilder implements Statement.Visitor {
  private static final int UNITS_PER_TEST = 16;

  private final Scope scope;
  private final ControlFlow flow;
  private final Widths widths;
  private final Path path;
  private final int index;

  private final FrameState before;
  private final SideExit toMachine;
  private final Cursor out;
  private final ExpressionBuilder expressions;

  StatementBuilder(Scope scope, Path path, int index) {
    this.scope = scope;
    this.path = path;
    this.index = index;

    flow = scope.flow();
    widths = scope.variables().widths();
    before = scope.state(index, path.values());
    toMachine = new SideExit(SideExit.Cause.YIELD, before);
    out = new Cursor(scope.builder().graph(), path.block(), index);
    expressions = new ExpressionBuilder(out, scope, path.values(), before);
  }

  void build() {
    Statement statement = scope.linkage().code().get(index);
    if (isColdAndDear(statement)) {
      flow.leave(path, index, new SideExit(before, scope.linkage().profile().arrival(index)));
    } else {
      statement.accept(this);
    }
  }

  /**
   * A statement on big values is left out if the runs that came to its loop have all passed it by.
   */
  private boolean isColdAndDear(Statement statement) {
    Profile profile = scope.linkage().profile();
    int start = scope.region().start();
    if (profile.wasReached(index) || !profile.wasReached(start) || !scope.isLoopHead(start)) {
      return false;
    }
    for (Expr expression : statement.expressions()) {
      if (widths.of(expression) == Width.BIG) {
        return profile.arrival(index).failures() == 0;
      }
    }
    return false;
  }

  @Override
  public void assign(Statement.Assign s) {
    expressions.assign(s.target(), s.value());
    goOn();
  }

  @Override
  public void read(Statement.Read s) {
    produce(s.target(), out.narrow(out.call(Routine.READ), Interval.PLAIN_WORD, toMachine));
  }

  @Override
  public void print(Statement.Print s) {
    if (widths.of(s.value()) == Width.WORD) {
      goOnIf(
          out.call(Routine.PRINT, Conversions.integer(out, expressions.any(s.value()), toMachine)));
    } else {
      flow.leave(path, index, toMachine);
    }
  }

  @Override
  public void printText(Statement.PrintText s) {
    goOnIf(out.call(Routine.PRINT_TEXT, out.constant(index)));
  }

  @Override
  public void fail(Statement.Fail s) {
    flow.leave(path, index, toMachine);
  }

  @Override
  public void halt(Statement.Halt s) {
    flow.leave(path, index, toMachine);
  }

  @Override
  public void jump(Statement.Jump s) {
    flow.jumpForward(path, s.target());
  }

  @Override
  public void branch(Statement.Branch s) {
    expressions.branch(s.test()).setExit(new SideExit(SideExit.Cause.LEFT, before));
    fork(s.target());
  }

  @Override
  public void choose(Statement.Choose s) {
    out.add(Op.BRANCH, out.call(Routine.CHOOSE), out.constant(0)).setRelation(Relation.NE);
    fork(s.target());
  }

  @Override
  public void loop(Statement.Loop s) {
    Node fuel = spend(out, path);
    Path back = path;
    if (s.test().isPresent()) {
      expressions.branch(s.test().get());
      back = flow.fork(path);
      flow.jumpForward(flow.fork(path), index + 1);
    }
    boolean endsSlices =
        !scope.isInlined()
            && !scope.isInnerJump(index)
            && (scope.subroutine().isTopLevel() || s.target() <= scope.region().start());
    new Cursor(scope.builder().graph(), back.block(), index)
        .guard(
            fuel,
            Relation.GT,
            endsSlices ? scope.builder().endOfSlice() : out.constant(scope.linkage().fuelReserve()),
            new SideExit(SideExit.Cause.FUEL, scope.state(s.target(), back.values())));
    flow.jumpBack(back, index, s.target());
  }

  @Override
  public void newArray(Statement.NewArray s) {
    produce(s.target(), arrays().create(s));
  }

  @Override
  public void load(Statement.Load s) {
    produce(s.target(), arrays().load(s));
  }

  @Override
  public void store(Statement.Store s) {
    arrays().store(s);
    goOn();
  }

  @Override
  public void length(Statement.Length s) {
    produce(s.target(), arrays().length(s));
  }

  @Override
  public void call(Statement.Call s) {
    List<Node> arguments = new ArrayList<>();
    for (int i = 0; i < s.arguments(); i++) {
      arguments.add(expressions.wordOrBox(s.argument(i)));
    }
    new CallBuilder(scope, path, expressions, before)
        .call(s, scope.linkage().code().callee(s), arguments);
  }

  @Override
  public void apply(Statement.Apply s) {
    new ApplyBuilder(scope, before).apply(s, path);
  }

  @Override
  public void setConstant(Statement.SetConstant s) {
    produce(s.target(), out.call(Routine.CONSTANT, out.constant(s.value().code())));
  }

  @Override
  public void pack(Statement.Pack s) {
    produce(
        s.target(),
        tuples()
            .pack(s.code(), expressions.wordOrBox(s.first()), expressions.wordOrBox(s.second())));
  }

  @Override
  public void unpack(Statement.Unpack s) {
    produce(s.target(), tuples().unpack(s.part(), expressions.any(s.whole())));
  }

  @Override
  public void spend(Statement.Spend s) {
    testAndSpend(out, path, scope.linkage(), before);
    goOn();
  }

  @Override
  public void returnFrom(Statement.Return s) {
    new CallBuilder(scope, path, expressions, before).returnFrom(s);
  }

  /**
   * Spends a unit for which the reserve has made no allowance. One test serves for several units,
   * and the slot of a {@link Op#SPEND} says how many of them are left.
   */
  static void testAndSpend(Cursor out, Path path, Linkage linkage, FrameState before) {
    Node fuel = path.values().get(Variables.FUEL);
    int tested = fuel.op() == Op.SPEND ? fuel.slot() : 0;
    if (tested == 0) {
      tested = UNITS_PER_TEST;
      out.guard(
          fuel,
          Relation.GT,
          out.constant((long) linkage.fuelReserve() + tested),
          new SideExit(SideExit.Cause.YIELD, before));
    }
    spend(out, path).setSlot(tested - 1);
  }

  /** Spends a unit of the path's fuel, and returns what is left. */
  static Node spend(Cursor out, Path path) {
    Node fuel =
        out.add(Op.SPEND, path.values().get(Variables.FUEL))
            .setLimit(GraphBuilder.FUEL_RANGE)
            .setVariable(Node.FUEL);
    path.values().set(Variables.FUEL, fuel);
    return fuel;
  }

  private ArrayBuilder arrays() {
    return new ArrayBuilder(out, scope.linkage(), expressions, before);
  }

  private TupleBuilder tuples() {
    return new TupleBuilder(out, scope.linkage(), before);
  }

  private void fork(int target) {
    flow.jumpForward(flow.fork(path), target);
    flow.jumpForward(flow.fork(path), index + 1);
  }

  private void goOnIf(Node succeeded) {
    out.guard(succeeded, Relation.NE, out.constant(0), toMachine);
    goOn();
  }

  private void produce(Expr.Var target, Node value) {
    expressions.define(target, value);
    goOn();
  }

  private void goOn() {
    flow.jumpForward(path, index + 1);
  }
}
