package imp.opt.analysis;

import imp.frontend.text.Names;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * An immutable set of one program's variables. It is a tree of bit masks that shares all it can
 * with the sets it was made from, so an operation costs only as much as its operands differ. An
 * analysis can therefore keep a set for every command, as the papers do, and stay near-linear.
 */
public final class VarSet {
  private static final int LEAF_BITS = 6;
  private static final Node EMPTY = new Node();

  /** A leaf has bits and any other node has children. Nodes are compared by identity. */
  private static final class Node {
    final long bits;
    final Node low;
    final Node high;

    Node() {
      bits = 0;
      low = this;
      high = this;
    }

    Node(long bits, Node low, Node high) {
      this.bits = bits;
      this.low = low;
      this.high = high;
    }

    boolean is(long otherBits, Node otherLow, Node otherHigh) {
      return bits == otherBits && low == otherLow && high == otherHigh;
    }
  }

  private enum Operation {
    UNION,
    INTERSECTION,
    DIFFERENCE
  }

  /**
   * The variables that the sets are drawn from, numbered with {@code height} bits above a leaf's.
   */
  private record Universe(List<String> names, Map<String, Integer> numbers, int height) {}

  private final Universe universe;
  private final Node root;

  private VarSet(Universe universe, Node root) {
    this.universe = universe;
    this.root = root;
  }

  /**
   * The empty set. Only sets that come from the same call can be combined, and they ignore other
   * names.
   */
  public static VarSet emptyOver(Set<String> variables) {
    Map<String, Integer> numbers = new HashMap<>();
    for (String name : variables) {
      numbers.put(name, numbers.size());
    }
    int height = Integer.SIZE - Integer.numberOfLeadingZeros(variables.size() >> LEAF_BITS);
    return new VarSet(new Universe(List.copyOf(variables), numbers, height), EMPTY);
  }

  public VarSet cleared() {
    return new VarSet(universe, EMPTY);
  }

  public boolean isEmpty() {
    return root == EMPTY;
  }

  public boolean contains(String name) {
    Integer number = universe.numbers().get(name);
    if (number == null) {
      return false;
    }
    Node node = root;
    for (int level = universe.height() - 1; level >= 0; level--) {
      node = isHigh(number, level) ? node.high : node.low;
    }
    return (node.bits >>> number & 1) != 0;
  }

  public boolean containsAll(VarSet other) {
    return other.minus(this).isEmpty();
  }

  public VarSet with(String name) {
    return contains(name) ? this : apply(Operation.UNION, single(name));
  }

  public VarSet withAll(Collection<String> names) {
    VarSet set = this;
    for (String name : names) {
      set = set.with(name);
    }
    return set;
  }

  public VarSet without(String name) {
    return contains(name) ? apply(Operation.DIFFERENCE, single(name)) : this;
  }

  public VarSet union(VarSet other) {
    return apply(Operation.UNION, other.root);
  }

  public VarSet intersection(VarSet other) {
    return apply(Operation.INTERSECTION, other.root);
  }

  public VarSet minus(VarSet other) {
    return apply(Operation.DIFFERENCE, other.root);
  }

  /** The members, sorted by code point. */
  public List<String> names() {
    List<String> names = new ArrayList<>();
    collect(root, 0, names);
    names.sort(Names.ORDER);
    return names;
  }

  private void collect(Node node, int path, List<String> names) {
    if (node == EMPTY) {
      return;
    }
    for (long rest = node.bits; rest != 0; rest &= rest - 1) {
      names.add(universe.names().get(path << LEAF_BITS | Long.numberOfTrailingZeros(rest)));
    }
    collect(node.low, path << 1, names);
    collect(node.high, path << 1 | 1, names);
  }

  private Node single(String name) {
    Integer number = universe.numbers().get(name);
    if (number == null) {
      return EMPTY;
    }
    Node node = new Node(1L << number, EMPTY, EMPTY);
    for (int level = 0; level < universe.height(); level++) {
      node = isHigh(number, level) ? new Node(0, EMPTY, node) : new Node(0, node, EMPTY);
    }
    return node;
  }

  private static boolean isHigh(int number, int level) {
    return (number >>> (LEAF_BITS + level) & 1) != 0;
  }

  private VarSet apply(Operation operation, Node other) {
    Node result = combine(root, operation, other);
    return result == root ? this : new VarSet(universe, result);
  }

  private static Node combine(Node a, Operation operation, Node b) {
    if (a == b) {
      return operation == Operation.DIFFERENCE ? EMPTY : a;
    } else if (a == EMPTY) {
      return operation == Operation.UNION ? b : EMPTY;
    } else if (b == EMPTY) {
      return operation == Operation.INTERSECTION ? EMPTY : a;
    }
    long bits =
        switch (operation) {
          case UNION -> a.bits | b.bits;
          case INTERSECTION -> a.bits & b.bits;
          case DIFFERENCE -> a.bits & ~b.bits;
        };
    Node low = combine(a.low, operation, b.low);
    Node high = combine(a.high, operation, b.high);
    return EMPTY.is(bits, low, high)
        ? EMPTY
        : b.is(bits, low, high) ? b : a.is(bits, low, high) ? a : new Node(bits, low, high);
  }
}
