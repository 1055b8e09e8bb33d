package imp.opt.passes;

import imp.semantics.run.Limits;
import java.util.HashSet;
import java.util.OptionalInt;
import java.util.Set;

/**
 * What an optimised program must keep, besides its output, its choices and its way of ending.
 *
 * @param live the variables whose final values matter
 * @param liveAtStops those that matter when the run goes wrong or hits a limit
 * @param countsFuel whether fuel must run out in the same state
 * @param maxBits the size limit, if the program must keep within it wherever the original does
 * @param arrayInputs the variables that may hold an array when the run starts. The optimised
 *     program is right only for runs in which all others start as integers.
 */
public record Observables(
    Set<String> live,
    Set<String> liveAtStops,
    boolean countsFuel,
    OptionalInt maxBits,
    Set<String> arrayInputs) {
  /** A goal for runs whose inputs are all integers. */
  public Observables(
      Set<String> live, Set<String> liveAtStops, boolean countsFuel, OptionalInt maxBits) {
    this(live, liveAtStops, countsFuel, maxBits, Set.of());
  }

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

  /** The same goal, for runs in which these variables too may start as arrays. */
  public Observables withArrayInputs(Set<String> names) {
    Set<String> all = new HashSet<>(arrayInputs);
    all.addAll(names);
    return new Observables(live, liveAtStops, countsFuel, maxBits, Set.copyOf(all));
  }
}
