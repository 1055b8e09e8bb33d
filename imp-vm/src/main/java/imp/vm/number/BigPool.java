package imp.vm.number;

import java.util.Arrays;

/**
 * The {@link MutableBigInteger} values of one run, known by number. Storing a number costs less
 * than storing a reference, which the garbage collector must be told of. The last one freed is the
 * next one taken, while it is still in the cache.
 */
final class BigPool {
  /** No value has this number. */
  static final int NONE = 0;

  /** Free values beyond this many give up their buffers. */
  private static final int SPARE_BUFFERS = 8;

  private MutableBigInteger[] values = new MutableBigInteger[8];
  private int count = 1;
  private int[] free = new int[values.length];
  private int freeCount;

  MutableBigInteger get(int number) {
    return values[number];
  }

  /** The number of a value that has no owner. */
  int take() {
    return freeCount > 0 ? free[--freeCount] : add();
  }

  void giveBack(int number) {
    if (freeCount >= SPARE_BUFFERS) {
      values[free[freeCount - SPARE_BUFFERS]].trim(0);
    }
    free[freeCount++] = number;
  }

  private int add() {
    if (count == values.length) {
      values = Arrays.copyOf(values, 2 * count);
      free = Arrays.copyOf(free, 2 * count);
    }
    values[count] = new MutableBigInteger();
    return count++;
  }
}
