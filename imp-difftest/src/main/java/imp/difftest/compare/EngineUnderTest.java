package imp.difftest.compare;

/** An engine under test. */
public interface EngineUnderTest {
  String name();

  /** Runs the case. {@code expected} is there to tell which cases suit the engine. */
  Observation observe(TestCase test, Observation.Ran expected);

  /** The same, and the listener hears of the run if the engine is one that reports. */
  default Observation observe(TestCase test, Observation.Ran expected, JitListener listener) {
    return observe(test, expected);
  }

  /** This engine with a time-out so short that a hang has to be confirmed, if it has such a one. */
  default EngineUnderTest hurried() {
    return this;
  }

  /** The {@link #hurried} engine with several times as long, which a slow run seldom needs. */
  default EngineUnderTest lenient() {
    return hurried();
  }

  /** The engine that this one is a form of, with a shorter time-out, or else this one. */
  default EngineUnderTest patient() {
    return this;
  }
}
