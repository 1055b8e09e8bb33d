package imp.frontend.parser.scope;

import imp.frontend.lexer.Token;
import imp.frontend.surface.Stmt;
import java.util.List;

/**
 * How a procedure is written and called in our syntax.
 *
 * @param name differs from that of every other procedure, nested or built in
 * @param isResult for each parameter as it was written, whether it is a result
 * @param carried the local variables of the top level that it uses. Each is passed in and returned.
 * @param opening assignments that show which names are its own, although the state has them too
 */
public record Linkage(
    String name,
    List<Boolean> isResult,
    List<String> globals,
    List<String> carried,
    List<Stmt> opening) {
  /** What stands in until the whole file has been read. */
  static Linkage unknown(Token name) {
    return new Linkage(name.text(), List.of(), List.of(), List.of(), List.of());
  }
}
