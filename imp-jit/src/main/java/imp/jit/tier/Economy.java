package imp.jit.tier;

/**
 * How hard a compilation tries to keep one method small. Each step gives up some speed, and is
 * tried only if the one before came out too large.
 */
enum Economy {
  NONE,
  /** A third as much is inlined. */
  LESS_INLINING,
  /** Nothing is inlined. */
  NO_INLINING,
  /** All side exits share the code that saves values. */
  SHARED_EXITS,
  /** The variables are kept in their slots, if they have any. */
  SLOTS;

  /** How many statements may be inlined. */
  int inlining() {
    return this == NONE ? 240 : this == LESS_INLINING ? 80 : 0;
  }

  /** The step to try after this one. Less inlining cannot help a method that has had none. */
  Economy next(boolean hasInlined) {
    return switch (this) {
      case NONE -> hasInlined ? LESS_INLINING : SHARED_EXITS;
      case LESS_INLINING -> hasInlined ? NO_INLINING : SHARED_EXITS;
      case NO_INLINING -> SHARED_EXITS;
      case SHARED_EXITS, SLOTS -> SLOTS;
    };
  }

  boolean savesAll() {
    return this == SHARED_EXITS;
  }
}
