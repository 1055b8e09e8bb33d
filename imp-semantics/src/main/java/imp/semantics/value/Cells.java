package imp.semantics.value;

import java.math.BigInteger;
import java.util.List;

/**
 * Goes through the parts of an array or a pair in order. Of an open array, it takes the cells that
 * are not 0.
 */
final class Cells {
  private final Value whole;
  private final boolean isOpen;
  private final List<BigInteger> usedIndices;
  private final int count;
  private int taken;

  /** The value must be one that {@link #areIn}. */
  Cells(Value whole) {
    this.whole = whole;
    this.isOpen = whole instanceof ArrayValue array && array.isOpen();
    this.usedIndices = isOpen ? ((ArrayValue) whole).usedIndices() : List.of();
    this.count =
        isOpen ? usedIndices.size() : whole instanceof ArrayValue array ? array.length() : 2;
  }

  /** Whether the value has parts. */
  static boolean areIn(Value value) {
    return value instanceof ArrayValue || value instanceof PairValue;
  }

  Value whole() {
    return whole;
  }

  boolean isOpen() {
    return isOpen;
  }

  /** The opening and the closing bracket of its notation. */
  String brackets() {
    return isOpen ? "{}" : whole instanceof PairValue ? "()" : "[]";
  }

  int taken() {
    return taken;
  }

  int left() {
    return count - taken;
  }

  BigInteger nextIndex() {
    int position = taken++;
    return isOpen ? usedIndices.get(position) : BigInteger.valueOf(position);
  }

  Value get(BigInteger index) {
    if (whole instanceof PairValue pair) {
      return index.signum() == 0 ? pair.first() : pair.second();
    }
    return ((ArrayValue) whole).get(index);
  }
}
