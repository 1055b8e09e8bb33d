package imp.vm.number;

import java.util.Arrays;

/**
 * The {@link MutableBigInteger} values of one run that have no owner. The last one freed is the
 * next one taken, while it is still in the cache.
 */
final class BigPool {
  /** Free values beyond this many give up their buffers. */
  private static final int SPARE_BUFFERS = 8;

  private MutableBigInteger[] free = new MutableBigInteger[8];
  private int freeCount;

  /** A value that has no owner. */
  MutableBigInteger take() {
    return freeCount > 0 ? free[--freeCount] : new MutableBigInteger();
  }

  void giveBack(MutableBigInteger value) {
    if (freeCount >= SPARE_BUFFERS) {
      free[freeCount - SPARE_BUFFERS].trim(0);
    }
    if (freeCount == free.length) {
      free = Arrays.copyOf(free, 2 * freeCount);
    }
    free[freeCount++] = value;
  }
}
