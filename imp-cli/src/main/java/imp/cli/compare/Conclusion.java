package imp.cli.compare;

import imp.difftest.compare.Coverage;
import imp.semantics.run.ExitCode;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** The last line and the exit code of a comparison of engines. */
record Conclusion(String line, int exitCode) {
  static final Conclusion INTERRUPTED =
      new Conclusion("interrupted before the comparison was complete", ExitCode.LIMIT);

  /**
   * Says what keeps a comparison from being a pass even if nothing disagrees: it was interrupted,
   * or an engine that the user named never ran.
   */
  static Optional<Conclusion> ifIncomplete(List<Entrant> entrants, Coverage coverage) {
    if (Thread.currentThread().isInterrupted()) {
      return Optional.of(INTERRUPTED);
    }
    String idle =
        entrants.stream()
            .filter(entrant -> !coverage.includes(entrant.engine()))
            .map(entrant -> neverRan(entrant, coverage.whySkipped(entrant.engine())))
            .collect(Collectors.joining("; "));
    if (!idle.isEmpty()) {
      return Optional.of(new Conclusion(idle, ExitCode.BAD_INPUT));
    }
    return coverage.isEmpty()
        ? Optional.of(new Conclusion("no program was compared", ExitCode.BAD_INPUT))
        : Optional.empty();
  }

  private static String neverRan(Entrant entrant, List<String> reasons) {
    return entrant.title()
        + " never ran: "
        + (reasons.isEmpty() ? "no program was tried" : String.join(", or ", reasons));
  }
}
