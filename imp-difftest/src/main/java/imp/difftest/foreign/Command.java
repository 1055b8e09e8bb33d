package imp.difftest.foreign;

import java.io.IOException;
import java.time.Duration;

/** A way to put programs to somebody else's engine. It may be used by several threads. */
public interface Command extends AutoCloseable {
  /** The most that an engine may print for one program, in bytes. */
  int MAX_OUTPUT = 64 << 20;

  /** A file for the engine, and what the program in it may read. */
  record Question(String fileName, String contents, String stdin) {}

  /** How the engine ended its work on a file. */
  enum Ending {
    ANSWERED,
    HUNG,
    FLOODED
  }

  /** What came back. Only an engine that answered has an exit code and texts. */
  record Answer(Ending ending, int exitCode, String out, String err, Duration time) {
    static Answer none(Ending ending, Duration time) {
      return new Answer(ending, 0, "", "", time);
    }
  }

  Answer ask(Question question, Duration timeout) throws IOException, InterruptedException;

  /** Ends whatever is still running. */
  @Override
  default void close() {}
}
