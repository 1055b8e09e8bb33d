package imp.cli.io;

import imp.frontend.text.SafeText;
import imp.frontend.text.Source;
import imp.frontend.text.SourceException;
import imp.semantics.run.ExitCode;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;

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

  /** A file could not be read or written. */
  public static Failure ofFile(String name, IOException e) {
    String reason =
        e instanceof NoSuchFileException
            ? "no such file"
            : e instanceof AccessDeniedException
                ? "permission denied"
                : e instanceof FileSystemException known && known.getReason() != null
                    ? known.getReason()
                    : String.valueOf(e.getMessage());
    return badInput(name + ": " + reason);
  }

  public String text() {
    return text;
  }

  public int exitCode() {
    return exitCode;
  }
}
