package imp.vm.heap;

import imp.semantics.run.ArrayStops;
import imp.semantics.run.Reason;
import imp.semantics.run.RunEnvironment;
import imp.semantics.run.Stop;
import imp.semantics.value.Value;
import imp.vm.number.Boxes;
import java.math.BigInteger;
import java.util.Optional;

/**
 * The operations on arrays of one run, on {@link Boxes} of any kind. Each either does its work or
 * throws a {@link Stop} at {@code at} and changes nothing.
 */
public final class Heap {
  /** The clock is read after so many cells have been made. */
  private static final int CELLS_PER_POLL = 1 << 20;

  private final RunEnvironment environment;
  private final int maxCells;
  private long cellsSincePoll;

  public Heap(RunEnvironment environment, int maxCells) {
    this.environment = environment;
    this.maxCells = maxCells;
  }

  public static Value valueOf(Object box) {
    return box instanceof Value value ? value : new Value.Int(Boxes.integer(box));
  }

  public Cells newArray(Object size, int at) {
    if (size instanceof Long word) {
      return newArray(word.longValue(), at);
    }
    BigInteger huge = integer(size, at);
    throw huge.signum() < 0 ? ArrayStops.negativeSize(huge, at) : new Stop(Reason.Limit.CELLS, at);
  }

  public Cells newArray(long size, int at) {
    if (!allows(size)) {
      throw size < 0
          ? ArrayStops.negativeSize(BigInteger.valueOf(size), at)
          : new Stop(Reason.Limit.CELLS, at);
    }
    cellsSincePoll += size;
    if (cellsSincePoll > CELLS_PER_POLL) {
      environment.poll(at);
      cellsSincePoll = 0;
    }
    return newSmallArray((int) size);
  }

  public boolean allows(long size) {
    return 0 <= size && size <= maxCells;
  }

  /** An array of a size that is {@link #allows allowed}, with no look at the clock. */
  public static Cells newSmallArray(int size) {
    return new Cells(size, Optional.empty());
  }

  public static Cells newOpenArray() {
    return new Cells(0, Optional.of(new SparseCells()));
  }

  public static int length(Object array, int at) {
    if (cells(array, at).isOpen()) {
      throw new Stop(Reason.Fault.NO_LENGTH, at);
    }
    return ((Cells) array).length();
  }

  public static Object load(Object array, Object index, int at) {
    Cells cells = cells(array, at);
    long place = Boxes.word(index);
    return cells.isDense(place) ? cells.box((int) place) : sparse(cells, index, at).get(index);
  }

  public void store(Object array, Object index, Object value, int at) {
    Cells cells = cells(array, at);
    long place = Boxes.word(index);
    if (cells.isDense(place)) {
      cells.set((int) place, value);
    } else if (!sparse(cells, index, at).set(cells, index, value, maxCells)) {
      throw new Stop(Reason.Limit.CELLS, at);
    }
  }

  private static SparseCells sparse(Cells cells, Object index, int at) {
    if (!cells.isOpen() || !Boxes.isInteger(index)) {
      throw ArrayStops.outOfBounds(integer(index, at), cells.length(), at);
    }
    return cells.sparse();
  }

  private static Cells cells(Object array, int at) {
    if (array instanceof Cells cells) {
      return cells;
    }
    throw new Stop(Reason.Fault.NOT_AN_ARRAY, at, Boxes.kind(array));
  }

  private static BigInteger integer(Object box, int at) {
    if (!Boxes.isInteger(box)) {
      throw new Stop(Reason.Fault.NOT_A_NUMBER, at, Boxes.kind(box));
    }
    return Boxes.integer(box);
  }
}
