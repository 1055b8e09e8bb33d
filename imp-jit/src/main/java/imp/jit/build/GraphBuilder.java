package imp.jit.build;

import imp.jit.ir.Cursor;
import imp.jit.ir.FrameState;
import imp.jit.ir.Graph;
import imp.jit.ir.Interval;
import imp.jit.ir.Node;
import imp.jit.ir.Op;
import imp.jit.ir.Region;
import imp.jit.ir.Representation;
import imp.jit.ir.Routine;
import imp.vm.flow.Subroutine;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** Builds the graph of a region, or of a procedure's method, from its statements. */
public final class GraphBuilder {
  static final Interval FUEL_RANGE = Interval.of(0, Graph.MAX_TURNS);

  private final Linkage linkage;
  private final Graph graph;
  private final Cursor entry;
  private final SharedGlobals globals;
  private final Inlining inlining;
  private final Scope scope;
  private final Node absent;
  private final Node endOfSlice;
  private final Node room;

  /**
   * Prepares to build.
   *
   * @param mostInStates how many variables of word width may stand in frame states
   * @param mostInlined how many statements may be inlined
   */
  public GraphBuilder(
      Linkage linkage, Region region, boolean isProcedure, int mostInStates, int mostInlined) {
    this.linkage = linkage;
    Subroutine subroutine = linkage.code().subroutineAt(region.start());
    graph = new Graph(region, subroutine, isProcedure);
    entry = new Cursor(graph, graph.entry(), region.start());
    absent = graph.constant(0);
    endOfSlice =
        isProcedure
            ? graph.constant(linkage.fuelReserve())
            : entry.call(Routine.END_OF_SLICE).setLimit(FUEL_RANGE);
    room =
        (isProcedure
            ? entry.add(Op.PARAMETER).setSlot(0).setRepresentation(Representation.INT)
            : linkage.hasCalls() ? entry.call(Routine.ROOM) : graph.constant(0));
    if (!room.isConstant()) {
      room.setLimit(Interval.natural(Integer.SIZE - 1));
    }
    globals = linkage.hasCalls() ? SharedGlobals.of(linkage, region) : SharedGlobals.NONE;
    inlining = new Inlining(linkage, isProcedure, mostInlined);
    scope =
        new Scope(
            this,
            region,
            new Variables(linkage, region, globals, !isProcedure, mostInStates),
            Optional.empty(),
            List.of(subroutine));
  }

  /** The registers of the variables that are taken to be too large for JVM locals. */
  public List<Integer> bigVariables() {
    return scope.variables().big();
  }

  /** The procedures that have been inlined. */
  public List<Subroutine> inlined() {
    return inlining.inlined();
  }

  public Graph build() {
    Variables variables = scope.variables();
    List<Node> values = new ArrayList<>(Collections.nCopies(variables.count(), absent));
    values.set(Variables.FUEL, fuel(entry));
    List<Node> arguments = new ArrayList<>();
    for (int i = 0; graph.isProcedure() && i < graph.subroutine().parameters(); i++) {
      arguments.add(
          typed(entry.add(Op.PARAMETER).setSlot(i + 1), linkage.parameter(graph.subroutine(), i))
              .setVariable(graph.subroutine().firstRegister() + i));
    }
    for (int i = variables.firstOwn(); i < variables.count(); i++) {
      values.set(
          i,
          graph.isProcedure()
              ? initial(scope, i, arguments)
              : scope.drops(i, graph.region().start()) ? absent : scope.entry(i, fromSlot(i)));
    }
    loadGlobals(entry, values, scope.state(graph.region().start(), values));
    if (graph.isProcedure()) {
      scope.buildCall(new Path(graph.entry(), values), arguments);
    } else {
      scope.build(new Path(graph.entry(), values));
    }
    graph.tidy();
    return graph;
  }

  /** The value that a variable of a procedure has as a call begins. */
  Node initial(Scope callee, int index, List<Node> arguments) {
    int parameter = callee.variables().register(index) - callee.subroutine().firstRegister();
    return parameter < arguments.size() ? arguments.get(parameter) : graph.constant(0);
  }

  /** Gives the globals that the graph keeps the values of their slots. */
  void loadGlobals(Cursor out, List<Node> values, FrameState state) {
    for (int i = 0; i < globals.cached().size(); i++) {
      loadGlobal(out, values, i, state);
    }
  }

  void loadGlobal(Cursor out, List<Node> values, int index, FrameState state) {
    int register = globals.cached().get(index);
    values.set(
        Variables.FUEL + 1 + index,
        Conversions.load(out, register, linkage.global(register), state).setVariable(register));
  }

  static Node fuel(Cursor out) {
    return out.call(Routine.FUEL).setLimit(FUEL_RANGE).setVariable(Node.FUEL);
  }

  /** Marks a value that another method has already brought to the form of the guess. */
  static Node typed(Node value, Guess guess) {
    return guess.isBox()
        ? value.setRepresentation(Representation.BOX)
        : value.setRepresentation(Representation.LONG).setLimit(guess.words().orElseThrow());
  }

  private Node fromSlot(int index) {
    int register = scope.variables().register(index);
    if (scope.variables().isBoxed(index)) {
      return entry.call(Routine.GET_BOX, entry.constant(register)).setVariable(register);
    }
    return entry
        .add(Op.ENTRY)
        .setSlot(register)
        .setVariable(register)
        .setLimit(
            scope.variables().widths().ofVariable(register) == Width.WORD
                ? Interval.WORD
                : Interval.signed(Width.WIDE_BITS));
  }

  Linkage linkage() {
    return linkage;
  }

  Graph graph() {
    return graph;
  }

  SharedGlobals globals() {
    return globals;
  }

  Inlining inlining() {
    return inlining;
  }

  /** Stands for the value of a variable that is not read again, or is up to date in its slot. */
  Node absent() {
    return absent;
  }

  Node endOfSlice() {
    return endOfSlice;
  }

  /** How many more calls may begin, not counting those that are inlined. */
  Node room(Cursor out) {
    return scope.tailCalls().isPresent()
        ? out.add(Op.SUB, room, scope.tailCalls().get().count())
        : room;
  }
}
