package imp.cli.io;

import imp.frontend.core.DeepStack;
import imp.semantics.run.ExitCode;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.IntSupplier;
import java.util.function.ToIntFunction;

/** Runs a command as the whole of a process. */
public final class ProcessRunner {
  /** How long Ctrl-C waits for the command to show its state. */
  private static final int GRACE_SECONDS = 10;

  private ProcessRunner() {}

  /**
   * Starts the command on the standard streams. The process exits with its result, and a signal
   * interrupts it.
   */
  public static void exitWith(ToIntFunction<Terminal> command) {
    Terminal terminal =
        new Terminal(
            System.in,
            new FileOutputStream(FileDescriptor.out),
            new FileOutputStream(FileDescriptor.err),
            Boolean.getBoolean("imp.terminal"));
    CountDownLatch finished = new CountDownLatch(1);
    Thread worker =
        new DeepStack(
            () -> {
              int exitCode = command.applyAsInt(terminal);
              finished.countDown();
              System.exit(exitCode);
            });
    worker.setDaemon(false);
    Runtime.getRuntime().addShutdownHook(new Thread(() -> interrupt(worker, finished)));
    worker.start();
  }

  /** Turns each failure of the command into a message and an exit code. */
  public static int guard(Terminal terminal, IntSupplier command) {
    try {
      try {
        return command.getAsInt();
      } finally {
        terminal.finish();
      }
    } catch (Failure e) {
      terminal.error(e.text());
      return e.exitCode();
    } catch (UncheckedIOException e) {
      String cause = String.valueOf(e.getMessage());
      if (ClosedPipe.isReportedBy(cause)) {
        return ExitCode.CLOSED_PIPE;
      }
      terminal.error("imp: input or output failed: " + cause.replaceFirst("^java\\S+: ", ""));
      return ExitCode.BAD_INPUT;
    } catch (OutOfMemoryError e) {
      terminal.error(
          "imp: out of memory; -Xmx8g, say, for java or in IMP_JAVA_OPTS, raises the limit");
      return ExitCode.LIMIT;
    } catch (RuntimeException | Error e) {
      StringWriter trace = new StringWriter();
      e.printStackTrace(new PrintWriter(trace));
      terminal.error("imp: this is a bug in imp; please report it\n" + trace);
      return ExitCode.BUG;
    }
  }

  private static void interrupt(Thread worker, CountDownLatch finished) {
    worker.interrupt();
    try {
      finished.await(GRACE_SECONDS, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
