package imp.difftest.zoo;

import java.util.List;

/** A node of a student's tree. A leaf has its text as its kind. */
record Node(String kind, List<Node> parts) {
  static Node of(String kind, Node... parts) {
    return new Node(kind, List.of(parts));
  }

  Node part(int index) {
    return parts.get(index);
  }
}
