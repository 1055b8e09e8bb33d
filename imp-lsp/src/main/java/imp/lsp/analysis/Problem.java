package imp.lsp.analysis;

import imp.frontend.text.Misreading;
import imp.frontend.text.SourceException;

/** A message about a position. */
public record Problem(int at, Severity severity, String message) {
  /** How much it matters. */
  public enum Severity {
    ERROR,
    WARNING,
    NOTE
  }

  static Problem of(SourceException e) {
    return new Problem(e.at(), Severity.ERROR, e.reason());
  }

  static Problem of(Misreading found) {
    return new Problem(found.at(), Severity.WARNING, found.message());
  }
}
