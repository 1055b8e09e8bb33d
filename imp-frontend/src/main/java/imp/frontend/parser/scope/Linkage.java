package imp.frontend.parser.scope;

import java.util.List;
import imp.frontend.lexer.Token;
/**
 * How a procedure is written and called in our syntax.
 *
 * @param name differs from that of every other procedure, nested or built in
 * @param isResult for each parameter as it was written, whether it is a result
 * @param carried the local variables of the top level that it uses. Each is passed in and returned.
 * @param unset its locals that share a name with a variable of the state, and that it may never set
 */
public record Linkage(
    String name, List<Boolean> isResult, List<String> globals, List<String> carried, List<String> unset) {
  /** What stands in until the whole file has been read. */
  static Linkage unknown(Token name) {
    return new Linkage(name.text(), List.of(), List.of(), List.of(), List.of());
  }
}
