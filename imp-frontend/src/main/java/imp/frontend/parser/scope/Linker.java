package imp.frontend.parser.scope;

import imp.frontend.lexer.CourseWord;
import imp.frontend.lexer.Keywords;
import imp.frontend.lexer.Token;
import imp.frontend.lexer.Tokens;
import imp.frontend.surface.Builtin;
import imp.frontend.surface.Exp;
import imp.frontend.surface.Stmt;
import imp.frontend.text.SourceException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Matches each call with its definition, and works out the {@link Linkage} that lifts each
 * procedure to the top level.
 */
final class Linker {
  record Call(Token name, Region region, boolean needsValue) {}

  private final Tokens tokens;
  private final StateVariables state;
  private final List<Routine> routines = new ArrayList<>();
  private final List<Call> calls = new ArrayList<>();
  private final List<SharedCounters.Loop> loops = new ArrayList<>();

  Linker(Tokens tokens, StateVariables state) {
    this.tokens = tokens;
    this.state = state;
  }

  void define(Routine routine, Region region) {
    if (region.definitions.put(routine.name.text(), routine) != null) {
      throw new SourceException(
          routine.name.at(), "the procedure " + routine.name.describe() + " is defined twice");
    }
    routines.add(routine);
  }

  void call(Token name, Region region, boolean needsValue) {
    calls.add(new Call(name, region, needsValue));
  }

  void loop(SharedCounters.Loop loop) {
    loops.add(loop);
  }

  Optional<Token> uncalledMain() {
    for (Call call : calls) {
      if (CourseWord.MAIN.matches(call.name())
          && call.region().routine.kind == Routine.Kind.TOP_LEVEL) {
        return Optional.empty();
      }
    }
    for (Routine routine : routines) {
      if (routine.kind == Routine.Kind.FUNCTION && CourseWord.MAIN.matches(routine.name)) {
        return Optional.of(routine.name);
      }
    }
    return Optional.empty();
  }

  /** Whether there is nothing to link or to check. */
  boolean isEmpty() {
    return routines.isEmpty() && calls.isEmpty() && loops.isEmpty();
  }

  List<Routine> routines() {
    return routines;
  }

  /** The linkages by position. {@code isLocal} tells a variable that is not in the state. */
  Map<Integer, Linkage> link(Predicate<Variable> isLocal) {
    Map<Call, Routine> callees = new LinkedHashMap<>();
    calls.forEach(call -> callees.put(call, callee(call)));
    Map<Routine, List<Call>> callsOf = new HashMap<>();
    callees.forEach(
        (call, callee) -> callsOf.computeIfAbsent(callee, key -> new ArrayList<>()).add(call));
    SharedCounters.check(loops, callsOf);
    Map<Routine, Set<Variable>> carried = carried(callsOf, isLocal);
    Map<String, Integer> namesakes = new HashMap<>();
    Map<Integer, Linkage> linkages = new HashMap<>();
    for (Routine routine : routines) {
      linkages.put(
          routine.name.at(),
          new Linkage(
              spelling(routine.name, namesakes.merge(routine.name.text(), 1, Integer::sum)),
              routine.isResult,
              globals(routine, isLocal),
              carried.getOrDefault(routine, Set.of()).stream().map(Variable::spelling).toList(),
              opening(routine)));
    }
    callees.forEach(
        (call, callee) ->
            linkages.put(call.name().at(), Objects.requireNonNull(linkages.get(callee.name.at()))));
    return linkages;
  }

  /**
   * A local that is never assigned would be taken for a forgotten global, if the state has its
   * name.
   */
  private List<Stmt> opening(Routine routine) {
    int at = routine.name.at();
    return routine.free.keySet().stream()
        .filter(
            name ->
                !routine.kind.seesOutside() && state.has(name) && !routine.assigned.contains(name))
        .<Stmt>map(
            name ->
                new Stmt.Assign(
                    name,
                    routine.indexed.contains(name)
                        ? Builtin.ARRAY.call(List.of(), at)
                        : Exp.number(0, at),
                    at))
        .toList();
  }

