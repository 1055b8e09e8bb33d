package imp.bench.peers;

import java.util.HashSet;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;

/**
 * The type of a variable, a cell or a result, which C needs: an integer, or an array of some shape.
 * It is inferred by unification. One that nothing constrains is an integer.
 */
final class Shape {
  private Optional<Shape> parent = Optional.empty();
  private Optional<Shape> cell = Optional.empty();
  private boolean isInteger;

  static Shape integer() {
    Shape shape = new Shape();
    shape.isInteger = true;
    return shape;
  }

  static Shape array() {
    Shape shape = new Shape();
    shape.cell = Optional.of(new Shape());
    return shape;
  }

  /** Records that this is an array, and returns the shape of its cells. */
  Shape cell() {
    Shape root = root();
    root.cell = root.cell.or(() -> Optional.of(new Shape()));
    return root.cell.orElseThrow();
  }

  /** Records that the two shapes are the same. */
  void unify(Shape other) {
    Shape root = root();
    Shape merged = other.root();
    if (!root.equals(merged)) {
      merged.parent = Optional.of(root);
      root.isInteger |= merged.isInteger;
      Optional<Shape> own = root.cell;
      root.cell = own.or(() -> merged.cell);
      own.ifPresent(inner -> merged.cell.ifPresent(inner::unify));
    }
  }

  boolean isArray() {
    return root().cell.isPresent() && !root().isInteger;
  }

  /** How many indices lead to an integer. A recursive or a contradictory shape has no rank. */
  OptionalInt rank() {
    Set<Shape> arrays = new HashSet<>();
    for (Shape shape = root(); shape.cell.isPresent(); shape = shape.cell().root()) {
      if (shape.isInteger || !arrays.add(shape)) {
        return OptionalInt.empty();
      }
    }
    return OptionalInt.of(arrays.size());
  }

  /** The {@link #rank}, for a language that cannot do without one. */
  int staticRank() {
    return rank()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "C has no type for a value that may be an integer or an array"));
  }

  private Shape root() {
    return parent.map(Shape::root).orElse(this);
  }
}
