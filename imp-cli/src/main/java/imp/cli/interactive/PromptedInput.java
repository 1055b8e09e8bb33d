package imp.cli.interactive;

import imp.cli.io.Terminal;
import imp.semantics.run.StillWaiting;
import java.io.IOException;
import java.io.Reader;
import java.nio.CharBuffer;

/**
 * What {@code read} reads in the REPL: the next lines of its input, each only when it is needed.
 */
final class PromptedInput extends Reader {
  private final Prompt prompt;
  private final Terminal terminal;
  private CharBuffer line = CharBuffer.allocate(0);

  PromptedInput(Prompt prompt, Terminal terminal) {
    this.prompt = prompt;
    this.terminal = terminal;
  }

  @Override
  public int read(char[] buffer, int offset, int length) throws IOException {
    if (!line.hasRemaining()) {
      terminal.flush();
      try {
        line = CharBuffer.wrap(prompt.line("read> ").map(text -> text + "\n").orElse(""));
      } catch (Prompt.Abandoned e) {
        Thread.currentThread().interrupt();
        throw new StillWaiting();
      }
    }
    int count = Math.min(length, line.remaining());
    line.get(buffer, offset, count);
    return count == 0 && length > 0 ? -1 : count;
  }

  @Override
  public void close() {}
}
