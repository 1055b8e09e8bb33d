package imp.frontend.desugar;

import imp.frontend.core.Signature;
import imp.frontend.surface.Block;
import imp.frontend.surface.Builtin;
import imp.frontend.surface.Define;
import imp.frontend.surface.Exp;
import imp.frontend.surface.Stmt;
import imp.frontend.text.SafeText;
import imp.frontend.text.SourceException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/** The signatures of a file's procedures. The number of results follows from the returns. */
final class Signatures {
  private final Map<String, Stmt.Proc> definitions = new LinkedHashMap<>();
  private final Map<String, Integer> results = new HashMap<>();

  /** How many parameters each specification function has, of those that are defined so far. */
  private final Map<String, Integer> functions = new HashMap<>();

  Signatures(List<Stmt.Proc> procedures) {
    for (Stmt.Proc procedure : procedures) {
      if (definitions.put(procedure.name(), procedure) != null) {
        throw new SourceException(
            procedure.at(),
            "the procedure " + SafeText.quoted(procedure.name()) + " is defined twice");
      }
    }
    inferResults();
  }

  /**
   * A procedure has as many results as its first {@code return} with values. If it only ever
   * returns calls, it has as many as those. The desugaring of each {@code return} checks the count.
   */
  private void inferResults() {
    Map<String, List<String>> returnedBy = new HashMap<>();
    Deque<String> known = new ArrayDeque<>();
    for (Stmt.Proc procedure : definitions.values()) {
      String name = procedure.name();
      forEachReturn(
          procedure.body(),
          values -> {
            Optional<Exp.Call> call = soleCall(values);
            if (call.isPresent()) {
              returnedBy.computeIfAbsent(call.get().name(), callee -> new ArrayList<>()).add(name);
            } else if (!values.isEmpty() && results.putIfAbsent(name, values.size()) == null) {
              known.add(name);
            }
          });
    }
    while (!known.isEmpty()) {
      String callee = known.remove();
      for (String caller : returnedBy.getOrDefault(callee, List.of())) {
        if (results.putIfAbsent(caller, resultsOf(callee)) == null) {
          known.add(caller);
        }
      }
    }
  }

  private static void forEachReturn(Block block, Consumer<List<Exp>> visit) {
    for (Stmt statement : block.statements()) {
      if (statement instanceof Stmt.Return exit) {
        visit.accept(exit.values());
      }
      for (Block inner : statement.blocks()) {
        forEachReturn(inner, visit);
      }
    }
  }

  void addFunction(Define function) {
    if (functions.put(function.name(), function.parameters().size()) != null) {
      throw new SourceException(
          function.at(), "the function " + SafeText.quoted(function.name()) + " is defined twice");
    }
  }

  /** Checks the application of a specification function. */
  void checkApplication(Exp.Call call) {
    Integer parameters = functions.get(call.name());
    if (parameters == null) {
      throw new SourceException(
          call.at(), "a function can use only itself and those that are defined before it");
    } else if (call.arguments().size() != parameters) {
      throw wrongArguments(call, parameters);
    }
  }

  boolean defines(String name) {
    return definitions.containsKey(name);
  }

  int resultsOf(String name) {
    return results.getOrDefault(name, 1);
  }

  Signature of(Stmt.Proc procedure) {
    return new Signature(
        procedure.name(), procedure.parameters(), procedure.globals(), resultsOf(procedure.name()));
  }

  /** The variables that any procedure shares with the top level. */
  Set<String> globals() {
    Set<String> globals = new HashSet<>();
    for (Stmt.Proc procedure : definitions.values()) {
      globals.addAll(procedure.globals());
    }
    return globals;
  }

  /**
   * The call, if the values are one call of a procedure. Such a call may stand for several values.
   */
  Optional<Exp.Call> soleCall(List<Exp> values) {
    return values.size() == 1 && values.get(0) instanceof Exp.Call call && defines(call.name())
        ? Optional.of(call)
        : Optional.empty();
  }

  /** Checks a call of a procedure, whose results go to this many places, or to none. */
  void check(Exp.Call call, int places) {
    int parameters = Objects.requireNonNull(definitions.get(call.name())).parameters().size();
    if (call.arguments().size() != parameters) {
      throw wrongArguments(call, parameters);
    }
    int given = resultsOf(call.name());
    if (places != 0 && places != given) {
      throw new SourceException(
          call.at(),
          SafeText.quoted(call.name())
              + " returns "
              + count(given, "result")
              + ", but "
              + places
              + (places == 1 ? " is" : " are")
              + " needed here");
    }
  }

  /** What a call means that is not of a procedure. */
  static Builtin builtin(Exp.Call call) {
    Builtin builtin =
        Builtin.named(call.name())
            .orElseThrow(
                () ->
                    new SourceException(
                        call.at(), "there is no procedure " + SafeText.quoted(call.name())));
    if (!builtin.takes(call.arguments().size())) {
      throw wrongArguments(call, builtin.mostArguments());
    }
    return builtin;
  }

  private static SourceException wrongArguments(Exp.Call call, int expected) {
    return new SourceException(
        call.at(),
        SafeText.quoted(call.name())
            + " takes "
            + count(expected, "argument")
            + ", but is given "
            + call.arguments().size());
  }

  static String count(int number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }
}
