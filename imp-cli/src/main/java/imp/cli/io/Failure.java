package imp.cli.io;

import imp.frontend.text.SafeText;
import imp.frontend.text.Source;
import imp.frontend.text.SourceException;
import imp.semantics.run.ExitCode;

/** Ends a command with a message on standard error, and no stack trace. */
public final class Failure extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final String text;
  private final int exitCode;

  public Failure(String text, int exitCode) {
    super(text);
    this.text = text;
    this.exitCode = exitCode;
  }

  public static Failure badInput(String message) {
    return new Failure("imp: " + SafeText.of(message), ExitCode.BAD_INPUT);
  }

  public static Failure at(Source source, SourceException cause) {
    return new Failure(cause.describe(source), ExitCode.BAD_INPUT);
  }

  public String text() {
    return text;
  }

  public int exitCode() {
    return exitCode;
  }
}
