package imp.semantics.run;

/** A program made ready to run in one particular way. It may be run again, and from any thread. */
@FunctionalInterface
public interface Engine {
  Outcome run(Request request);
}
