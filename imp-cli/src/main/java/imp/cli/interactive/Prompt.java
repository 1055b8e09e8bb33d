package imp.cli.interactive;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Optional;

/** Where the REPL's lines come from: a person at a terminal, or a pipe. */
interface Prompt {
  /** Ctrl-C has given up the entry that was being typed. */
  final class Abandoned extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  /** The next line, or nothing at the end of the input. */
  Optional<String> line(String prompt);

  /** Does some work that Ctrl-C interrupts. */
  default void interruptibly(Runnable work) {
    work.run();
  }

  /** Reads lines, and shows no prompts. */
  static Prompt of(BufferedReader lines) {
    return prompt -> {
      try {
        return Optional.ofNullable(lines.readLine());
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    };
  }
}
