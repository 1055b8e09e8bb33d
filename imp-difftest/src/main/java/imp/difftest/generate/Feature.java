package imp.difftest.generate;

import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;

/** The parts of the language that a generated program may use. */
public enum Feature {
  /** The papers' language: skip, assignment, sequence, if, while, +, less-than, and, not. */
  CORE,
  /** The other operators, and negative literals. */
  ARITH,
  /** The other comparisons, boolean {@code or}, {@code true} and {@code false}. */
  COMPARE,
  /** {@code read} and {@code print}. */
  IO,
  /** {@code or} between commands. */
  CHOICE,
  /** {@code repeat}, {@code break}, {@code continue} and {@code diverge}. */
  JUMPS,
  /** {@code assert}. */
  ASSERT,

  /** Procedures and recursion. Like {@link #ARRAYS}, it brings the sugar and all operators. */
  PROCS,

  /** Sized and open arrays. */
  ARRAYS;

  /** The features of programs that have one scope, and only integers in it. */
  public static Set<Feature> scalar() {
    return EnumSet.range(CORE, ASSERT);
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
