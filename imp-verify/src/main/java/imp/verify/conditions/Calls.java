package imp.verify.conditions;

import imp.frontend.core.Aexp;
import imp.frontend.core.Annotations;
import imp.frontend.core.CallGraph;
import imp.frontend.core.Com;
import imp.frontend.core.Procedure;
import imp.frontend.core.Signature;
import imp.frontend.core.Variables;
import imp.frontend.text.Names;
import imp.frontend.text.SafeText;
import imp.frontend.text.SourceException;
import imp.verify.smt.SmtScript;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The rules for procedures. One that has a contract or is recursive is checked once, alone, and its
 * calls know only its contract. It is checked for arrays that are distinct, so a call must pass
 * distinct ones if it may write them. Any other procedure is inlined.
 */
final class Calls {
  private final ConditionGenerator generator;
  private final Claims claims;
  private final SmtScript script;
  private final Annotations annotations;
  private final CallGraph graph;
  private final Effects effects;
  private final Shapes shapes;
  private final Deque<Procedure> unchecked = new ArrayDeque<>();
  private final Set<String> met = new HashSet<>();

  /** For each active call, the states at its returns. The results are in variables of its frame. */
  private final Deque<List<SymbolicState>> returns = new ArrayDeque<>();

  Calls(
      ConditionGenerator generator,
      Claims claims,
      Annotations annotations,
      CallGraph graph,
      Effects effects,
      Shapes shapes) {
    this.generator = generator;
    this.claims = claims;
    this.script = claims.script;
    this.annotations = annotations;
    this.graph = graph;
    this.effects = effects;
    this.shapes = shapes;
  }

  SymbolicState call(Com.Call c, Frame caller, SymbolicState point) {
    Procedure callee = graph.procedure(c.procedure());
    Annotations.Contract contract = annotations.contractOf(callee.name());
    TermEncoder terms = claims.terms(caller, point);
    List<String> arguments = c.arguments().stream().map(terms::value).toList();
    SymbolicState state = claims.safe(terms, caller, point);
    Frame frame = caller.calling(callee);
    for (int i = 0; i < arguments.size(); i++) {
      state =
          state.with(frame.key(callee.signature().parameters().get(i)), arguments.get(i), script);
    }
    frame = frame.enteredIn(state);
    boolean isInlined =
        generator.mode().unrolls()
            || (!annotations.contracts().containsKey(callee.name())
                && !graph.isRecursive(callee.name(), callee.name()));
    if (!isInlined) {
      checkArguments(frame, c.at());
    }
    for (Annotations.Clause clause : contract.requires()) {
      state = claims.claim(ConditionKind.PRECONDITION, c.at(), clause, frame, state);
    }
    state = descend(caller, frame, state);
    state = isInlined ? inline(frame, state) : summarise(frame, state);
    if (state.isDead()) {
      return state;
    }
    List<String> results =
        IntStream.range(0, callee.signature().results())
            .mapToObj(Calls::result)
            .map(frame::key)
            .map(state::get)
            .toList();
    for (String local : locals(callee)) {
      state = state.holding(frame.key(local), PersistentValues.UNSET);
    }
    for (int i = 0; i < c.targets().size(); i++) {
      state = state.holding(caller.key(c.targets().get(i)), results.get(i));
    }
    return state;
  }

  SymbolicState returnFrom(List<Aexp> values, Frame frame, SymbolicState point) {
    TermEncoder terms = claims.terms(frame, point);
    List<String> results = values.stream().map(terms::value).toList();
    SymbolicState state = claims.safe(terms, frame, point);
    for (int i = 0; i < results.size(); i++) {
      state = state.with(frame.key(result(i)), results.get(i), script);
    }
    if (!state.isDead()) {
      returns.element().add(state);
    }
    return state.dead();
  }

  private static String result(int place) {
    return Names.HIDDEN + "result" + place;
  }

  private static Set<String> locals(Procedure procedure) {
    Set<String> locals = Variables.assigned(procedure.body());
    locals.addAll(procedure.signature().parameters());
    IntStream.range(0, procedure.signature().results()).forEach(i -> locals.add(result(i)));
    procedure.signature().globals().forEach(locals::remove);
    return locals;
  }

