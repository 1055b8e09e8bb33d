package imp.cli.compare;

import imp.difftest.compare.Coverage;
import imp.difftest.compare.EngineUnderTest;
import imp.difftest.foreign.ForeignEngine;
import imp.semantics.run.ExitCode;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** The last line and the exit code of a comparison of engines. */
record Conclusion(String line, int exitCode) {
  /**
   * Says what keeps a comparison from being a pass even if nothing disagrees: it was interrupted,
   * or an engine that the user named never ran.
   */
  static Optional<Conclusion> ifIncomplete(
      List<? extends EngineUnderTest> engines, Coverage coverage) {
    if (Thread.currentThread().isInterrupted()) {
      return Optional.of(
          new Conclusion("interrupted before the comparison was complete", ExitCode.LIMIT));
    }
    String idle =
        engines.stream()
            .filter(ForeignEngine.class::isInstance)
            .map(ForeignEngine.class::cast)
            .filter(engine -> !coverage.includes(engine))
            .map(engine -> neverRan(engine, coverage.whySkipped(engine)))
            .collect(Collectors.joining("; "));
    if (!idle.isEmpty()) {
      return Optional.of(new Conclusion(idle, ExitCode.BAD_INPUT));
    }
    return coverage.isEmpty()
        ? Optional.of(new Conclusion("no program was compared", ExitCode.BAD_INPUT))
        : Optional.empty();
  }

  private static String neverRan(ForeignEngine engine, List<String> reasons) {
    return engine.title()
        + " never ran: "
        + (reasons.isEmpty() ? "no program was tried" : String.join(", or ", reasons));
  }
}
