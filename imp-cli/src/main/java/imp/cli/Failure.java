package imp.cli;

import imp.frontend.run.ExitCode;
import imp.frontend.text.Source;
import imp.frontend.text.SourceException;
import imp.frontend.text.Visible;

/** Ends a command with a message on standard error, and no stack trace. */
final class Failure extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final String text;
  private final int exitCode;

  Failure(String text, int exitCode) {
    super(text);
    this.text = text;
    this.exitCode = exitCode;
  }

  static Failure badInput(String message) {
    return new Failure("imp: " + Visible.of(message), ExitCode.BAD_INPUT);
  }

  static Failure at(Source source, SourceException cause) {
    return new Failure(cause.describe(source), ExitCode.BAD_INPUT);
  }

  String text() {
    return text;
  }

  int exitCode() {
    return exitCode;
  }
}
