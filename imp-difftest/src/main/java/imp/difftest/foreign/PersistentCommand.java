package imp.difftest.foreign;

import imp.difftest.compare.CannotTest;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.locks.ReentrantLock;

/**
 * A user's command that starts once, reads one file name a line, and ends each answer with a line
 * that holds a full stop. It is started again after it has crashed, hung or flooded its output.
 */
public final class PersistentCommand implements Command {
  private final String line;
  private final ReentrantLock lock = new ReentrantLock();
  private Optional<Conversation> running = Optional.empty();

  /** How long the last first answer took, which a new process may take on top of its time-out. */
  private Duration startUp = Duration.ZERO;

  public PersistentCommand(String line) {
    if (line.contains(ShellLine.FILE)) {
      throw new CannotTest(
          "with --persistent the command has no {}, as it reads file names on standard input");
    }
    this.line = line;
  }

  @Override
  public Answer ask(Question question, Duration timeout) throws IOException, InterruptedException {
    lock.lockInterruptibly();
    try {
      if (running.isPresent() && !running.get().isReady()) {
        stop();
      }
      boolean isNew = running.isEmpty();
      if (isNew) {
        running = Optional.of(Conversation.start(line));
      }
      Answer answer =
          running.get().ask(question, isNew ? timeout.plus(startUp.multipliedBy(2)) : timeout);
      if (answer.ending() != Ending.ANSWERED) {
        stop();
        return Answer.none(answer.ending(), timeout);
      } else if (isNew) {
        startUp = answer.time();
      }
      return answer;
    } catch (IOException | InterruptedException e) {
      stop();
      throw e;
    } finally {
      lock.unlock();
    }
  }

  @Override
  public void close() {
    lock.lock();
    try {
      stop();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      lock.unlock();
    }
  }

  private void stop() throws IOException {
    Optional<Conversation> last = running;
    running = Optional.empty();
    if (last.isPresent()) {
      last.get().close();
    }
  }
}
