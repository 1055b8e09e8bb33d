package imp.jit.range;

import java.util.List;

/** A test that a register is at least, or at most, a bound. The bound is 0, -2^k or 2^k - 1. */
public record Guard(int register, boolean isUpper, long bound) {
  /** Adds the guards that take a register from what is known of it to what is wanted. */
  static void collect(int register, Range known, Range wanted, List<Guard> guards) {
    if (known.min() < wanted.min()) {
      guards.add(new Guard(register, false, wanted.min()));
    }
    if (known.max() > wanted.max()) {
      guards.add(new Guard(register, true, wanted.max()));
    }
  }
}
