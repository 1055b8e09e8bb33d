package imp.semantics.value;

import java.math.BigInteger;
import java.util.List;

/**
 * Goes through the cells of an array in order: all of them, or those of an open one that are not 0.
 */
final class Cells {
  private final ArrayValue array;
  private final List<BigInteger> usedIndices;
  private final int count;
  private int taken;

  Cells(ArrayValue array) {
    this.array = array;
    this.usedIndices = array.isOpen() ? array.usedIndices() : List.of();
    this.count = array.isOpen() ? usedIndices.size() : array.length();
  }

  ArrayValue array() {
    return array;
  }

  int taken() {
    return taken;
  }

  int left() {
    return count - taken;
  }

  BigInteger nextIndex() {
    int position = taken++;
    return array.isOpen() ? usedIndices.get(position) : BigInteger.valueOf(position);
  }
}
