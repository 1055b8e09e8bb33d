package imp.frontend.printer;

import imp.frontend.lexer.Keywords;
import imp.frontend.lexer.TokenKind;
import imp.frontend.text.Names;
import java.util.Locale;

/** The dialects that programs can be written in. Many more can be read. */
public enum Dialect {
  /** Our own. */
  IMP(" := ", ";"),
  /** The K framework's tutorial: declarations, braces and C's operators. */
  K(" = ", ""),
  /** The terms of Isabelle's HOL-IMP. What those lack is written as in ours, in upper case. */
  ISABELLE(" ::= ", ";;");

  private final String assignment;
  private final String separator;

  Dialect(String assignment, String separator) {
    this.assignment = assignment;
    this.separator = separator;
  }

  String assignment() {
    return assignment;
  }

  String separator() {
    return separator;
  }

  String keyword(String word) {
    return this == ISABELLE ? word.toUpperCase(Locale.ROOT) : word;
  }

  /** The name, in Isabelle's quotes if it could be read as something else without them. */
  String name(String name) {
    TokenKind kind = Keywords.ofWord(name);
    boolean isPlain =
        !Keywords.isReserved(name)
            && kind != TokenKind.TRUE
            && kind != TokenKind.FALSE
            && kind != TokenKind.NOT
            && !name.equalsIgnoreCase("read");
    return (this == ISABELLE || !isPlain) && Names.isName(name) ? "''" + name + "''" : name;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
