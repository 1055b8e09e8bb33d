package imp.lsp.server;

import imp.frontend.lexer.Trivia;
import imp.frontend.text.Names;
import imp.frontend.text.Source;
import imp.lsp.analysis.Language;
import imp.lsp.analysis.Problem;
import imp.lsp.analysis.Span;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DiagnosticSeverity;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextEdit;

/**
 * One version of an open file. Its offsets are those of its {@link #text}, in which every line ends
 * in a line feed. A position counts UTF-16 units, as Java does.
 */
final class Document {
  private final String uri;
  private final int version;
  private final String text;
  private final String lineEnd;
  private final int[] lineStarts;

  Document(String uri, int version, String written) {
    this.uri = uri;
    this.version = version;
    text = written.replace("\r\n", "\n").replace('\r', '\n');
    lineEnd = written.contains("\r\n") ? "\r\n" : written.contains("\r") ? "\r" : "\n";
    lineStarts =
        IntStream.rangeClosed(0, text.length())
            .filter(at -> at == 0 || text.charAt(at - 1) == '\n')
            .toArray();
  }

  String uri() {
    return uri;
  }

  int version() {
    return version;
  }

  String text() {
    return text;
  }

  Language language() {
    return Language.of(new Source(uri, text));
  }

  /** An edit that makes the other text the whole document, with the document's own line ends. */
  TextEdit replacement(String other) {
    return new TextEdit(range(0, text.length()), other.replace("\n", lineEnd));
  }

  Position position(int at) {
    int offset = Math.max(0, Math.min(at, text.length()));
    int found = Arrays.binarySearch(lineStarts, offset);
    int line = found >= 0 ? found : -found - 2;
    return new Position(line, offset - lineStarts[line]);
  }

  /** A position past the end of its line, or of the text, counts as that end. */
  int offset(Position position) {
    if (position.getLine() < 0 || position.getLine() >= lineStarts.length) {
      return text.length();
    }
    int start = lineStarts[position.getLine()];
    return start
        + Math.max(0, Math.min(position.getCharacter(), Trivia.endOfLine(text, start) - start));
  }

  /** The offset of a line and column of a message, which count from 1 and in code points. */
  int offset(int line, int column) {
    int at = offset(new Position(line - 1, 0));
    for (int i = 1; i < column && at < text.length(); i++) {
      at += Character.charCount(text.codePointAt(at));
    }
    return at;
  }

  Range range(int at, int end) {
    return new Range(position(at), position(end));
  }

  Range range(Span span) {
    return range(span.at(), span.end());
  }

  /** Marks the word or the character that the problem is at. */
  Diagnostic diagnostic(Problem problem) {
    int at = Math.max(0, Math.min(problem.at(), text.length()));
    int end =
        at == Trivia.endOfLine(text, at)
            ? at
            : Math.max(Names.end(text, at), at + Character.charCount(text.codePointAt(at)));
    DiagnosticSeverity severity =
        switch (problem.severity()) {
          case ERROR -> DiagnosticSeverity.Error;
          case WARNING -> DiagnosticSeverity.Warning;
          case NOTE -> DiagnosticSeverity.Hint;
        };
    return new Diagnostic(range(at, end), problem.message(), severity, "imp");
  }
}
