package imp.difftest.compare;

/** An engine under test. */
public interface Subject {
  String name();

  /** Runs the case. {@code expected} is there to tell which cases suit the engine. */
  Observation observe(Case test, Observation.Ran expected);
}
