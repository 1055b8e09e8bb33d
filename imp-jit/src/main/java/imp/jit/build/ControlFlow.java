package imp.jit.build;

import imp.jit.ir.Block;
import imp.jit.ir.Cursor;
import imp.jit.ir.Graph;
import imp.jit.ir.Node;
import imp.jit.ir.Op;
import imp.jit.ir.SideExit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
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
  /**
   * The open end of a path: a block that has no last node yet, and the values of the variables
   * there.
   */
  record Path(Block block, List<Node> values) {}

  private final Graph graph;
  private final Variables variables;
  private final NavigableMap<Integer, List<Path>> waiting = new TreeMap<>();
  private final Map<Integer, Block> headers = new HashMap<>();

  ControlFlow(Graph graph, Variables variables) {
    this.graph = graph;
    this.variables = variables;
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
    if (paths.size() == 1) {
      return paths.get(0);
    }
    Block merge = graph.newBlock();
    int origin = Math.min(statement, graph.region().end() - 1);
    for (Path path : paths) {
      jump(path, merge, origin);
    }
    merge.findDominator();
    List<Node> values = paths.get(0).values();
    for (int i = 0; i < values.size(); i++) {
      Node[] inputs = new Node[paths.size()];
      boolean differ = false;
      for (int edge = 0; edge < inputs.length; edge++) {
        inputs[edge] = paths.get(edge).values().get(i);
        differ |= inputs[edge] != inputs[0];
      }
      if (differ) {
        values.set(i, phi(merge, origin, i, inputs));
      }
    }
    return new Path(merge, values);
  }

  /** Begins a loop, with a phi for each variable that may change in it. */
  Path openLoop(Path path, int statement) {
    Block header = graph.newBlock();
    List<Node> values = path.values();
    jump(path, header, statement)
        .setExit(new SideExit(SideExit.Cause.LEFT, variables.state(statement, values)));
    header.findDominator();
    for (int i = 0; i < values.size(); i++) {
      if (variables.isAssigned(i)) {
        values.set(i, phi(header, statement, i, values.get(i)));
      }
    }
    headers.put(statement, header);
    return new Path(header, values);
  }

  /** Closes a loop. A jump that would make the graph irreducible leaves the region instead. */
  void jumpBack(Path path, int statement, int target) {
    Block header = headers.get(target);
    if (header == null || !header.dominates(path.block())) {
      leave(
          path,
          statement,
          new SideExit(SideExit.Cause.LEFT, variables.state(target, path.values())));
      return;
    }
    Iterator<Node> phis = header.phis().iterator();
    for (int i = 0; i < variables.count(); i++) {
      if (variables.isAssigned(i)) {
        phis.next().addInput(path.values().get(i));
      }
    }
    jump(path, header, statement);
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

  private Node phi(Block block, int statement, int index, Node... inputs) {
    return new Cursor(graph, block, statement)
        .add(Op.PHI, inputs)
        .setVariable(variables.register(index));
  }
}
