package imp.verify.conditions;

import imp.frontend.core.Annotations;
import imp.semantics.variant.Division;
import imp.verify.smt.SmtScript;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The conditions that have been stated so far. Once stated, a condition is assumed, so that a
 * mistake is reported in one place.
 */
final class Claims {
  final SmtScript script;
  final JoinEncoder joins;
  final Functions functions;
  final List<VerificationCondition> all = new ArrayList<>();

  /** Constants for the indices at which open arrays are used. */
  final List<String> indices = new ArrayList<>();

  private final Division division;

  Claims(SmtScript script, Division division, Functions functions) {
    this.script = script;
    this.joins = new JoinEncoder(script);
    this.division = division;
    this.functions = functions;
  }

  TermEncoder terms(Frame frame, SymbolicState point) {
    return new TermEncoder(script, division, functions, frame, point);
  }

  /** Claims that nothing which has been translated goes wrong. */
  SymbolicState safe(TermEncoder terms, Frame frame, SymbolicState point) {
    indices.addAll(terms.indices());
    SymbolicState next = point;
    for (TermEncoder.Hazard hazard : terms.hazards()) {
      next = claim(hazard.kind(), hazard.at(), hazard.isSafe(), frame, next);
    }
    return next;
  }

  SymbolicState assume(List<Annotations.Clause> clauses, Frame frame, SymbolicState point) {
    return point.assuming(
        SmtScript.and(clauses.stream().map(clause -> holds(clause, frame, point)).toList()),
        script);
  }

  SymbolicState claim(
      ConditionKind kind, List<Annotations.Clause> clauses, Frame frame, SymbolicState point) {
    SymbolicState next = point;
    for (Annotations.Clause clause : clauses) {
      next = claim(kind, clause.at(), clause, frame, next);
    }
    return next;
  }

  SymbolicState claim(
      ConditionKind kind, int at, Annotations.Clause clause, Frame frame, SymbolicState point) {
    return claim(kind, at, Optional.of(clause), holds(clause, frame, point), frame, point);
  }

  SymbolicState claim(
      ConditionKind kind, int at, String formula, Frame frame, SymbolicState point) {
    return claim(kind, at, Optional.empty(), formula, frame, point);
  }

  private SymbolicState claim(
      ConditionKind kind,
      int at,
      Optional<Annotations.Clause> clause,
      String formula,
      Frame frame,
      SymbolicState point) {
    String holds = script.define("claim", SmtScript.Sort.BOOL, formula);
    String violated =
        script.define(
            "violated",
            SmtScript.Sort.BOOL,
            SmtScript.and(List.of(point.reached(), SmtScript.not(holds))));
    all.add(new VerificationCondition(kind, at, clause, frame, point, violated));
    return point.assuming(holds, script);
  }

  /** Claims that the measure can be evaluated, unless nothing in it can go wrong. */
  SymbolicState measureDefined(Annotations.Measure measure, Frame frame, SymbolicState point) {
    String isDefined = isDefined(measure, frame, point);
    return isDefined.equals(SmtScript.TRUE)
        ? point
        : claim(ConditionKind.MEASURE_DEFINED, measure.at(), isDefined, frame, point);
  }

  /** Claims that the measure is less than the term {@code before}, which is not negative. */
  SymbolicState measureFalls(
      Annotations.Measure measure, String before, Frame frame, SymbolicState point) {
    SymbolicState bounded =
        claim(
            ConditionKind.MEASURE_BOUNDED,
            measure.at(),
            SmtScript.apply(">=", before, "0"),
            frame,
            point);
    String falls = SmtScript.apply("<", terms(frame, point).term(measure.value()), before);
    return claim(
        ConditionKind.MEASURE_DECREASES,
        measure.at(),
        SmtScript.and(List.of(isDefined(measure, frame, point), falls)),
        frame,
        bounded);
  }

  String isDefined(Annotations.Measure measure, Frame frame, SymbolicState point) {
    TermEncoder terms = terms(frame, point);
    terms.term(measure.value());
    return terms.isDefined();
  }

  private String holds(Annotations.Clause clause, Frame frame, SymbolicState point) {
    TermEncoder terms = terms(frame, point);
    String holds = terms.holds(clause.assertion());
    indices.addAll(terms.indices());
    return holds;
  }
}
