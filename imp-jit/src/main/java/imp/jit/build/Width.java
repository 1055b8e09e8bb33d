package imp.jit.build;

import imp.jit.profile.ValueProfile;

/** How much room the values of a variable or an expression are expected to need. */
enum Width {
  /** A {@code long}. */
  WORD,
  /** Up to 128 bits, in several {@code long}s. */
  WIDE,
  /** Any size. Such a value stays in a slot, where the machine's arithmetic works on it. */
  BIG;

  static final int WIDE_BITS = 128;

  static Width of(int bits, boolean negative) {
    return bits < Long.SIZE ? WORD : bits + (negative ? 1 : 0) <= WIDE_BITS ? WIDE : BIG;
  }

  static Width of(ValueProfile profile) {
    return of(profile.bits(), profile.wasNegative());
  }

  Width max(Width other) {
    return compareTo(other) >= 0 ? this : other;
  }
}
