package imp.bench.peers;

import java.util.List;

/** Arrays are lists, and open arrays are dictionaries. */
final class PythonCalls implements Calls {
  private static final String ARRAYS =
      """
      sys.setrecursionlimit(1000000)
      def array(n): return [0] * n
      def open_array():
        from collections import defaultdict
        return defaultdict(int)
      length = len
      """;

  @Override
  public String definitions(List<Variable> globals, List<Definition> procedures) {
    StringBuilder text = new StringBuilder(ARRAYS);
    globals.forEach(global -> text.append(local(global, "0")).append('\n'));
    for (Definition procedure : procedures) {
      text.append(
              "def %s(%s):\n"
                  .formatted(procedure.name(), Variable.list(procedure.scope().parameters())))
          .append(Calls.indented(procedure.body()));
    }
    return text.toString();
  }

  @Override
  public List<String> access(List<Variable> globals) {
    return globals.isEmpty() ? List.of() : List.of("global " + Variable.list(globals));
  }

  @Override
  public String local(Variable variable, String value) {
    return variable.spelling() + " = " + value;
  }

  @Override
  public String literal(List<String> cells) {
    return "[" + String.join(", ", cells) + "]";
  }

  @Override
  public String returnLine(String values, int count) {
    return "return " + values;
  }

  @Override
  public boolean comparesReferences() {
    return false;
  }
}
