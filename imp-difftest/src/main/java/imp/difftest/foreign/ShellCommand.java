package imp.difftest.foreign;

import imp.difftest.compare.CannotTest;
import imp.frontend.text.SafeText;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;

/**
 * A user's command line with {@code {}} for a file, run once for each program. The file's name
 * reaches the shell as an argument, and is never part of the line that it parses.
 */
public final class ShellCommand implements Command {
  private static final int POLL_MILLIS = 50;

  /** The shell variable for the file. Unlike {@code $1}, it is the same in a shell function. */
  private static final String FILE = "imp_program_file";

  private final String script;

  public ShellCommand(String line) {
    if (!line.contains(ShellLine.FILE)) {
      throw new CannotTest(
          "the command " + SafeText.quoted(line) + " needs {} where the file goes");
    }
    this.script =
        "unset %s; %s=$1; exec <\"$1.in\"; %s"
            .formatted(FILE, FILE, ShellLine.withVariable(line, ShellLine.FILE, FILE));
  }

  @Override
  public Answer ask(Question question, Duration timeout) throws IOException, InterruptedException {
    try (Workspace workspace = Workspace.create()) {
      Path file = workspace.write(question);
      Path out = file.resolveSibling("stdout");
      Path err = file.resolveSibling("stderr");
      long started = System.nanoTime();
      int exitCode;
      try (ProcessGroup group =
          ProcessGroup.start(
              List.of("sh", "-c", script, "sh", file.toString()), Redirect.to(out.toFile()), err)) {
        boolean ended = false;
        while (!ended) {
          ended = group.endsWithin(POLL_MILLIS);
          if (Files.size(out) + Files.size(err) > MAX_OUTPUT) {
            return Answer.none(Ending.FLOODED, timeout);
          } else if (!ended && System.nanoTime() - started > timeout.toNanos()) {
            return Answer.none(Ending.HUNG, timeout);
          }
        }
        exitCode = group.exitCode();
      }
      Duration time = Duration.ofNanos(System.nanoTime() - started);
      return new Answer(Ending.ANSWERED, exitCode, Workspace.read(out), Workspace.read(err), time);
    }
  }
}
