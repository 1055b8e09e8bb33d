package imp.bench.peers;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Procedures are static functions, and arrays are pointers, with no checks and nothing freed. An
 * open array is the middle of a large block whose pages are cleared on first use, so its indices
 * must lie within 2^26 of zero.
 */
final class CCalls implements Calls {
  private static final String ARRAYS =
      """
      static inline void *array(long n) {
        long *block = calloc(n + 1, sizeof(long));
        block[0] = n;
        return block + 1;
      }
      static inline void *array_of(long n, long *cells) {
        return __builtin_memcpy(array(n), cells, n * sizeof(long));
      }
      static inline void *open_array(void) { return (long *) array(1L << 27) + (1L << 26); }
      static inline long length(void *a) { return ((long *) a)[-1]; }
      """;

  @Override
  public String definitions(List<Variable> globals, List<Definition> procedures) {
    StringBuilder text = new StringBuilder(ARRAYS);
    globals.forEach(global -> text.append("static ").append(local(global, "0")).append('\n'));
    for (Definition procedure : procedures) {
      text.append(resultType(procedure)).append(head(procedure)).append(";\n");
    }
    for (Definition procedure : procedures) {
      text.append(head(procedure)).append(" {\n");
      if (procedure.scope().results().size() > 1) {
        text.append("  typedef ").append(procedure.name()).append("_result results;\n");
      }
      text.append(Calls.indented(procedure.body())).append("}\n");
    }
    return text.toString();
  }

  @Override
  public String local(Variable variable, String value) {
    return declarator(variable) + " = " + value + ";";
  }

  @Override
  public String literal(List<String> cells) {
    return "array_of(%d, (long[]) {(long) %s})"
        .formatted(cells.size(), String.join(", (long) ", cells));
  }

  @Override
  public String call(List<Variable> targets, String call) {
    if (targets.size() <= 1) {
      return Calls.super.call(targets, call) + ";";
    }
    return IntStream.range(0, targets.size())
        .mapToObj(i -> targets.get(i).spelling() + " = r.r" + i + ";")
        .collect(Collectors.joining(" ", "{ __auto_type r = " + call + "; ", " }"));
  }

  @Override
  public String returnLine(String values, int count) {
    return count == 1 ? "return " + values + ";" : "return (results) {" + values + "};";
  }

  /** Several results are a structure. */
  private static String resultType(Definition procedure) {
    List<Shape> results = procedure.scope().results();
    if (results.size() == 1) {
      return "";
    }
    return IntStream.range(0, results.size())
        .mapToObj(i -> type(results.get(i)) + "r" + i + ";")
        .collect(
            Collectors.joining(" ", "typedef struct { ", " } " + procedure.name() + "_result;\n"));
  }

  private static String head(Definition procedure) {
    List<Shape> results = procedure.scope().results();
    String result = results.size() == 1 ? type(results.get(0)) : procedure.name() + "_result ";
    return procedure.scope().parameters().stream()
        .map(CCalls::declarator)
        .collect(Collectors.joining(", ", "static " + result + procedure.name() + "(", ")"));
  }

  private static String declarator(Variable variable) {
    return type(variable.shape()) + variable.spelling();
  }

  private static String type(Shape shape) {
    return "long " + "*".repeat(shape.staticRank());
  }
}
