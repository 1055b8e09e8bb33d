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

  /** The engine that this one is the {@link #hurried} form of, or else this one. */
  default EngineUnderTest patient() {
    return this;
  }
}
