package imp.bench.peers;

import java.util.ArrayList;
import java.util.List;

/**
 * Procedures are local functions, and arrays are tables. These are indexed from 0, as adding 1 to
 * every index would cost more than keeping one cell in the hash part.
 */
final class LuaCalls implements Calls {
  private static final String ARRAYS =
      """
      local function array(n)
        local a = {}
        for i = 0, n - 1 do a[i] = 0 end
        return a
      end
      local function open_array() return setmetatable({}, {__index = function() return 0 end}) end
      local function length(a) return a[0] and #a + 1 or 0 end
      """;

  @Override
  public String definitions(List<Variable> globals, List<Definition> procedures) {
    StringBuilder text = new StringBuilder(ARRAYS);
    globals.forEach(global -> text.append(local(global, "0")).append('\n'));
    procedures.forEach(procedure -> text.append("local ").append(procedure.name()).append('\n'));
    for (Definition procedure : procedures) {
      text.append(
              "function %s(%s)\n"
                  .formatted(procedure.name(), Variable.list(procedure.scope().parameters())))
          .append(Calls.indented(procedure.body()))
          .append("end\n");
    }
    return text.toString();
  }

  @Override
  public String local(Variable variable, String value) {
    return "local " + variable.spelling() + " = " + value;
  }

  @Override
  public String literal(List<String> cells) {
    return "{[0] = " + String.join(", ", cells) + "}";
  }

  /** Lua takes {@code return} only at the end of a block. */
  @Override
  public String returnLine(String values, int count) {
    return "do return " + values + " end";
  }

  /** The numeric {@code for} has a counter of its own, so ours is brought up to date after it. */
  List<String> countedLoop(Variable counter, String last, int step, List<String> body) {
    String name = counter.spelling();
    List<String> lines = new ArrayList<>();
    lines.add("for %s = %s, %s, %d do".formatted(name, name, last, step));
    body.forEach(line -> lines.add("  " + line));
    lines.add("end");
    lines.add(
        "if %s %s %s then %s = %s + %d end"
            .formatted(name, step > 0 ? "<=" : ">=", last, name, last, step));
    return lines;
  }
}
