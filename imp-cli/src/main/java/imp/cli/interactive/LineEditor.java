package imp.cli.interactive;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Optional;
import java.util.function.Supplier;
import org.jline.reader.Candidate;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.UserInterruptException;
import org.jline.reader.impl.DefaultParser;
import org.jline.terminal.TerminalBuilder;

/** A prompt at a terminal, with JLine's editing, history and completion. */
final class LineEditor implements Prompt, Closeable {
  private final org.jline.terminal.Terminal console;
  private final LineReader reader;

  LineEditor(Supplier<Collection<String>> names, Path history) throws IOException {
    console = TerminalBuilder.builder().system(true).dumb(true).build();
    reader =
        LineReaderBuilder.builder()
            .terminal(console)
            .parser(new Words())
            .completer(
                (unused, line, candidates) ->
                    names
                        .get()
                        .forEach(
                            name ->
                                candidates.add(
                                    new Candidate(name, name, null, null, null, null, false))))
            .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true)
            .variable(LineReader.HISTORY_FILE, history)
            .build();
  }

  @Override
  public Optional<String> line(String prompt) {
    try {
      return Optional.of(reader.readLine(prompt));
    } catch (UserInterruptException e) {
      throw new Abandoned();
    } catch (EndOfFileException e) {
      return Optional.empty();
    }
  }

  @Override
  public void interruptibly(Runnable work) {
    Thread thread = Thread.currentThread();
    console.handle(org.jline.terminal.Terminal.Signal.INT, signal -> thread.interrupt());
    try {
      work.run();
    } finally {
      console.handle(
          org.jline.terminal.Terminal.Signal.INT,
          org.jline.terminal.Terminal.SignalHandler.SIG_IGN);
      Thread.interrupted();
    }
  }

  @Override
  public void close() throws IOException {
    reader.getHistory().save();
    console.close();
  }

  /** Cuts a line at all that is no part of a name, and knows no quotes or escapes. */
  private static final class Words extends DefaultParser {
    Words() {
      setQuoteChars(new char[0]);
      setEscapeChars(new char[0]);
    }

    @Override
    public boolean isDelimiterChar(CharSequence line, int at) {
      char c = line.charAt(at);
      return !Character.isUnicodeIdentifierPart(c) && c != '\'' && !(c == ':' && at == 0);
    }
  }
}
