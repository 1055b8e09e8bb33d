package imp.difftest.foreign;

import imp.frontend.text.Decoding;
import java.io.ByteArrayOutputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;

/** One process of a {@link PersistentCommand}. */
final class Conversation implements AutoCloseable {
  private static final int POLL_MILLIS = 20;

  /** How many file names may be unread. They must fit a pipe, or else writing one would block. */
  private static final int NAME_LIMIT = 100;

  /** What ends a piece of the process's output. */
  private enum End {
    FULL_STOP,
    CLOSED,
    TOO_LONG
  }

  private record Piece(String text, End end) {}

  private final Workspace workspace;
  private final RandomAccessFile names;
  private final ProcessGroup group;
  private final Path err;
  private final BlockingQueue<Piece> pieces = new ArrayBlockingQueue<>(1);
  private final Thread listener = new Thread(this::listen, "imp-engine-output");
  private final FileInputStream unread;
  private boolean hasEnded;

  private Conversation(Workspace workspace, Path pipe, String line) throws IOException {
    this.workspace = workspace;
    err = pipe.resolveSibling("stderr");
    // Opened for reading too, a named pipe does not wait for its other end.
    names = new RandomAccessFile(pipe.toFile(), "rw");
    unread = new FileInputStream(names.getFD());
    group =
        ProcessGroup.start(
            List.of("sh", "-c", "exec <\"$1\"; shift; " + line, "sh", pipe.toString()),
            ProcessBuilder.Redirect.PIPE,
            err);
  }

  /** The names go through a named pipe, as the group's own input is what keeps it alive. */
  static Conversation start(String line) throws IOException, InterruptedException {
    Workspace workspace = Workspace.create();
    try {
      Path pipe = workspace.directory().resolve("names");
      if (new ProcessBuilder("mkfifo", pipe.toString()).start().waitFor() != 0) {
        throw new IOException("mkfifo cannot make " + pipe);
      }
      Conversation conversation = new Conversation(workspace, pipe, line);
      conversation.listener.setDaemon(true);
      conversation.listener.start();
      return conversation;
    } catch (IOException | InterruptedException e) {
      workspace.close();
      throw e;
    }
  }

  /** Whether the process is there, reads what it is sent, and has said nothing out of turn. */
  boolean isReady() throws IOException {
    return !hasEnded && pieces.isEmpty() && unread.available() < NAME_LIMIT;
  }

  Command.Answer ask(Command.Question question, Duration timeout)
      throws IOException, InterruptedException {
    Path file = workspace.write(question);
    if (Files.size(err) > 0) {
      Files.write(err, new byte[0]);
    }
    long started = System.nanoTime();
    names.write((file + "\n").getBytes(StandardCharsets.UTF_8));
    Optional<Piece> piece = Optional.empty();
    while (true) {
      if (piece.isEmpty()) {
        piece = Optional.ofNullable(pieces.poll(POLL_MILLIS, TimeUnit.MILLISECONDS));
      }
      Duration time = Duration.ofNanos(System.nanoTime() - started);
      Optional<End> end = piece.map(Piece::end);
      if (end.equals(Optional.of(End.TOO_LONG)) || Files.size(err) > Command.MAX_OUTPUT) {
        return Command.Answer.none(Command.Ending.FLOODED, timeout);
      }
      hasEnded = end.equals(Optional.of(End.CLOSED));
      if (piece.isPresent() && (!hasEnded || group.endsWithin(POLL_MILLIS))) {
        int exitCode = hasEnded ? group.exitCode() : 0;
        return new Command.Answer(
            Command.Ending.ANSWERED, exitCode, piece.get().text(), Workspace.read(err), time);
      } else if (time.compareTo(timeout) > 0) {
        return Command.Answer.none(Command.Ending.HUNG, timeout);
      }
    }
  }

  private void listen() {
    try (InputStream in = group.output()) {
      ByteArrayOutputStream text = new ByteArrayOutputStream();
      byte[] chunk = new byte[8192];
      // The current line's first two characters, not counting blanks.
      StringBuilder line = new StringBuilder();
      for (int length = in.read(chunk); length >= 0; length = in.read(chunk)) {
        int from = 0;
        for (int i = 0; i < length; i++) {
          if (chunk[i] == '\n') {
            if (line.length() == 1 && line.charAt(0) == '.') {
              text.write(chunk, from, i - from);
              from = i + 1;
              String answer = Decoding.decode(text.toByteArray());
              pieces.put(new Piece(answer.substring(0, answer.lastIndexOf('.')), End.FULL_STOP));
              text.reset();
            }
            line.setLength(0);
          } else if (line.length() < 2 && chunk[i] != ' ' && chunk[i] != '\r') {
            line.append((char) chunk[i]);
          }
        }
        text.write(chunk, from, length - from);
        if (text.size() > Command.MAX_OUTPUT) {
          pieces.put(new Piece("", End.TOO_LONG));
          return;
        }
      }
      pieces.put(new Piece(Decoding.decode(text.toByteArray()), End.CLOSED));
    } catch (IOException | InterruptedException e) {
      // The conversation has been closed.
    }
  }

  @Override
  public void close() throws IOException {
    try (workspace;
        names) {
      listener.interrupt();
      group.close();
    }
  }
}
