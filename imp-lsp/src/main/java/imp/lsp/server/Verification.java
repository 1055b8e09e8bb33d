package imp.lsp.server;

import imp.lsp.analysis.Problem;
import imp.semantics.run.ExitCode;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * A run of {@code imp verify} on one version of a document. It is a process of its own, so that it
 * can be ended at once, and the solver cannot take the server down.
 */
final class Verification {
  private static final Pattern VERDICT =
      Pattern.compile("(?m)^[^\\s:]*:(\\d+):(\\d+): (.*(?:\\n  .*)*)");

  private final Document document;
  private final Process process;

  Verification(List<String> command, Document document) throws IOException {
    this.document = document;
    process = new ProcessBuilder(command).redirectErrorStream(true).start();
  }

  void cancel() {
    process.destroyForcibly();
  }

  /**
   * Waits for what could not be proved. A verifier that ends with no verdict has checked nothing,
   * and that is said too.
   */
  List<Problem> problems() throws IOException, InterruptedException {
    try (OutputStream in = process.getOutputStream()) {
      in.write(document.text().getBytes(StandardCharsets.UTF_8));
    }
    String report = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    int exitCode = process.waitFor();
    List<Problem> problems = new ArrayList<>();
    for (MatchResult verdict : VERDICT.matcher(report).results().toList()) {
      int at =
          document.offset(Integer.parseInt(verdict.group(1)), Integer.parseInt(verdict.group(2)));
      String message = verdict.group(3);
      if (message.startsWith("refuted: ") || message.startsWith("unknown: ")) {
        problems.add(
            new Problem(
                at,
                message.startsWith("refuted: ") ? Problem.Severity.ERROR : Problem.Severity.WARNING,
                message.replace("\n  ", "\n")));
      } else if (exitCode == ExitCode.BAD_INPUT && !message.startsWith("warning: ")) {
        problems.add(
            new Problem(
                at,
                Problem.Severity.WARNING,
                "not verified: " + message.lines().findFirst().orElse("")));
      }
    }
    if (problems.isEmpty() && exitCode != ExitCode.OK) {
      problems.add(
          new Problem(
              0,
              Problem.Severity.WARNING,
              "not verified: " + report.strip().lines().findFirst().orElse("the verifier failed")));
    }
    return problems;
  }
}
