package imp.verify.conditions;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A persistent map from variables to terms, in which a variable that has not been set is 0. It is a
 * binary trie that shares all it can with the map that it was made from. So an assignment takes
 * logarithmic time, and to compare two maps costs only as much as they differ.
 */
public final class PersistentValues {
  static final String UNSET = "0";

  /**
   * The terms of the variables whose numbers end in the same bits. Only a branch has other than 0
   * below it.
   */
  private sealed interface Node {}

  private record Empty() implements Node {}

  /**
   * The variable numbered 1 is here, the even ones are below {@code even}, and the others below
   * {@code odd}, each with its number halved.
   */
  private record Branch(String term, Node even, Node odd) implements Node {}

  private static final Node EMPTY = new Empty();
  private static final Branch BLANK = new Branch(UNSET, EMPTY, EMPTY);

  /** All maps that come from one call of {@link #of} number their variables together, from 1. */
  private final List<String> names;

  private final Map<String, Integer> numbers;
  private final Node root;

  private PersistentValues(List<String> names, Map<String, Integer> numbers, Node root) {
    this.names = names;
    this.numbers = numbers;
    this.root = root;
  }

  /** The variables keep the order that they have here, and later ones follow. */
  static PersistentValues of(Map<String, String> terms) {
    PersistentValues values = new PersistentValues(new ArrayList<>(), new HashMap<>(), EMPTY);
    for (Map.Entry<String, String> term : terms.entrySet()) {
      values = values.with(term.getKey(), term.getValue());
    }
    return values;
  }

  /** The place of a variable in their order. */
  int numberOf(String name) {
    return numbers.computeIfAbsent(
        name,
        unused -> {
          names.add(name);
          return names.size();
        });
  }

  String get(String name) {
    Node node = root;
    for (int path = numberOf(name); path > 1; path /= 2) {
      node = path % 2 == 0 ? open(node).even() : open(node).odd();
    }
    return open(node).term();
  }

  public PersistentValues with(String name, String term) {
    return new PersistentValues(names, numbers, with(root, numberOf(name), term));
  }

  /** The variables that have other terms in a map that comes from the same call of {@link #of}. */
  List<String> differences(PersistentValues other) {
    List<String> found = new ArrayList<>();
    compare(root, other.root, 0, 1, found);
    return found;
  }

  private static Branch open(Node node) {
    return node instanceof Branch branch ? branch : BLANK;
  }

  private static Node with(Node node, int path, String term) {
    Branch old = open(node);
    return path == 1
        ? new Branch(term, old.even(), old.odd())
        : path % 2 == 0
            ? new Branch(old.term(), with(old.even(), path / 2, term), old.odd())
            : new Branch(old.term(), old.even(), with(old.odd(), path / 2, term));
  }

  /** The way to the nodes spells the bits {@code low} of a number, and {@code bit} is the next. */
  private void compare(Node a, Node b, int low, int bit, List<String> found) {
    if (a == b) {
      return;
    }
    if (!open(a).term().equals(open(b).term())) {
      found.add(names.get(low + bit - 1));
    }
    compare(open(a).even(), open(b).even(), low, 2 * bit, found);
    compare(open(a).odd(), open(b).odd(), low + bit, 2 * bit, found);
  }
}
