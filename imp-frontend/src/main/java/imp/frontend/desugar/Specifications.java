package imp.frontend.desugar;

import imp.frontend.core.Aexp;
import imp.frontend.core.Annotations;
import imp.frontend.core.Bexp;
import imp.frontend.core.Definition;
import imp.frontend.core.Variables;
import imp.frontend.core.Walk;
import imp.frontend.surface.Clause;
import imp.frontend.surface.Cond;
import imp.frontend.surface.Contract;
import imp.frontend.surface.Define;
import imp.frontend.surface.Exp;
import imp.frontend.surface.SourceFile;
import imp.frontend.surface.Stmt;
import imp.frontend.text.SafeText;
import imp.frontend.text.SourceException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Translates the contracts of procedures and the specification functions, and checks what they
 * mention.
 */
final class Specifications {
  private final Signatures signatures;
  private final ExpressionDesugarer expressions;

  Specifications(Signatures signatures) {
    this.signatures = signatures;
    this.expressions =
        new ExpressionDesugarer(
            signatures, new VariableScope(Set.of(), Set.of()), new Emitter(), false);
  }

  List<Definition> definitions(SourceFile file) {
    List<Definition> definitions = new ArrayList<>();
    for (Define define : file.functions()) {
      if (file.firstReal().isPresent()) {
        throw new SourceException(define.at(), "'define' cannot be used in a program with reals");
      }
      signatures.addFunction(define);
      List<Definition.Case> cases = new ArrayList<>();
      for (Define.Case each : define.cases()) {
        Bexp condition = condition(each.condition());
        refuseQuantifiers(condition);
        cases.add(new Definition.Case(condition, value(each.value())));
      }
      cases.add(new Definition.Case(new Bexp.Bool(true, define.at()), value(define.otherwise())));
      Definition definition =
          new Definition(define.name(), define.parameters(), List.copyOf(cases), define.at());
      for (Aexp expression : definition.expressions()) {
        allowOnly(
            define.parameters(),
            Variables.of(expression),
            expression.at(),
            "a function can mention only its parameters");
      }
      definitions.add(definition);
    }
    return List.copyOf(definitions);
  }

  private static void refuseQuantifiers(Bexp condition) {
    if (condition instanceof Bexp.Quantified) {
      throw new SourceException(condition.at(), "a function cannot have a quantifier");
    }
    Walk.operands(condition).forEach(Specifications::refuseQuantifiers);
  }

  /** The contracts of those procedures that have one, by name. */
  Map<String, Annotations.Contract> contracts(List<Stmt.Proc> procedures) {
    Map<String, Annotations.Contract> contracts = new LinkedHashMap<>();
    for (Stmt.Proc procedure : procedures) {
      if (!procedure.contract().isEmpty()) {
        contracts.put(procedure.name(), contract(procedure));
      }
    }
    return Collections.unmodifiableMap(contracts);
  }

  private Annotations.Contract contract(Stmt.Proc procedure) {
    Contract written = procedure.contract();
    List<String> before = new ArrayList<>(procedure.parameters());
    before.addAll(procedure.globals());
    List<String> after = new ArrayList<>(before);
    for (String result : Annotations.results(signatures.resultsOf(procedure.name()))) {
      if (before.contains(result) && !written.ensures().isEmpty()) {
        throw new SourceException(
            procedure.at(),
            "in 'ensures', "
                + SafeText.quoted(result)
                + " is what the procedure returns, so no parameter or global can have that name");
      }
      after.add(result);
    }
    before.stream().map(Annotations::old).forEach(after::add);
    String rule =
        "a procedure's contract can mention only its parameters and globals, and in 'ensures' their 'old' values and "
            + Annotations.results(signatures.resultsOf(procedure.name())).stream()
                .map(SafeText::quoted)
                .collect(Collectors.joining(", "));
    Optional<Annotations.Measure> measure =
        written.measure().map(m -> new Annotations.Measure(value(m.value()), m.at()));
    measure.ifPresent(m -> allowOnly(before, Variables.of(m.value()), m.at(), rule));
    return new Annotations.Contract(
        clauses(written.requires(), before, rule),
        clauses(written.ensures(), after, rule),
        measure);
  }

  private List<Annotations.Clause> clauses(List<Clause> clauses, List<String> names, String rule) {
    List<Annotations.Clause> translated = new ArrayList<>();
    for (Clause clause : clauses) {
      Bexp assertion = condition(clause.assertion());
      allowOnly(names, Variables.of(assertion), clause.at(), rule);
      translated.add(new Annotations.Clause(assertion, clause.at()));
    }
    return List.copyOf(translated);
  }

  private static void allowOnly(List<String> allowed, Set<String> mentioned, int at, String rule) {
    for (String name : mentioned) {
      if (!allowed.contains(name)) {
        throw new SourceException(at, SafeText.quoted(name) + " has no meaning here: " + rule);
      }
    }
  }

  private Bexp condition(Cond condition) {
    return expressions.pure(() -> condition.accept(expressions), Desugarer::effectInAnnotation);
  }

  private Aexp value(Exp value) {
    return expressions.pure(() -> value.accept(expressions), Desugarer::effectInAnnotation);
  }
}
