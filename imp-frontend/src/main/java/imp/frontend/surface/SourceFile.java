package imp.frontend.surface;

import imp.frontend.core.Type;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;

/**
 * The surface tree of a whole file.
 *
 * @param declarations every variable, wherever it is declared, or none if the file declares none
 * @param firstReal the position of the first real variable or literal, if there is one
 * @param stepped the names that a step changes in the midst of an expression
 */
public record SourceFile(
    List<Declaration> declarations,
    List<Define> functions,
    List<Clause> requires,
    List<Clause> ensures,
    Block body,
    OptionalInt firstReal,
    Set<String> stepped) {
  /** One name of {@code int x, y}. */
  public record Declaration(String name, Type type, int at) {}
}
