package imp.jit.build;

import imp.frontend.core.Relation;
import imp.jit.build.ControlFlow.Path;
import imp.jit.ir.Cursor;
import imp.jit.ir.FrameState;
import imp.jit.ir.Graph;
import imp.jit.ir.Interval;
import imp.jit.ir.Node;
import imp.jit.ir.Op;
import imp.jit.ir.Region;
import imp.jit.ir.Routine;
import imp.jit.ir.SideExit;
import imp.jit.ir.SideExit.Cause;
import imp.jit.profile.Profile;
import imp.vm.flow.Expr;
import imp.vm.flow.RegisterCode;
import imp.vm.flow.Statement;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalInt;

/** Builds the graph of a region from its statements. */
public final class GraphBuilder {
  private static final Interval FUEL_RANGE = Interval.of(0, Graph.MAX_TURNS);

  private final RegisterCode code;
  private final Region region;
  private final Profile profile;
  private final Graph graph;
  private final Variables variables;
  private final ControlFlow flow;
  private final BitSet loopHeads = new BitSet();

  /** The jumps back that lie inside another loop of the region. */
  private final BitSet innerJumps = new BitSet();

  private final Node endOfSlice;
  private final int fuelReserve;

  /** No more than {@code mostInStates} variables of word width stand in frame states. */
  public GraphBuilder(RegisterCode code, Region region, Profile profile, int mostInStates) {
    this.code = code;
    this.region = region;
    this.profile = profile;
    graph = new Graph(region);
    variables = new Variables(code, region, profile, mostInStates);
    flow = new ControlFlow(graph, variables);
    endOfSlice =
        new Cursor(graph, graph.entry(), region.start())
            .call(Routine.END_OF_SLICE)
            .setLimit(FUEL_RANGE);
    int jumps = 0;
    for (int i = region.start(); i < region.end(); i++) {
      if (code.get(i) instanceof Statement.Loop loop) {
        jumps++;
        if (region.contains(loop.target()) && loop.target() <= i) {
          loopHeads.set(loop.target());
          innerJumps.set(loop.target(), i);
        }
      }
    }
    fuelReserve = jumps;
  }

  /**
   * The code must be entered with more fuel than this. It tests the fuel only when it jumps back,
   * and between two tests each loop may spend one unit on its way out.
   */
  public int fuelReserve() {
    return fuelReserve;
  }

  /** The registers of the variables that are taken to be too large for JVM locals. */
  public List<Integer> bigVariables() {
    return variables.big();
  }

  public Graph build() {
    flow.jumpForward(entry(), region.start());
    for (OptionalInt next = flow.next(); next.isPresent(); next = flow.next()) {
      int index = next.getAsInt();
      Path path = flow.arrive(index);
      if (region.contains(index)) {
        statement(loopHeads.get(index) ? flow.openLoop(path, index) : path, index);
      } else {
        flow.leave(
            path,
            region.end() - 1,
            new SideExit(Cause.LEFT, variables.state(index, path.values())));
      }
    }
    graph.tidy();
    return graph;
  }

  private Path entry() {
    Cursor out = new Cursor(graph, graph.entry(), region.start());
    List<Node> values = new ArrayList<>();
    values.add(out.call(Routine.FUEL).setLimit(FUEL_RANGE).setVariable(Node.FUEL));
    for (int i = Variables.FUEL + 1; i < variables.count(); i++) {
      int register = variables.register(i);
      values.add(
          out.add(Op.ENTRY)
              .setSlot(register)
              .setVariable(register)
              .setLimit(
                  variables.widths().ofVariable(register) == Width.WORD
                      ? Interval.WORD
                      : Interval.signed(Width.WIDE_BITS)));
    }
    return new Path(graph.entry(), values);
  }

  private void statement(Path path, int index) {
    Statement statement = code.get(index);
    FrameState before = variables.state(index, path.values());
    if (isColdAndDear(statement, index)) {
      flow.leave(path, index, new SideExit(before, profile.arrival(index)));
    } else {
      statement.accept(new StatementBuilder(path, index, before));
    }
  }

