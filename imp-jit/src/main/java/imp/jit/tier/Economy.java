package imp.jit.tier;

/**
 * How hard a compilation tries to keep one method small. Each step gives up some speed, and is
 * tried only if the one before came out too large.
 */
enum Economy {
  NONE,
  /** Nothing is inlined. */
  NO_INLINING,
  /** All side exits share the code that saves values. */
  SHARED_EXITS,
  /** The variables are kept in their slots, if they have any. */
  SLOTS;

  boolean inlines() {
    return this == NONE;
  }

  boolean savesAll() {
    return this == SHARED_EXITS;
  }
}
