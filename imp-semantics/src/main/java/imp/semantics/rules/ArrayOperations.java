package imp.semantics.rules;

import imp.semantics.run.ArrayStops;
import imp.semantics.run.Reason;
import imp.semantics.run.Stop;
import imp.semantics.value.HeapArray;
import imp.semantics.value.Value;
import java.math.BigInteger;

/** What the operations on arrays mean. Each checks its operands from left to right. */
public final class ArrayOperations {
  private final int maxCells;

  ArrayOperations(int maxCells) {
    this.maxCells = maxCells;
  }

  /** A new array of zeros. */
  public Value create(Value size, int at) {
    BigInteger length = Arithmetic.integer(size, at);
    if (length.signum() < 0) {
      throw ArrayStops.negativeSize(length, at);
    }
    if (length.compareTo(BigInteger.valueOf(maxCells)) > 0) {
      throw new Stop(Reason.Limit.CELLS, at);
    }
    return HeapArray.zeros(length.intValue());
  }

  public Value createOpen() {
    return HeapArray.open();
  }

  public Value load(Value array, Value index, int at) {
    HeapArray cells = array(array, at);
    return cells.get(index(cells, index, at));
  }

  public void store(Value array, Value index, Value value, int at) {
    HeapArray cells = array(array, at);
    BigInteger i = index(cells, index, at);
    boolean grows = cells.isOpen() && cells.get(i).equals(Value.ZERO) && !value.equals(Value.ZERO);
    if (grows && cells.size() >= maxCells) {
      throw new Stop(Reason.Limit.CELLS, at);
    }
    cells.set(i, value);
  }

  public Value length(Value array, int at) {
    HeapArray cells = array(array, at);
    if (cells.isOpen()) {
      throw new Stop(Reason.Fault.NO_LENGTH, at);
    }
    return Value.of(cells.length());
  }

  private static HeapArray array(Value value, int at) {
    if (value instanceof HeapArray array) {
      return array;
    }
    throw new Stop(Reason.Fault.NOT_AN_ARRAY, at, value.kind());
  }

  private static BigInteger index(HeapArray array, Value value, int at) {
    BigInteger index = Arithmetic.integer(value, at);
    if (!array.isOpen()
        && (index.signum() < 0 || index.compareTo(BigInteger.valueOf(array.length())) >= 0)) {
      throw ArrayStops.outOfBounds(index, array.length(), at);
    }
    return index;
  }
}
