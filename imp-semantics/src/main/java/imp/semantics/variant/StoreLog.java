package imp.semantics.variant;

import imp.frontend.core.Aexp;
import imp.frontend.core.Annotations;
import imp.frontend.core.Bexp;
import imp.frontend.core.Com;
import imp.frontend.core.FreshNames;
import imp.frontend.core.Operator;
import imp.frontend.core.Procedure;
import imp.frontend.core.Relation;
import imp.frontend.core.Signature;
import imp.frontend.core.Walk;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Lets a clause read the cells that an array had earlier. An open array cannot be copied, so each
 * store first notes what it overwrites. The log has a list for each index, newest first, whose
 * entries are {@code [array, value, time, next]}.
 */
final class StoreLog {
  private static final int ARRAY = 0;
  private static final int VALUE = 1;
  private static final int TIME = 2;
  private static final int NEXT = 3;

  private final String log;
  private final String clock;
  private final FreshNames procedures;
  private final int at;

  StoreLog(FreshNames variables, FreshNames procedures, int at) {
    this.log = variables.name("log");
    this.clock = variables.name("clock");
    this.procedures = procedures;
    this.at = at;
  }

  /** Whether the clauses may read a cell of {@code old(a)}, themselves or through a function. */
  static boolean isNeeded(Annotations annotations) {
    boolean functionsRead =
        annotations.functions().stream()
            .flatMap(function -> function.expressions().stream())
            .anyMatch(expression -> ClauseCode.has(expression, Aexp.Load.class::isInstance));
    return Stream.concat(
            annotations.clauses().stream()
                .flatMap(clause -> Walk.sides(clause.assertion()).stream()),
            annotations.measures().stream().map(Annotations.Measure::value))
        .anyMatch(
            expression ->
                ClauseCode.has(
                    expression,
                    part ->
                        part instanceof Aexp.Apply call
                            ? functionsRead && call.arguments().stream().anyMatch(StoreLog::isOld)
                            : part instanceof Aexp.Load && isOld(part)));
  }

  private static boolean isOld(Aexp expression) {
    return root(expression).filter(Annotations::isOld).isPresent();
  }

  /** The variable that the expression is, or from which it follows cells. */
  static Optional<String> root(Aexp expression) {
    return expression instanceof Aexp.Load cell
        ? root(cell.array())
        : expression instanceof Aexp.Var name ? Optional.of(name.name()) : Optional.empty();
  }

  Com start() {
    return new Com.NewArray(log, Optional.empty(), at);
  }

  /** Sets the variable to the present time. */
  Com mark(String target) {
    return new Com.Call(List.of(target), procedures.name("now"), List.of(), at);
  }

  /** The store, after a note that goes wrong wherever it would. */
  Com noted(Com.Store store) {
    Aexp present = new Aexp.Load(store.array(), store.index(), store.at());
    return Com.seq(
        List.of(
            new Com.Call(
                List.of(),
                procedures.name("note"),
                List.of(store.array(), store.index(), store.value(), present),
                store.at()),
            store),
        store.at());
  }

  /** Sets the variable to what the cell held at the time of a mark. */
  Com recall(String target, Aexp.Load cell, String mark) {
    return new Com.Call(
        List.of(target),
        procedures.name("recall"),
        List.of(cell.array(), cell.index(), cell, variable(mark)),
        cell.at());
  }

  List<Procedure> procedures() {
    Aexp newest = new Aexp.Load(variable(log), variable("index"), at);
    Bexp isRecent =
        Bexp.junction(
            Bexp.Connective.AND,
            List.of(
                new Bexp.Compare(variable("entry"), Relation.NE, Aexp.number(0, at), at),
                new Bexp.Compare(field(TIME), Relation.GE, variable("mark"), at)));
    Com step =
        Com.seq(
            List.of(
                Com.when(
                    new Bexp.Compare(field(ARRAY), Relation.EQ, variable("cells"), at),
                    new Com.Assign("value", field(VALUE), at)),
                new Com.Assign("entry", field(NEXT), at)),
            at);
    return List.of(
        procedure("now", List.of(), new Com.Return(List.of(variable(clock)), at)),
        procedure(
            "note",
            List.of("cells", "index", "stored", "value"),
            new Com.NewArray("entry", Optional.of(Aexp.number(NEXT + 1, at)), at),
            set(ARRAY, variable("cells")),
            set(VALUE, variable("value")),
            set(TIME, variable(clock)),
            set(NEXT, newest),
            new Com.Store(variable(log), variable("index"), variable("entry"), at),
            new Com.Assign(
                clock, Aexp.binary(variable(clock), Operator.ADD, Aexp.number(1, at), at), at)),
        procedure(
            "recall",
            List.of("cells", "index", "value", "mark"),
            new Com.Assign("entry", newest, at),
            new Com.While(isRecent, step, at),
            new Com.Return(List.of(variable("value")), at)));
  }

  private Procedure procedure(String purpose, List<String> parameters, Com... body) {
    return new Procedure(
        new Signature(procedures.name(purpose), parameters, List.of(log, clock), 1),
        Com.seq(List.of(body), at),
        at);
  }

  private Aexp variable(String name) {
    return new Aexp.Var(name, at);
  }

  private Aexp field(int field) {
    return new Aexp.Load(variable("entry"), Aexp.number(field, at), at);
  }

  private Com set(int field, Aexp value) {
    return new Com.Store(variable("entry"), Aexp.number(field, at), value, at);
  }
}
