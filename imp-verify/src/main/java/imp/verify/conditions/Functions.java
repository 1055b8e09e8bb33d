package imp.verify.conditions;

import imp.frontend.core.Aexp;
import imp.frontend.core.Definition;
import imp.frontend.core.Operator;
import imp.frontend.core.Walk;
import imp.frontend.text.SafeText;
import imp.semantics.variant.Division;
import imp.verify.smt.Slice;
import imp.verify.smt.SmtScript;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * The specification functions of a program, as recursive functions of the solver. One that did not
 * terminate would be a contradiction, so each comes with {@link Obligation}s that must be met
 * before anything else is believed.
 */
public final class Functions {
  /**
   * A function as the solver knows it.
   *
   * @param domain the predicate that says that it reads no cell out of bounds, if it may
   */
  record Encoded(String name, List<Shape> parameters, Optional<String> domain) {}

  /**
   * Something that holds if any of the slices is impossible, and the reason for refusing the
   * program if none is shown to be.
   */
  public record Obligation(List<Slice> ways, int at, String refusal) {}

  private static final int MAX_MEASURES = 60;

  private final Map<String, Encoded> encoded = new HashMap<>();
  private final List<Obligation> obligations = new ArrayList<>();

  /**
   * What adds each function so far to a script. The script for a function's obligations has only
   * those before it.
   */
  private final List<Consumer<SmtScript>> earlier = new ArrayList<>();

  private final SmtScript script;
  private final Division division;

  Functions(List<Definition> definitions, Shapes shapes, SmtScript script, Division division) {
    this.script = script;
    this.division = division;
    for (Definition definition : definitions) {
      List<Shape> parameters =
          definition.parameters().stream()
              .map(name -> shapes.ofParameter(definition, name))
              .toList();
      encoded.put(
          definition.name(),
          new Encoded(
              script.fresh(definition.name()),
              parameters,
              parameters.contains(Shape.SIZED)
                  ? Optional.of(script.fresh("domain"))
                  : Optional.empty()));
      define(definition);
    }
  }

  public List<Obligation> obligations() {
    return obligations;
  }

  Encoded get(String name) {
    return Objects.requireNonNull(encoded.get(name), name);
  }

  private void define(Definition definition) {
    Encoded self = get(definition.name());
    SymbolicState state = SymbolicState.start(Set.of(), script);
    List<SmtScript.Symbol> formals = new ArrayList<>();
    Function<SmtScript.Sort, String> formal =
        sort -> {
          formals.add(new SmtScript.Symbol(script.fresh("p"), sort, Optional.empty()));
          return formals.get(formals.size() - 1).name();
        };
    for (int i = 0; i < self.parameters().size(); i++) {
      Shape shape = self.parameters().get(i);
      String value =
          formal.apply(shape == Shape.INTEGER ? SmtScript.Sort.INT : SmtScript.Sort.ARRAY);
      if (shape != Shape.INTEGER) {
        String array =
            References.fresh(
                shape == Shape.SIZED
                    ? Optional.of(formal.apply(SmtScript.Sort.INT))
                    : Optional.empty(),
                script);
        state = state.holding(array, value);
        value = array;
      }
      state = state.holding(definition.parameters().get(i), value);
    }
    TermEncoder terms = encoder(state);
    String body = terms.cases(definition.cases());
    List<TermEncoder.Application> recursive =
        terms.applications().stream()
            .filter(call -> call.call().function().equals(definition.name()))
            .toList();

    SmtScript alone = new SmtScript();
    earlier.forEach(adding -> adding.accept(alone));
    alone.function(SmtScript.declaration(self.name(), formals, SmtScript.Sort.INT));
    formals.forEach(p -> alone.function(SmtScript.apply("declare-const", p.name(), p.sort().text)));
    List<String> inBounds = new ArrayList<>();
    for (TermEncoder.Hazard hazard : terms.hazards()) {
      if (hazard.kind() == ConditionKind.DIVISOR) {
        obligations.add(
            new Obligation(
                List.of(new Slice(alone).asserting(SmtScript.not(hazard.isSafe()))),
                hazard.at(),
                "verify cannot show that this divisor is not zero for all arguments of "
                    + SafeText.quoted(definition.name())));
      } else {
        inBounds.add(hazard.isSafe());
      }
    }
    if (!recursive.isEmpty()) {
      obligations.add(
          new Obligation(
              termination(definition, recursive, state).stream()
                  .map(falls -> new Slice(alone).asserting(SmtScript.not(falls)))
                  .toList(),
              definition.at(),
              "verify cannot show that "
                  + SafeText.quoted(definition.name())
                  + " terminates: each recursive use must lower some parameter, sum or difference, which the cases keep from being negative"));
    }

    earlier.add(adding(self.name(), formals, SmtScript.Sort.INT, body, !recursive.isEmpty()));
    earlier.get(earlier.size() - 1).accept(script);
    self.domain()
        .ifPresent(
            domain ->
                adding(
                        domain,
                        formals,
                        SmtScript.Sort.BOOL,
                        SmtScript.and(inBounds),
                        !recursive.isEmpty())
                    .accept(script));
  }

