package imp.jit.build;

import imp.jit.ir.Cursor;
import imp.jit.ir.FrameState;
import imp.jit.ir.Node;
import imp.jit.ir.Region;
import imp.jit.ir.SideExit;
import imp.vm.flow.Expr;
import imp.vm.flow.RegisterCode;
import imp.vm.flow.Statement;
import imp.vm.flow.Subroutine;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * The statements of a region, or of one inlined call, while their nodes are built. It knows what
 * each variable's slot lacks, and so makes the frame states.
 */
final class Scope {
  /** A processor has registers for about so many variables. */
  private static final int REGISTERS = 10;

  private final GraphBuilder builder;
  private final Region region;
  private final Subroutine subroutine;
  private final Variables variables;
  private final ControlFlow flow;
  private final Optional<FrameState> caller;
  private final List<Subroutine> active;
  private final Liveness liveness;
  private Optional<TailCalls> tailCalls = Optional.empty();

  /**
   * The heads of the procedures that have had this frame, this one too, by their first statements.
   */
  private final Map<Integer, TailLoop> tailLoops = new HashMap<>();

  /** The paths that have reached a return, if the frame is that of an inlined call. */
  private List<Path> returns = new ArrayList<>();

  /** Whether more variables go round its loops than there are registers. */
  private final boolean isCrowded;

  private final BitSet loopHeads = new BitSet();

  /** The jumps back that lie inside another loop of the region. */
  private final BitSet innerJumps = new BitSet();

  /** The values that came from the slots. */
  private final Map<Node, Integer> entries = new HashMap<>();

  /**
   * Makes a scope with no nodes yet.
   *
   * @param caller the state of the caller at the call, if this is inlined
   * @param active the subroutines of the scopes around this one, and then its own
   */
  Scope(
      GraphBuilder builder,
      Region region,
      Variables variables,
      Optional<FrameState> caller,
      List<Subroutine> active) {
    this.builder = builder;
    this.region = region;
    this.variables = variables;
    this.caller = caller;
    this.active = active;
    subroutine = active.get(active.size() - 1);
    RegisterCode code = builder.linkage().code();
    liveness = new Liveness(code, region, variables::indexOf);
    flow = new ControlFlow(this);
    for (int i = region.start(); i < region.end(); i++) {
      if (code.get(i) instanceof Statement.Loop loop
          && region.contains(loop.target())
          && loop.target() <= i) {
        loopHeads.set(loop.target());
        innerJumps.set(loop.target(), i);
      }
    }
    int lasting = 0;
    for (int i = 0; i < variables.count(); i++) {
      boolean lasts = !subroutine.isPrivate(variables.register(i));
      for (int head = loopHeads.nextSetBit(0);
          head >= 0 && !lasts;
          head = loopHeads.nextSetBit(head + 1)) {
        lasts = liveness.isLive(i, head);
      }
      lasting += lasts ? 1 : 0;
    }
    isCrowded = lasting > REGISTERS;
  }

  /** A scope for a call, at whose statement this one has the state. */
  Scope callee(Subroutine procedure, FrameState inCall) {
    List<Subroutine> deeper = new ArrayList<>(active);
    deeper.add(procedure);
    return inlined(procedure, Optional.of(inCall), deeper);
  }

  /** A scope for a tail call, which takes over this one's frame. */
  Scope successor(Subroutine procedure) {
    List<Subroutine> replaced = new ArrayList<>(active);
    replaced.set(replaced.size() - 1, procedure);
    Scope successor = inlined(procedure, caller, replaced);
    successor.tailLoops.putAll(tailLoops);
    successor.returns = returns;
    return successor;
  }

  private Scope inlined(Subroutine procedure, Optional<FrameState> below, List<Subroutine> chain) {
    Region body = new Region(procedure.start(), procedure.end());
    return new Scope(
        builder, body, new Variables(linkage(), body, builder.globals(), false, 0), below, chain);
  }

  /** The values as a call begins, after the fuel and the shared globals. */
  List<Node> initialValues(List<Node> shared, List<Node> arguments) {
    List<Node> values = new ArrayList<>(shared);
    for (int i = shared.size(); i < variables.count(); i++) {
      values.add(builder.initial(this, i, arguments));
    }
    return values;
  }

  /** Whether the procedure's tail calls may stay in the graph. */
  boolean keepsTailCalls() {
    return (isInlined() || builder.graph().isProcedure())
        && builder.globals().cached().isEmpty()
        && TailLoop.hasTailCalls(linkage().code(), subroutine);
  }

  /** The head of a procedure that has had this frame before. */
  Optional<TailLoop> tailLoop(Subroutine procedure) {
    return Optional.ofNullable(tailLoops.get(procedure.start()));
  }

  List<Path> returns() {
    return returns;
  }

