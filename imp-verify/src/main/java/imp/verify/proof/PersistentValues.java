package imp.verify.proof;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * A persistent map from a fixed set of variables to terms. It is a balanced tree that shares all it
 * can with the map that it was made from. So an assignment takes logarithmic time, and to compare
 * two maps costs only as much as they differ.
 */
final class PersistentValues {
  /** The terms of a range of the variables. A branch parts its range in the middle. */
  private sealed interface Node {}

  private record Leaf(String term) implements Node {}

  private record Branch(Node low, Node high) implements Node {}

  private final List<String> names;
  private final Map<String, Integer> numbers;
  private final Node root;

  private PersistentValues(List<String> names, Map<String, Integer> numbers, Node root) {
    this.names = names;
    this.numbers = numbers;
    this.root = root;
  }

  /** The variables, of which there must be at least one, keep the order that they have here. */
  static PersistentValues of(Map<String, String> terms) {
    Map<String, Integer> numbers = new HashMap<>();
    terms.keySet().forEach(name -> numbers.put(name, numbers.size()));
    return new PersistentValues(
        List.copyOf(terms.keySet()), numbers, build(List.copyOf(terms.values())));
  }

  /** The place of a variable in their order. */
  int numberOf(String name) {
    return Objects.requireNonNull(numbers.get(name), name);
  }

  String get(String name) {
    return get(root, names.size(), numberOf(name));
  }

  PersistentValues with(String name, String term) {
    return new PersistentValues(names, numbers, with(root, names.size(), numberOf(name), term));
  }

  /** The variables that have other terms in a map that comes from the same call of {@link #of}. */
  List<String> differences(PersistentValues other) {
    List<String> found = new ArrayList<>();
    compare(root, other.root, names, found);
    return found;
  }

  private static Node build(List<String> terms) {
    int half = terms.size() / 2;
    return half == 0
        ? new Leaf(terms.get(0))
        : new Branch(build(terms.subList(0, half)), build(terms.subList(half, terms.size())));
  }

  private static String get(Node node, int size, int index) {
    if (!(node instanceof Branch branch)) {
      return ((Leaf) node).term();
    }
    int half = size / 2;
    return index < half
        ? get(branch.low(), half, index)
        : get(branch.high(), size - half, index - half);
  }

  private static Node with(Node node, int size, int index, String term) {
    if (!(node instanceof Branch branch)) {
      return new Leaf(term);
    }
    int half = size / 2;
    return index < half
        ? new Branch(with(branch.low(), half, index, term), branch.high())
        : new Branch(branch.low(), with(branch.high(), size - half, index - half, term));
  }

  private static void compare(Node a, Node b, List<String> range, List<String> found) {
    if (a == b) {
      return;
    }
    if (a instanceof Branch x && b instanceof Branch y) {
      int half = range.size() / 2;
      compare(x.low(), y.low(), range.subList(0, half), found);
      compare(x.high(), y.high(), range.subList(half, range.size()), found);
    } else if (!a.equals(b)) {
      found.add(range.get(0));
    }
  }
}
