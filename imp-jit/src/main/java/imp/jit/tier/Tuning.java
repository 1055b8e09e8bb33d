package imp.jit.tier;

import imp.vm.machine.Machine;

/**
 * The thresholds of the JIT. They change no result. Tests lower them so that small programs cross
 * them.
 *
 * @param methodBytes the most bytecode that the statements of one method may take
 * @param slice the turns of loops between two pulses. At the first pulse a run is hot.
 * @param visits how often a hot run must reach a region before {@code auto} compiles it. For a loop
 *     they must all fall between two pulses.
 */
public record Tuning(int methodBytes, int slice, int visits) {
  /** With its prologue and epilogue, a method stays below HotSpot's limit of 8,000 bytes. */
  public static final Tuning DEFAULT = new Tuning(7000, Machine.SLICE, 20);

  /** A run that has settled in compiled code gets slices up to this many times as long. */
  static final int MAX_STRETCH = 32;

  public int longestSlice() {
    return slice * MAX_STRETCH;
  }
}