  /**
   * Builds a procedure from its start. If it {@link #keepsTailCalls}, the arguments have been
   * converted for that.
   */
  void buildCall(Path first, List<Node> arguments) {
    if (keepsTailCalls()) {
      TailLoop loop = new TailLoop(this, first, arguments);
      tailLoops.put(subroutine.start(), loop);
      build(loop.turn(this));
    } else {
      build(first);
    }
  }

  /** Builds the statements that the path can reach. */
  void build(Path first) {
    boolean loops =
        !isInlined()
            && tailLoops.isEmpty()
            && builder.graph().isProcedure()
            && builder.globals().cached().isEmpty()
            && TailCalls.occurIn(linkage().code(), subroutine);
    Path start = loops ? flow.openLoop(first, region.start()) : first;
    if (loops) {
      tailCalls =
          Optional.of(new TailCalls(new Cursor(builder.graph(), start.block(), region.start())));
    }
    flow.jumpForward(start, region.start());
    for (OptionalInt next = flow.next(); next.isPresent(); next = flow.next()) {
      int index = next.getAsInt();
      Path path = flow.arrive(index);
      if (region.contains(index)) {
        new StatementBuilder(this, loopHeads.get(index) ? flow.openLoop(path, index) : path, index)
            .build();
      } else {
        flow.leave(
            path, region.end() - 1, new SideExit(SideExit.Cause.LEFT, state(index, path.values())));
      }
    }
  }

  GraphBuilder builder() {
    return builder;
  }

  Linkage linkage() {
    return builder.linkage();
  }

  Region region() {
    return region;
  }

  Subroutine subroutine() {
    return subroutine;
  }

  Variables variables() {
    return variables;
  }

  ControlFlow flow() {
    return flow;
  }

  List<Subroutine> active() {
    return active;
  }

  /** Present if the scope's tail calls to itself are jumps. */
  Optional<TailCalls> tailCalls() {
    return tailCalls;
  }

  /** The state of the caller at the call, if this is inlined. */
  Optional<FrameState> caller() {
    return caller;
  }

  boolean isInlined() {
    return caller.isPresent();
  }

  boolean isLoopHead(int statement) {
    return loopHeads.get(statement);
  }

  boolean isInnerJump(int statement) {
    return innerJumps.get(statement);
  }

  /** Takes note that a variable's slot holds this value. */
  Node entry(int index, Node value) {
    entries.put(value, index);
    return value;
  }

  /**
   * Whether a variable has no value of its own at a statement: the scope writes it before it reads
   * it again. If a state can still show it, its slot is then kept up to date instead, which is done
   * only to save a register or a box.
   */
  boolean drops(int index, int statement) {
    return index >= variables.firstOwn()
        && !liveness.isLive(index, statement)
        && (prefersSlot(index) || !isNeeded(index, statement));
  }

  /** Whether the machine needs the value at a statement, and its slot does not hold it. */
  boolean isStale(int index, Node value, int statement) {
    boolean isInSlot =
        entries.getOrDefault(value, -1) == index
            && !(variables.isAssigned(index) && prefersSlot(index));
    return !variables.isStored(index)
        && value != builder.absent()
        && !isInSlot
        && isNeeded(index, statement);
  }

  private boolean prefersSlot(int index) {
    return isCrowded || variables.isBoxed(index);
  }

  FrameState state(int statement, List<Node> values) {
    return state(statement, values, statement, Node.NO_VARIABLE);
  }

  /** The state of a caller while its call is active. It has only what is needed after the call. */
  FrameState stateInCall(int statement, List<Node> values, Expr.Var target) {
    List<Node> withoutFuel = new ArrayList<>(values);
    withoutFuel.set(Variables.FUEL, builder.absent());
    return state(
        statement,
        withoutFuel,
        statement + 1,
        subroutine.isPrivate(target.register()) ? target.register() : Node.NO_VARIABLE);
  }

  private FrameState state(int statement, List<Node> values, int neededAt, int except) {
    List<Integer> stale = new ArrayList<>();
    List<Node> saved = new ArrayList<>();
    saved.add(values.get(Variables.FUEL));
    if (tailCalls.isPresent()) {
      stale.addAll(List.of(FrameState.TAIL_CALLS, FrameState.TAIL_SITES));
      saved.addAll(List.of(tailCalls.get().count(), tailCalls.get().sites()));
    }
    for (int i = variables.firstOwn(); i < variables.count(); i++) {
      if (!variables.isStored(i)
          && variables.register(i) != except
          && isStale(i, values.get(i), neededAt)) {
        stale.add(variables.register(i));
        saved.add(values.get(i));
      }
    }
    return new FrameState(statement, stale, saved, caller);
  }

  private boolean isNeeded(int index, int statement) {
    return linkage().facts().isNeeded(subroutine, variables.register(index), statement);
  }
}
