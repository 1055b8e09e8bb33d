package imp.cli.io;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Pipe;
import java.util.List;
import java.util.Optional;

/**
 * Recognises a write to a pipe that nobody reads. Java gives no error number for it, only the
 * system's message, which is in the user's language.
 */
final class ClosedPipe {
  /** The English messages of Unix and of Windows. */
  private static final List<String> KNOWN =
      List.of("Broken pipe", "The pipe is being closed", "The pipe has been ended");

  private ClosedPipe() {}

  static boolean isReportedBy(String message) {
    return KNOWN.stream().anyMatch(message::contains)
        || localMessage().filter(message::contains).isPresent();
  }

  /** Breaks a pipe of our own, to see what the system says. */
  private static Optional<String> localMessage() {
    // A channel refuses a thread that has been interrupted.
    boolean interrupted = Thread.interrupted();
    try {
      Pipe pipe = Pipe.open();
      try (Pipe.SinkChannel sink = pipe.sink()) {
        pipe.source().close();
        return failureToWrite(sink);
      }
    } catch (IOException noPipe) {
      return Optional.empty();
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private static Optional<String> failureToWrite(Pipe.SinkChannel sink) {
    try {
      sink.write(ByteBuffer.allocate(1));
      return Optional.empty();
    } catch (IOException e) {
      return Optional.ofNullable(e.getMessage());
    }
  }
}