  /** A call that may lead back to its caller must have a smaller measure. */
  private SymbolicState descend(Frame caller, Frame frame, SymbolicState point) {
    String callee = frame.procedure().orElseThrow().name();
    if (caller.procedure().isEmpty()
        || !graph.isRecursive(caller.procedure().get().name(), callee)) {
      return point;
    }
    Optional<Annotations.Measure> before =
        annotations.contractOf(caller.procedure().get().name()).measure();
    Optional<Annotations.Measure> after = annotations.contractOf(callee).measure();
    if (before.isEmpty() || after.isEmpty()) {
      generator.mayNotTerminate();
      return point;
    }
    return claims.measureFalls(
        after.get(), claims.terms(caller, caller.entry()).term(before.get().value()), frame, point);
  }

  /** The states at the returns of a body, that at its end included. */
  private List<SymbolicState> run(Frame frame, SymbolicState point) {
    Procedure procedure = frame.procedure().orElseThrow();
    returns.push(new ArrayList<>());
    returnFrom(
        Collections.nCopies(procedure.signature().results(), Aexp.number(0, procedure.at())),
        frame,
        generator.execute(procedure.body(), frame, point));
    return returns.pop();
  }

  private SymbolicState inline(Frame frame, SymbolicState point) {
    if (generator.mode().unrolls() && frame.depth() > generator.mode().turns() + 1) {
      return point.dead();
    }
    return point.join(
        run(frame, point).stream().map(exit -> ensure(frame, exit)).toList(),
        false,
        script,
        claims.joins);
  }

  private SymbolicState ensure(Frame frame, SymbolicState exit) {
    return afterClauses(
        frame,
        exit,
        (clauses, state) -> claims.claim(ConditionKind.POSTCONDITION, clauses, frame, state));
  }

  /**
   * Applies the postcondition to a state in which the parameters are the arguments again, and the
   * results have their names.
   */
  private SymbolicState afterClauses(
      Frame frame,
      SymbolicState exit,
      BiFunction<List<Annotations.Clause>, SymbolicState, SymbolicState> use) {
    Signature signature = frame.procedure().orElseThrow().signature();
    List<Annotations.Clause> ensures = annotations.contractOf(signature.name()).ensures();
    if (ensures.isEmpty()) {
      return exit;
    }
    SymbolicState state = exit;
    for (String parameter : signature.parameters()) {
      state = state.holding(frame.key(parameter), frame.get(parameter, frame.entry()));
    }
    List<String> names = Annotations.results(signature.results());
    for (int i = 0; i < names.size(); i++) {
      state = state.holding(frame.key(names.get(i)), frame.get(result(i), exit));
    }
    return new SymbolicState(
        use.apply(ensures, state).reached(), exit.values(), exit.followsLoop());
  }

  /** The state after a call of which only the contract is known. */
  private SymbolicState summarise(Frame frame, SymbolicState point) {
    Procedure callee = frame.procedure().orElseThrow();
    check(callee);
    SymbolicState state = point.forgetting(written(frame), script);
    for (int i = 0; i < callee.signature().results(); i++) {
      state = state.withAny(frame.key(result(i)), shapes.ofResult(callee, i), script);
    }
    return afterClauses(frame, state, (clauses, after) -> claims.assume(clauses, frame, after));
  }

  /** The globals and the arrays that a call may write. */
  private Set<String> written(Frame frame) {
    Effects.Writes writes = effects.of(frame.procedure().orElseThrow());
    Set<String> written = new LinkedHashSet<>(List.of(SymbolicState.READS));
    writes.assigned().stream()
        .filter(Effects.Place::isGlobal)
        .forEach(global -> written.add(global.name()));
    writes.stored().stream()
        .map(place -> frame.entry().get(place.key(frame)))
        .filter(References::isArray)
        .forEach(written::add);
    return written;
  }

  /** What a procedure gets from its caller, and the shape of each. */
  private Map<Effects.Place, Shape> inputs(Procedure procedure) {
    Map<Effects.Place, Shape> inputs = new LinkedHashMap<>();
    procedure
        .signature()
        .parameters()
        .forEach(
            name ->
                inputs.put(
                    new Effects.Place(name, false), shapes.of(Optional.of(procedure), name)));
    effects
        .globals(procedure)
        .forEach(
            name -> inputs.put(new Effects.Place(name, true), shapes.of(Optional.empty(), name)));
    return inputs;
  }

