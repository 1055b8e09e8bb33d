package imp.opt.passes;

import imp.semantics.run.Limits;
import java.util.OptionalInt;
import java.util.Set;

/**
 * What an optimised program must keep, besides its output, its choices and its way of ending.
 *
 * @param live the variables whose final values matter
 * @param liveAtStops those that matter when the run goes wrong or hits a limit
 * @param countsFuel whether fuel must run out in the same state
 * @param maxBits the size limit, if the program must keep within it wherever the original does
 */
public record Observables(
    Set<String> live, Set<String> liveAtStops, boolean countsFuel, OptionalInt maxBits) {
  /** The papers' goal, which speaks only of runs that terminate. */
  public static Observables atEnd(Set<String> live) {
    return new Observables(live, Set.of(), false, OptionalInt.empty());
  }

  /** The goal of a run that shows these variables, however it ends. */
  public static Observables ofRun(Set<String> shown, Limits limits) {
    // Any lower size limit is safe to assume. With this one, similar runs share their code.
    return new Observables(
        shown, shown, limits.hasFuel(), OptionalInt.of(Integer.highestOneBit(limits.maxBits())));
  }
}
