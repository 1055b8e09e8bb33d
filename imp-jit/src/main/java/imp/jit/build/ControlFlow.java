package imp.jit.build;

import imp.jit.ir.Block;
import imp.jit.ir.Cursor;
import imp.jit.ir.FrameState;
import imp.jit.ir.Graph;
import imp.jit.ir.Node;
import imp.jit.ir.Op;
import imp.jit.ir.Representation;
import imp.jit.ir.SideExit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.TreeMap;

/**
 * Makes the blocks and phis of a graph, while its statements are visited in order. A jump forward
 * waits until its target comes up. A jump back makes a loop if its target dominates it.
 */
final class ControlFlow {

  private final Graph graph;
  private final Scope scope;
  private final Variables variables;
  private final Node absent;
  private final NavigableMap<Integer, List<Path>> waiting = new TreeMap<>();
  private final Map<Integer, Path> headers = new HashMap<>();

  ControlFlow(Scope scope) {
    this.scope = scope;
    graph = scope.builder().graph();
    variables = scope.variables();
    absent = scope.builder().absent();
  }

  /** Lets the path go on at a later statement. */
  void jumpForward(Path path, int target) {
    List<Path> paths = waiting.get(target);
    if (paths == null) {
      paths = new ArrayList<>();
      waiting.put(target, paths);
    }
    paths.add(path);
  }

  /** The first statement at which a path waits. */
  OptionalInt next() {
    return waiting.isEmpty() ? OptionalInt.empty() : OptionalInt.of(waiting.firstKey());
  }

  /** Joins the paths that wait at a statement. */
  Path arrive(int statement) {
    List<Path> paths = Objects.requireNonNull(waiting.remove(statement));
    for (int i = variables.firstOwn(); i < variables.count() && paths.size() > 1; i++) {
      boolean isDropped = false;
      for (Path path : paths) {
        isDropped |= path.values().get(i) == absent;
      }
      for (int edge = 0; edge < paths.size() && isDropped; edge++) {
        drop(paths.get(edge), i, statement);
      }
    }
    return merge(paths, Math.min(statement, scope.region().end() - 1), variables.count());
  }

  /**
   * Joins paths, with a phi for each value in which they differ. So many of the values are those of
   * variables.
   */
  Path merge(List<Path> paths, int statement, int named) {
    if (paths.size() == 1) {
      return paths.get(0);
    }
    Block merge = graph.newBlock();
    for (Path path : paths) {
      jump(path, merge, statement);
    }
    merge.findDominator();
    List<Node> values = paths.get(0).values();
    for (int i = 0; i < values.size(); i++) {
      Node[] inputs = new Node[paths.size()];
      boolean differ = false;
      boolean isBox = false;
      for (int edge = 0; edge < inputs.length; edge++) {
        inputs[edge] = paths.get(edge).values().get(i);
        differ |= inputs[edge] != inputs[0];
        isBox |= inputs[edge].isBox();
      }
      for (int edge = 0; edge < inputs.length && isBox; edge++) {
        inputs[edge] = Conversions.box(at(paths.get(edge), statement), inputs[edge]);
      }
      if (differ) {
        values.set(
            i, phi(merge, statement, i < named ? variables.register(i) : Node.NO_VARIABLE, inputs));
      }
    }
    return new Path(merge, values);
  }

  /** Begins a loop, with a phi for each variable that may change in it. */
  Path openLoop(Path path, int statement) {
    List<Node> values = path.values();
    for (int i = variables.firstOwn(); i < values.size(); i++) {
      if (variables.isAssigned(i) && scope.drops(i, statement)) {
        drop(path, i, statement);
      }
    }
    FrameState atHead = scope.state(statement, values);
    for (int i = 0; i < values.size(); i++) {
      if (variables.isAssigned(i) && values.get(i) != absent) {
        values.set(i, convert(path, i, variables.isBoxed(i), atHead));
      }
    }
    Block header = openHeader(path, atHead);
    for (int i = 0; i < values.size(); i++) {
      if (variables.isAssigned(i) && values.get(i) != absent) {
        values.set(i, phi(header, statement, variables.register(i), values.get(i)));
      }
    }
    headers.put(statement, new Path(header, new ArrayList<>(values)));
    return new Path(header, values);
  }

  /** Ends the path with a jump to a new block, which is to be a loop's header. */
  Block openHeader(Path path, FrameState atHead) {
    Block header = graph.newBlock();
    jump(path, header, atHead.statement()).setExit(new SideExit(SideExit.Cause.LEFT, atHead));
    header.findDominator();
    return header;
  }

  /** Closes a loop. A jump that would make the graph irreducible leaves the region instead. */
  void jumpBack(Path path, int statement, int target) {
    Path head = headers.get(target);
    FrameState atHead = scope.state(target, path.values());
    if (head == null || !head.block().dominates(path.block())) {
      leave(path, statement, new SideExit(SideExit.Cause.LEFT, atHead));
      return;
    }
    for (int i = 0; i < variables.count(); i++) {
      Node phi = head.values().get(i);
      if (phi == absent) {
        drop(path, i, target);
      } else if (variables.isAssigned(i)) {
        phi.addInput(convert(path, i, phi.isBox(), atHead));
      }
    }
    jump(path, head.block(), statement);
  }

  /** Gives a variable's value up, after storing it if the machine needs it. */
  private void drop(Path path, int index, int statement) {
    Node value = path.values().set(index, absent);
    if (scope.isStale(index, value, statement)) {
      Conversions.store(
          at(path, Math.min(statement, scope.region().end() - 1)),
          variables.register(index),
          value);
    }
  }

  private Node convert(Path path, int index, boolean toBox, FrameState state) {
    Cursor out = at(path, state.statement());
    Node value = path.values().get(index);
    return toBox
        ? Conversions.box(out, value)
        : Conversions.integer(
            out, value, new SideExit(state, scope.linkage().profile().operands(state.statement())));
  }

  private Cursor at(Path path, int statement) {
    return new Cursor(graph, path.block(), statement);
  }

  void leave(Path path, int statement, SideExit exit) {
    new Cursor(graph, path.block(), statement).add(Op.LEAVE).setExit(exit);
  }

  /** The next successor of a path that ends in a branch. */
  Path fork(Path path) {
    Block arm = graph.newBlock();
    path.block().linkTo(arm);
    arm.findDominator();
    return new Path(arm, new ArrayList<>(path.values()));
  }

  private Node jump(Path path, Block target, int statement) {
    path.block().linkTo(target);
    return new Cursor(graph, path.block(), statement).add(Op.JUMP);
  }

  Node phi(Block block, int statement, int variable, Node... inputs) {
    return new Cursor(graph, block, statement)
        .add(Op.PHI, inputs)
        .setVariable(variable)
        .setRepresentation(inputs[0].isBox() ? Representation.BOX : Representation.LONG);
  }
}
