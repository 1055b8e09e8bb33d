package imp.frontend.printer;

import imp.frontend.lexer.Keywords;
import imp.frontend.text.Names;
import java.util.Locale;

/** The dialects that programs can be written in. Many more can be read. */
public enum Dialect {
  /** Our own. */
  IMP(" := ", ";", ""),
  /** The K framework's tutorial: declarations, braces and C's operators. */
  K(" = ", "", ";"),
  /** The terms of Isabelle's HOL-IMP. What it lacks is written as in our dialect, in upper case. */
  ISABELLE(" ::= ", ";;", "");

  private final String assignment;
  private final String separator;
  private final String terminator;

  Dialect(String assignment, String separator, String terminator) {
    this.assignment = assignment;
    this.separator = separator;
    this.terminator = terminator;
  }

  String assignment() {
    return assignment;
  }

  /** What stands between two statements. */
  String separator() {
    return separator;
  }

  /** What ends a statement that has no body. */
  String terminator() {
    return terminator;
  }

  String keyword(String word) {
    return this == ISABELLE ? word.toUpperCase(Locale.ROOT) : word;
  }

  /** The name, in Isabelle's quotes if it could be read as something else without them. */
  String name(String name) {
    return (this == ISABELLE || Keywords.needsQuotes(name)) && Names.isName(name)
        ? "''" + name + "''"
        : name;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
