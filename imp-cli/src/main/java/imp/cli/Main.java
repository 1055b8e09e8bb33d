package imp.cli;

import imp.frontend.tree.DeepStack;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** The entry point of the process. */
public final class Main {
  /** How long Ctrl-C waits for the command to show its state. */
  private static final int GRACE_SECONDS = 10;

  private Main() {}

  public static void main(String[] args) {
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
              int exitCode = Cli.execute(args, terminal);
              finished.countDown();
              System.exit(exitCode);
            });
    worker.setDaemon(false);
    Runtime.getRuntime().addShutdownHook(new Thread(() -> interrupt(worker, finished)));
    worker.start();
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
