package imp.bench.peers;

import java.util.List;
import java.util.stream.Collectors;

/**
 * How a peer's language spells procedures and arrays. All peers index with brackets, and define the
 * functions {@code array}, {@code open_array} and {@code length}.
 */
interface Calls {
  /** A procedure whose body has been translated, and has all its variables in its scope. */
  record Definition(String name, Scope scope, List<String> body) {}

  /** The name of a procedure in a translation. */
  static String spelling(String procedure) {
    return "p_" + procedure;
  }

  static String indented(List<String> lines) {
    return lines.stream().map(line -> "  " + line + "\n").collect(Collectors.joining());
  }

  /** What comes before the top level: the functions on arrays, the globals and the procedures. */
  String definitions(List<Variable> globals, List<Definition> procedures);

  /** The lines with which a body gains access to these globals. */
  default List<String> access(List<Variable> globals) {
    return List.of();
  }

  /** Declares a variable that is local to a body, with this value. */
  String local(Variable variable, String value);

  /** A new array with these cells, of which there is at least one. */
  String literal(List<String> cells);

  /** The line that makes a call, and puts its results in the targets if there are any. */
  default String call(List<Variable> targets, String call) {
    return targets.isEmpty() ? call : Variable.list(targets) + " = " + call;
  }

  /** The line that returns {@code count} values, which commas separate. */
  String returnLine(String values, int count);

  /** Whether equality of arrays is identity, as in IMP. */
  default boolean comparesReferences() {
    return true;
  }
}