  /**
   * A statement on big values is left out if the runs that came to its region have all passed it
   * by.
   */
  private boolean isColdAndDear(Statement statement, int index) {
    if (profile.wasReached(index)
        || !profile.wasReached(region.start())
        || !loopHeads.get(region.start())) {
      return false;
    }
    for (Expr expression : statement.expressions()) {
      if (variables.widths().of(expression) == Width.BIG) {
        return profile.arrival(index).failures() == 0;
      }
    }
    return false;
  }

  /** Adds one statement to a path, and passes the path on to the statements that can follow. */
  private final class StatementBuilder implements Statement.Visitor {
    private final Path path;
    private final int index;
    private final FrameState before;
    private final SideExit toMachine;
    private final Cursor out;
    private final ExpressionBuilder expressions;

    StatementBuilder(Path path, int index, FrameState before) {
      this.path = path;
      this.index = index;
      this.before = before;
      toMachine = new SideExit(Cause.YIELD, before);
      out = new Cursor(graph, path.block(), index);
      expressions = new ExpressionBuilder(out, variables, profile, path.values(), before);
    }

    @Override
    public void assign(Statement.Assign s) {
      if (variables.widths().of(s.target()) == Width.BIG) {
        expressions.store(s.target().register(), s.value());
      } else {
        define(s.target(), expressions.value(s.value()));
      }
      flow.jumpForward(path, index + 1);
    }

    @Override
    public void read(Statement.Read s) {
      Node word = out.narrow(out.call(Routine.READ), Interval.PLAIN_WORD, toMachine);
      if (variables.widths().of(s.target()) == Width.BIG) {
        out.add(Op.STORE, word).setSlot(s.target().register());
      } else {
        define(s.target(), word);
      }
      flow.jumpForward(path, index + 1);
    }

    @Override
    public void print(Statement.Print s) {
      if (variables.widths().of(s.value()) == Width.WORD) {
        goOnIf(out.call(Routine.PRINT, expressions.value(s.value())));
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
    public void jump(Statement.Jump s) {
      flow.jumpForward(path, s.target());
    }

    @Override
    public void branch(Statement.Branch s) {
      expressions.branch(s.test()).setExit(new SideExit(Cause.LEFT, before));
      fork(s.target());
    }

    @Override
    public void choose(Statement.Choose s) {
      out.add(Op.BRANCH, out.call(Routine.CHOOSE), out.constant(0)).setRelation(Relation.NE);
      fork(s.target());
    }

    @Override
    public void loop(Statement.Loop s) {
      Node fuel = out.add(Op.SPEND, before.fuel()).setLimit(FUEL_RANGE).setVariable(Node.FUEL);
      path.values().set(Variables.FUEL, fuel);
      Path back = path;
      if (s.test().isPresent()) {
        expressions.branch(s.test().get());
        back = flow.fork(path);
        flow.jumpForward(flow.fork(path), index + 1);
      }
      new Cursor(graph, back.block(), index)
          .guard(
              fuel,
              Relation.GT,
              innerJumps.get(index) ? out.constant(fuelReserve) : endOfSlice,
              new SideExit(Cause.FUEL, variables.state(s.target(), back.values())));
      flow.jumpBack(back, index, s.target());
    }

    private void fork(int target) {
      flow.jumpForward(flow.fork(path), target);
      flow.jumpForward(flow.fork(path), index + 1);
    }

    private void goOnIf(Node succeeded) {
      out.guard(succeeded, Relation.NE, out.constant(0), toMachine);
      flow.jumpForward(path, index + 1);
    }

    private void define(Expr.Var target, Node value) {
      if (value.variable() == Node.NO_VARIABLE && !value.isConstant()) {
        value.setVariable(target.register());
      }
      path.values().set(variables.indexOf(target), value);
      if (variables.isStored(variables.indexOf(target))) {
        out.add(Op.STORE, value).setSlot(target.register());
      }
    }
  }
}
