package imp.verify.smt;

import java.io.IOException;
import java.util.regex.Pattern;

/** Z3's native library could not be loaded. */
public final class SolverUnavailable extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** What the system's loader says of a library that is too old, or is not there. */
  private static final Pattern OLD_LIBRARIES =
      Pattern.compile(
          "GLIBC_|GLIBCXX_|CXXABI_|libstdc\\+\\+|libgcc_s|ld-linux|Error relocating"
              + "|Symbol not found|built for mac|Can't find dependent libraries");

  /** What it says of a library on a file system that is mounted {@code noexec}. */
  private static final Pattern NOT_EXECUTABLE =
      Pattern.compile("failed to map segment|Operation not permitted|Permission denied");

  private final String detail;
  private final String advice;

  SolverUnavailable(LinkageError error) {
    super(error);
    Throwable failure = error.getCause() == null ? error : error.getCause();
    detail = failure.getCause() == null ? failure.toString() : failure + ": " + failure.getCause();
    advice = advice(failure);
  }

  /** What failed, in the words of the system. */
  public String detail() {
    return detail;
  }

  /** The cause and its cure. */
  public String advice() {
    return advice;
  }

  private static String advice(Throwable failure) {
    String message = String.valueOf(failure.getMessage());
    // The class belongs to the loader that Z3 uses, whose module this one does not read.
    if (failure.getClass().getSimpleName().equals("UnsupportedPlatformException")) {
      return "There is no build of it for this platform, "
          + System.getProperty("os.name")
          + " on "
          + System.getProperty("os.arch")
          + ". There are builds for Linux and macOS on x86-64 and ARM64, and for Windows on x86"
          + " and x86-64.";
    } else if (OLD_LIBRARIES.matcher(message).find()) {
      return "This system's libraries are too old or missing. Z3 needs glibc 2.34 and GLIBCXX"
          + " 3.4.30 on Linux, macOS 13, or the Visual C++ runtime on Windows.";
    } else if (failure.getCause() instanceof IOException
        || NOT_EXECUTABLE.matcher(message).find()) {
      return "It is unpacked to the temporary directory, which must exist, have room, and allow"
          + " writing and executing; IMP_JAVA_OPTS=-Djava.io.tmpdir=DIR names another.";
    }
    return "The cause is not one that imp knows. \"The solver\" in docs/verifying.md says what Z3 needs.";
  }
}
