package imp.lsp.analysis;

/** A piece of a text, from offset {@code at} up to {@code end}, and what it is. */
public record Span(int at, int end, Role role) {
  /** What an editor colours alike. */
  public enum Role {
    KEYWORD,
    VARIABLE,
    PARAMETER,
    FUNCTION,
    LABEL,
    NUMBER,
    STRING,
    OPERATOR,
    COMMENT
  }
}
