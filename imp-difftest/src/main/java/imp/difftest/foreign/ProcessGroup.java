package imp.difftest.foreign;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;

/**
 * A command in a process group of its own. The group is killed when the command ends, when this is
 * closed, and when the JVM dies in any way.
 */
final class ProcessGroup implements AutoCloseable {
  /** The launcher sets {@code LC_ALL} for Java, and gives its caller's value in this property. */
  private static final String CALLERS_LC_ALL = "imp.caller.LC_ALL";

  private static final int GRACE_SECONDS = 2;

  /** A search for descendants reads every process of the system, so short runs are spared it. */
  private static final Duration BETWEEN_SEARCHES = Duration.ofMillis(250);

  /** Keeps a signal to our own process group from the supervisor, which has to outlive us. */
  private static final String DETACH =
      """
      if command -v setsid >/dev/null; then exec setsid "$@"; else exec "$@"; fi
      """;

  /**
   * The supervisor runs its arguments as a job, and exits with the job's code. A second job, the
   * killer, waits in {@code read} on a pipe that we never write to. When we close the pipe or die,
   * it kills the first job. It kills both the process and its group, as the group may not exist
   * yet.
   */
  private static final String SUPERVISE =
      """
      exec 3<&0 4>&2 </dev/null 2>/dev/null
      if command -v setsid >/dev/null; then set -- setsid "$@"; else set -m; fi
      "$@" 2>&4 3<&- 4>&- &
      job=$!
      { read -r line <&3; kill -s KILL "$job"; kill -s KILL -- "-$job"; } &
      killer=$!
      wait "$job"
      code=$?
      kill -s KILL -- "-$job"
      kill -s KILL "$killer"
      wait
      exit "$code"
      """;

  private final Process supervisor;

  /** The descendants that were seen, as some may have left the group. */
  private final Set<ProcessHandle> seen = new HashSet<>();

  private long lastSearch = System.nanoTime();

  private ProcessGroup(Process supervisor) {
    this.supervisor = supervisor;
  }

  /** Starts the command with no input, in the environment that the user started us in. */
  static ProcessGroup start(List<String> command, ProcessBuilder.Redirect out, Path err)
      throws IOException {
    List<String> words =
        new ArrayList<>(List.of("sh", "-c", DETACH, "sh", "sh", "-c", SUPERVISE, "sh"));
    words.addAll(command);
    ProcessBuilder builder =
        new ProcessBuilder(words)
            .redirectOutput(out)
            .redirectError(ProcessBuilder.Redirect.appendTo(err.toFile()));
    Optional<String> locale = Optional.ofNullable(System.getProperty(CALLERS_LC_ALL));
    if (locale.equals(Optional.of(""))) {
      builder.environment().remove("LC_ALL");
    } else {
      locale.ifPresent(value -> builder.environment().put("LC_ALL", value));
    }
    return new ProcessGroup(builder.start());
  }

  /** Whether the command ends within this time. */
  boolean endsWithin(int millis) throws InterruptedException {
    boolean ended = supervisor.waitFor(millis, TimeUnit.MILLISECONDS);
    if (!ended && System.nanoTime() - lastSearch > BETWEEN_SEARCHES.toNanos()) {
      supervisor.descendants().forEach(seen::add);
      lastSearch = System.nanoTime();
    }
    return ended;
  }

  /** What the command prints, if that was left to a pipe. */
  InputStream output() {
    return supervisor.getInputStream();
  }

  int exitCode() {
    return supervisor.exitValue();
  }

  /** Waits for the killer even after an interrupt, and then kills whatever else was seen. */
  @Override
  public void close() throws IOException {
    if (supervisor.isAlive()) {
      supervisor.descendants().forEach(seen::add);
    }
    boolean interrupted = Thread.interrupted();
    try {
      supervisor.getOutputStream().close();
      supervisor.waitFor(GRACE_SECONDS, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      interrupted = true;
    } finally {
      supervisor.destroyForcibly();
      seen.forEach(ProcessHandle::destroyForcibly);
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
