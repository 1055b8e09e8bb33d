package imp.semantics.run;

import imp.frontend.core.Com;
import java.util.function.Consumer;

/**
 * Takes the lines that an engine prints, and decodes those of {@code putchar}: a line {@link
 * Com.PrintText#CHARACTER_FOLLOWS}, and then one with a code. Call {@link #finish} after the run.
 */
public final class CharacterOutput implements WordOutput {
  /** What takes the decoded output. */
  public interface Sink extends WordOutput {
    /** Takes text that the next line will continue. */
    void begin(String text);
  }

  /** A sink that passes on only whole lines. */
  private record WholeLines(Consumer<String> lines, StringBuilder begun) implements Sink {
    @Override
    public void begin(String text) {
      begun.append(text);
    }

    @Override
    public void accept(String rest) {
      lines.accept(begun.isEmpty() ? rest : begun + rest);
      begun.setLength(0);
    }

    @Override
    public void acceptWord(long value) {
      if (begun.isEmpty() && lines instanceof WordOutput words) {
        words.acceptWord(value);
      } else {
        accept(Long.toString(value));
      }
    }
  }

  private static final int REPLACEMENT = 0xFFFD;

  private final Sink sink;
  private boolean awaitsCode;
  private boolean isMidLine;

  public CharacterOutput(Sink sink) {
    this.sink = sink;
  }

  /** An output that passes on only whole lines. */
  public static CharacterOutput inLines(Consumer<String> lines) {
    return new CharacterOutput(new WholeLines(lines, new StringBuilder()));
  }

  @Override
  public void accept(String line) {
    if (awaitsCode) {
      put(line.matches("[0-9]{1,7}") ? Integer.parseInt(line) : REPLACEMENT);
    } else if (line.equals(Com.PrintText.CHARACTER_FOLLOWS)) {
      awaitsCode = true;
    } else {
      endLine(line);
    }
  }

  @Override
  public void acceptWord(long value) {
    if (awaitsCode) {
      put(value);
    } else {
      isMidLine = false;
      sink.acceptWord(value);
    }
  }

  /** Ends the line that {@code putchar} has begun, if it has. */
  public void finish() {
    if (isMidLine) {
      endLine("");
    }
  }

  private void put(long code) {
    awaitsCode = false;
    if (code == '\n') {
      endLine("");
      return;
    }
    boolean isCharacter =
        0 <= code
            && code <= Character.MAX_CODE_POINT
            && (code < Character.MIN_SURROGATE || code > Character.MAX_SURROGATE);
    isMidLine = true;
    sink.begin(Character.toString(isCharacter ? (int) code : REPLACEMENT));
  }

  private void endLine(String rest) {
    isMidLine = false;
    sink.accept(rest);
  }
}