  private String spelling(Token name, int count) {
    boolean isFree =
        count == 1 && Keywords.canNameProcedure(name) && Builtin.named(name.text()).isEmpty();
    return isFree ? name.text() : tokens.vocabulary().courses().fresh(name.text() + "_" + count);
  }

  /**
   * The innermost definition. Those without parameters come into scope one by one, so a later one
   * is meant only if there is no other.
   */
  private static Routine callee(Call call) {
    Token name = call.name();
    List<Routine> visible =
        Stream.iterate(
                Optional.of(call.region()),
                Optional::isPresent,
                region -> region.orElseThrow().outer)
            .flatMap(region -> Stream.ofNullable(region.orElseThrow().definitions.get(name.text())))
            .toList();
    if (visible.isEmpty()) {
      throw new SourceException(
          name.at(), "there is no procedure " + name.describe() + " in scope");
    }
    Routine callee =
        visible.stream()
            .filter(
                routine -> routine.kind != Routine.Kind.COMMAND || routine.name.at() < name.at())
            .findFirst()
            .orElse(visible.get(0));
    if (call.needsValue() && callee.kind != Routine.Kind.PROC && !callee.returnsValue) {
      throw new SourceException(
          name.at(),
          name.describe()
              + " has no 'return' with a value, so a call of it cannot stand in an expression");
    }
    return callee;
  }

  private List<String> globals(Routine routine, Predicate<Variable> isLocal) {
    Set<String> globals = new LinkedHashSet<>();
    if (routine.kind.seesOutside()) {
      globals.addAll(routine.free.keySet());
      routine.captured.keySet().stream()
          .filter(isLocal.negate())
          .forEach(variable -> globals.add(variable.spelling()));
    }
    return List.copyOf(globals);
  }

  /** Lambda lifting: a procedure carries the locals that it uses, and those that its callees do. */
  private Map<Routine, Set<Variable>> carried(
      Map<Routine, List<Call>> callsOf, Predicate<Variable> isLocal) {
    Deque<Need> needs = new ArrayDeque<>();
    for (Routine routine : routines) {
      routine.captured.forEach((variable, at) -> needs.add(new Need(routine, variable, at)));
    }
    needs.removeIf(need -> !isLocal.test(need.variable()));
    Map<Routine, Set<Variable>> carried = new HashMap<>();
    while (!needs.isEmpty()) {
      Need need = needs.remove();
      need.check();
      if (need.routine().kind != Routine.Kind.TOP_LEVEL
          && carried
              .computeIfAbsent(need.routine(), key -> new LinkedHashSet<>())
              .add(need.variable())) {
        for (Call call : callsOf.getOrDefault(need.routine(), List.of())) {
          needs.add(new Need(call.region().routine, need.variable(), call.name().at()));
        }
      }
    }
    return carried;
  }

  /** A routine needs a local variable at this position, for its own use or for a call. */
  private record Need(Routine routine, Variable variable, int at) {
    void check() {
      Routine owner = variable.region().routine;
      String name = variable.name().describe();
      if (owner.kind != Routine.Kind.TOP_LEVEL) {
        throw new SourceException(
            at,
            routine.name.describe()
                + " would capture "
                + name
                + ", which is local to "
                + owner.name.describe()
                + "; this is not supported");
      } else if (routine.kind != Routine.Kind.TOP_LEVEL && routine.kind != Routine.Kind.COMMAND) {
        throw new SourceException(
            at,
            routine.name.describe()
                + " would capture "
                + name
                + ", which is local to a block; pass it as a parameter");
      } else if (!variable.isInScopeAt(at)) {
        throw new SourceException(at, "this call needs " + name + ", which is not declared yet");
      }
    }
  }
}
