package imp.semantics.value;

import java.math.BigInteger;
import java.util.List;

/**
 * An array, as seen from outside the engine that holds it. One array is always the same Java
 * object, so {@code ==} shows sharing and cycles. Each engine has its own class, and copies the
 * arrays that a run starts with.
 */
public non-sealed interface ArrayValue extends Value {
  /** Whether every integer is an index. Such an array has no length. */
  boolean isOpen();

  /** The number of cells of an array that is not open. */
  int length();

  /** The value at an index that is within the bounds. */
  Value get(BigInteger index);

  /** The indices of the cells of an open array that do not hold 0, in increasing order. */
  List<BigInteger> usedIndices();

  @Override
  default String kind() {
    return "an array";
  }
}
