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
}
