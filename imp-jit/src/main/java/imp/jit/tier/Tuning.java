package imp.jit.tier;

import imp.jit.ir.GraphListener;
import imp.vm.machine.Machine;

/**
 * The thresholds of the JIT. They change no result. Tests lower them so that small programs cross
 * them.
 *
 * @param methodBytes the most bytecode that one method may have
 * @param slice the turns of loops that are interpreted between two pulses. At the first pulse a run
 *     is hot. Compiled code gets a multiple of this at each entry.
 * @param window how many statements are profiled at a time
 * @param patience how many pulses a hot loop waits for each loop around it to be compiled instead,
 *     and how many failed guesses in a row are put up with
 * @param listener sees each graph
 */
public record Tuning(int methodBytes, int slice, int window, int patience, GraphListener listener) {
  /** HotSpot compiles no method of over 8,000 bytes. */
  public static final Tuning DEFAULT = new Tuning(8000, Machine.SLICE, 1200, 2);

  public Tuning(int methodBytes, int slice, int window, int patience) {
    this(methodBytes, slice, window, patience, GraphListener.NONE);
  }

  public Tuning withListener(GraphListener other) {
    return new Tuning(methodBytes, slice, window, patience, other);
  }
}
