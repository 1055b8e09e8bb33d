package imp.bench.peers;

import java.math.BigInteger;
import java.util.List;
import java.util.stream.Collectors;

/**
 * C++ in which every integer is GMP's {@code mpz_class}, here named {@code Z}. Arrays are pointers,
 * with no checks and nothing freed, and there are no open ones.
 */
final class GmpCalls implements Calls {
  private static final String ARRAYS =
      """
      struct Size { long n; };
      template <class T> struct Array {
        T *cells = nullptr;
        long n = 0;
        Array(long = 0) {}
        Array(Size size) : cells(new T[size.n]), n(size.n) {}
        Array(std::initializer_list<T> all) : Array(Size{(long) all.size()}) {
          std::copy(all.begin(), all.end(), cells);
        }
        T &operator[](const Z &i) const { return cells[i.get_si()]; }
      };
      static inline Size array(const Z &n) { return {n.get_si()}; }
            template <class T> Z length(Array<T> a) { return a.n; }
      template <class T> Z integer(Array<T> a) { return (long) a.cells; }
      static inline const Z &integer(const Z &z) { return z; }
      """;

  /** A word stays one, as GMP has faster routines for it. A larger literal is converted once. */
  static String integer(BigInteger value) {
    return value.abs().bitLength() < Long.SIZE
        ? value + "L"
        : "[]() -> const Z & { static const Z k(\"" + value + "\"); return k; }()";
  }

  @Override
  public String definitions(List<Variable> globals, List<Definition> procedures) {
    StringBuilder text = new StringBuilder(ARRAYS);
    globals.forEach(global -> text.append("static ").append(local(global, "0L")).append('\n'));
    procedures.forEach(procedure -> text.append(head(procedure)).append(";\n"));
    procedures.forEach(
        procedure ->
            text.append(head(procedure) + " {\n" + Calls.indented(procedure.body()) + "}\n"));
    return text.toString();
  }

  @Override
  public String local(Variable variable, String value) {
    return type(variable.shape()) + " " + variable.spelling() + " = " + value + ";";
  }

  @Override
  public String literal(List<String> cells) {
    return "{" + String.join(", ", cells) + "}";
  }

  @Override
  public String call(List<Variable> targets, String call) {
    return targets.size() <= 1
        ? Calls.super.call(targets, call) + ";"
        : "std::tie(" + Variable.list(targets) + ") = " + call + ";";
  }

  @Override
  public String returnLine(String values, int count) {
    return count == 1 ? "return " + values + ";" : "return {" + values + "};";
  }

  private static String head(Definition procedure) {
    List<String> results = procedure.scope().results().stream().map(GmpCalls::type).toList();
    String result =
        results.size() == 1 ? results.get(0) : "std::tuple<" + String.join(", ", results) + ">";
    return procedure.scope().parameters().stream()
        .map(parameter -> type(parameter.shape()) + " " + parameter.spelling())
        .collect(Collectors.joining(", ", "static " + result + " " + procedure.name() + "(", ")"));
  }

  private static String type(Shape shape) {
    int rank = shape.staticRank();
    return "Array<".repeat(rank) + "Z" + ">".repeat(rank);
  }
}