  private static Consumer<SmtScript> adding(
      String name,
      List<SmtScript.Symbol> parameters,
      SmtScript.Sort result,
      String body,
      boolean isRecursive) {
    return isRecursive
        ? script -> script.recursive(name, parameters, result, body)
        : script ->
            script.function(
                SmtScript.apply(
                    "define-fun", name, SmtScript.binders(parameters), result.text, body));
  }

  private TermEncoder encoder(SymbolicState state) {
    return new TermEncoder(
            script,
            division,
            this,
            new Frame(Optional.empty(), 0, state, SmtScript.TRUE, false),
            state)
        .sharingNothing();
  }

  /**
   * Formulas of which each says that some measure, or a pair of parameters in lexicographic order,
   * falls at every recursive use.
   */
  private List<String> termination(
      Definition definition, List<TermEncoder.Application> recursive, SymbolicState state) {
    int at = definition.at();
    List<Aexp> integers =
        definition.parameters().stream()
            .filter(name -> References.isInteger(state.get(name)))
            .<Aexp>map(name -> new Aexp.Var(name, at))
            .toList();
    List<List<Aexp>> measures = new ArrayList<>();
    integers.forEach(parameter -> measures.add(List.of(parameter)));
    for (Definition.Case each : definition.cases()) {
      Walk.comparisons(
          each.condition(),
          test -> {
            measures.add(List.of(Aexp.binary(test.left(), Operator.SUB, test.right(), at)));
            measures.add(List.of(Aexp.binary(test.right(), Operator.SUB, test.left(), at)));
          });
    }
    for (Aexp first : integers) {
      for (Aexp second : integers) {
        if (!first.equals(second)) {
          Collections.addAll(
              measures,
              List.of(Aexp.binary(first, Operator.ADD, second, at)),
              List.of(first, second));
        }
      }
      measures.add(List.of(Aexp.binary(first, Operator.MUL, first, at)));
    }
    return measures.stream()
        .filter(
            measure -> measure.stream().noneMatch(part -> TermEncoder.has(part, Aexp.Apply.class)))
        .limit(MAX_MEASURES)
        .map(
            measure ->
                SmtScript.and(
                    recursive.stream()
                        .map(
                            call ->
                                SmtScript.apply(
                                    "=>",
                                    call.evaluated(),
                                    falls(measure, definition, call.call(), state)))
                        .toList()))
        .toList();
  }

  private String falls(
      List<Aexp> measure, Definition definition, Aexp.Apply call, SymbolicState state) {
    SymbolicState next = state;
    for (int i = 0; i < call.arguments().size(); i++) {
      next =
          next.holding(
              definition.parameters().get(i), encoder(state).value(call.arguments().get(i)));
    }
    String falls = SmtScript.FALSE;
    for (int i = measure.size() - 1; i >= 0; i--) {
      String before = encoder(state).term(measure.get(i));
      String after = encoder(next).term(measure.get(i));
      falls =
          SmtScript.or(
              List.of(
                  SmtScript.and(
                      List.of(
                          SmtScript.apply(">=", before, "0"), SmtScript.apply("<", after, before))),
                  SmtScript.and(List.of(SmtScript.apply("=", after, before), falls))));
    }
    return falls;
  }
}