  private void checkArguments(Frame frame, int at) {
    Procedure callee = frame.procedure().orElseThrow();
    Set<String> written = written(frame);
    Map<String, String> holders = new HashMap<>();
    Set<String> passed = new HashSet<>();
    inputs(callee)
        .forEach(
            (place, shape) -> {
              String value =
                  References.clear(frame.entry().get(place.key(frame)), place.name(), at);
              if (References.shape(value) != shape) {
                throw new SourceException(
                    at,
                    "verify does not handle this call: "
                        + SafeText.quoted(callee.name())
                        + " is checked with "
                        + shape
                        + " in "
                        + SafeText.quoted(place.name())
                        + ", and is given "
                        + References.shape(value));
              }
              String other = holders.computeIfAbsent(value, unused -> place.name());
              if (shape != Shape.INTEGER && written.contains(value) && !passed.add(value)) {
                throw new SourceException(
                    at,
                    "verify does not handle aliasing: "
                        + SafeText.quoted(other)
                        + " and "
                        + SafeText.quoted(place.name())
                        + " of "
                        + SafeText.quoted(callee.name())
                        + " are the same array in this call, which may write it");
              }
            });
  }

  /** Has the procedure checked alone, unless it is already. */
  void check(Procedure procedure) {
    if (met.add(procedure.name())) {
      unchecked.add(procedure);
    }
  }

  /** States the conditions of the procedures that are checked alone. */
  void checkAll() {
    while (!unchecked.isEmpty()) {
      Procedure procedure = unchecked.remove();
      Annotations.Contract contract = annotations.contractOf(procedure.name());
      SymbolicState state =
          SymbolicState.start(Set.of(), script).forgetting(List.of(SymbolicState.READS), script);
      Frame frame = new Frame(Optional.of(procedure), 1, state, SmtScript.TRUE, false);
      for (Map.Entry<Effects.Place, Shape> input : inputs(procedure).entrySet()) {
        state = state.withAny(input.getKey().key(frame), input.getValue(), script);
      }
      frame = frame.enteredIn(state);
      state = generator.admit(contract.requires(), frame);
      frame = frame.given(state.reached());
      if (contract.measure().isPresent()) {
        state = claims.measureDefined(contract.measure().get(), frame, state);
      }
      for (SymbolicState exit : run(frame, state)) {
        checkExit(frame, exit);
        ensure(frame, exit);
      }
    }
  }

  /**
   * Checks what {@link #summarise} relies on: only what it forgets has changed, no shape has, and a
   * result is no array that others hold.
   */
  private void checkExit(Frame frame, SymbolicState exit) {
    Procedure procedure = frame.procedure().orElseThrow();
    Function<String, SourceException> refusal =
        what ->
            new SourceException(
                procedure.at(),
                "verify does not handle "
                    + SafeText.quoted(procedure.name())
                    + ", which is checked alone and "
                    + what);
    Set<String> allowed = written(frame);
    for (String name : allowed) {
      if (!References.isInteger(frame.entry().get(name)) || !References.isInteger(exit.get(name))) {
        throw refusal.apply("assigns an array to the global " + SafeText.quoted(name));
      }
    }
    locals(procedure).forEach(local -> allowed.add(frame.key(local)));
    if (frame.entry().changesBeyond(allowed, exit)) {
      throw refusal.apply("writes an array through an alias");
    }
    Set<String> arrays = new HashSet<>();
    for (int i = 0; i < procedure.signature().results(); i++) {
      String value = References.clear(frame.get(result(i), exit), "result", procedure.at());
      if (References.shape(value) != shapes.ofResult(procedure, i)) {
        throw refusal.apply(
            "may return both " + References.shape(value) + " and " + shapes.ofResult(procedure, i));
      } else if (References.isArray(value)
          && !(frame.entry().get(value).equals(PersistentValues.UNSET) && arrays.add(value))) {
        throw refusal.apply("returns an alias of another array");
      }
    }
  }
}
