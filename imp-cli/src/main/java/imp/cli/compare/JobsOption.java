package imp.cli.compare;

import imp.cli.io.Failure;
import picocli.CommandLine.Option;

/** The option that says how much is done at once. */
final class JobsOption {
  private static final int MAX_JOBS = 1024;

  @Option(
      names = "--jobs",
      paramLabel = "N",
      description = "How many threads (default: one for each core).")
  int jobs = Runtime.getRuntime().availableProcessors();

  int count() {
    if (jobs < 1 || jobs > MAX_JOBS) {
      throw Failure.badInput("--jobs must be from 1 to " + MAX_JOBS);
    }
    return jobs;
  }

  /** The threads for each of several engines that are tested side by side. */
  int each(int engines) {
    return Math.max(1, count() / engines);
  }
}
