package imp.verify.proof;

import imp.frontend.core.Annotations;
import imp.frontend.core.Com;
import imp.frontend.core.CompilationUnit;
import imp.frontend.core.DeepStack;
import imp.frontend.core.Rewrite;
import imp.frontend.text.LineIndex;
import imp.frontend.text.Names;
import imp.frontend.text.SourceException;
import imp.semantics.variant.Division;
import imp.verify.conditions.ConditionGenerator;
import imp.verify.conditions.Frame;
import imp.verify.conditions.Functions;
import imp.verify.conditions.LoopSite;
import imp.verify.conditions.Mode;
import imp.verify.conditions.References;
import imp.verify.conditions.Shape;
import imp.verify.conditions.VerificationCondition;
import imp.verify.infer.Inference;
import imp.verify.search.Search;
import imp.verify.smt.Prover;
import imp.verify.smt.Slice;
import imp.verify.smt.SmtScript;
import imp.verify.smt.TimeBudget;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The attempt to prove that a program does what its annotations say. */
public final class Proof {
  /** About how many characters of SMT-LIB may go to repeating the definitions for each query. */
  private static final int MAX_REPEATED = 16 << 20;

  /** Which loops get inferred invariants. */
  public enum Inferring {
    NONE,
    WHERE_MISSING,
    EVERYWHERE
  }

  /** Is told what is found, as it is found. */
  public interface Listener {
    /** What is being done now. */
    default void progress(String activity) {}

    /** No input meets the precondition at this position. */
    default void vacuous(int at) {}

    /**
     * Clauses have been added to the loops at these positions. Their variables have the names that
     * the text gives them.
     */
    default void inferred(Map<Integer, Annotations.Loop> clauses) {}

    void result(ConditionResult result);
  }

  private final CompilationUnit unit;
  private final Division division;
  private final ConditionGenerator conditions;

  /**
   * Generates the conditions of a program of integers and arrays. This does not load the solver.
   *
   * @throws SourceException at a part that is not handled
   */
  public Proof(CompilationUnit unit, Division division) {
    this.unit = unit;
    this.division = division;
    this.conditions = DeepStack.call(() -> ConditionGenerator.of(unit, division, Mode.PROOF));
  }

  /** Whether there is nothing to prove. */
  public boolean isEmpty() {
    return conditions.all().isEmpty();
  }

  /** The inputs that are taken to be arrays, which are distinct and hold integers. */
  public Map<String, Shape> arrayInputs() {
    Map<String, Shape> arrays = new TreeMap<>(Names.ORDER);
    conditions
        .variables()
        .forEach(name -> arrays.put(name, References.shape(conditions.start().get(name))));
    arrays.values().removeIf(Shape.INTEGER::equals);
    return arrays;
  }

  /**
   * The conditions in SMT-LIB. Each holds if its query is {@code unsat}.
   *
   * <p>Each query stands alone, after a {@code reset}, because cvc5 refuses {@code push} without an
   * option that Z3 refuses. Where that would repeat too much, conditions share a query.
   *
   * @param time how long the solver may take to show that a specification function terminates
   */
  public String smt2(LineIndex index, Duration time) {
    checkFunctions(time);
    String definitions = conditions.script().text();
    List<VerificationCondition> all = inOrder(conditions).stream().flatMap(List::stream).toList();
    int queries = Math.max(1, MAX_REPEATED / definitions.length());
    int each = (all.size() + queries - 1) / queries;
    StringJoiner text = new StringJoiner("(reset)\n\n");
    for (int first = 0; first < all.size(); first += each) {
      List<VerificationCondition> asked = all.subList(first, Math.min(first + each, all.size()));
      text.add(
          asked.stream()
                  .map(
                      condition ->
                          "; " + index.locate(condition.at()) + ": " + condition.kind() + "\n")
                  .collect(Collectors.joining())
              + SmtScript.query(
                  definitions, asked.stream().map(VerificationCondition::violated).toList()));
    }
    return text.setEmptyValue("; There is nothing to prove.\n").toString();
  }

  /**
   * Decides each condition in the order of the text, and returns whether the conditions cover
   * termination.
   *
   * @param time how long the solver may take on each, and how long inference may take
   * @throws SolverUnavailable if Z3 is needed and cannot be loaded
   * @throws SourceException if a specification function is not shown to have a value for all
   *     arguments
   */
  public boolean decide(Inferring inferring, Duration time, Listener listener) {
    checkFunctions(time);
    return DeepStack.call(
        () -> {
          List<Search> searches = new ArrayList<>();
          Supplier<Search> search =
              () -> {
                if (searches.isEmpty()) {
                  searches.add(new Search(unit, division, conditions));
                }
                return searches.get(0);
              };
          try {
            Predicate<Com> isWanted =
                loop ->
                    inferring == Inferring.EVERYWHERE
                        || (inferring == Inferring.WHERE_MISSING
                            && unit.annotations().of(loop).invariants().isEmpty());
            boolean infers =
                !isEmpty() && conditions.sites().stream().map(LoopSite::loop).anyMatch(isWanted);
            Map<Integer, Annotations.Loop> added =
                infers
                    ? Inference.infer(
                        unit, division, isWanted, search.get(), time, listener::progress)
                    : Map.of();
            listener.inferred(asWritten(added));
            ConditionGenerator all =
                added.isEmpty()
                    ? conditions
                    : ConditionGenerator.of(with(added), division, Mode.PROOF);
            decide(all, search, time, infers, listener);
            return all.provesTermination();
          } finally {
            searches.forEach(Search::close);
          }
        });
  }

  private static void decide(
      ConditionGenerator all,
      Supplier<Search> search,
      Duration time,
      boolean hasInferred,
      Listener listener) {
    try (Prover prover = new Prover(all.script())) {
      for (ConditionGenerator.Admission admission : all.admissions()) {
        if (prover.isImpossible(
            new Slice(all.script()).asserting(admission.reached()),
            Duration.ofMillis(Math.min(time.toMillis(), 1000)))) {
          listener.vacuous(admission.at());
        }
      }
      Verdicts verdicts = new Verdicts(all, prover, search, time, hasInferred);
      List<List<VerificationCondition>> ordered = inOrder(all);
      for (int i = 0; i < ordered.size(); i++) {
        listener.progress("condition " + (i + 1) + " of " + ordered.size());
        listener.result(verdicts.decide(ordered.get(i)));
      }
    }
  }

  private void checkFunctions(Duration time) {
    try (Prover prover = new Prover(conditions.script())) {
      for (Functions.Obligation obligation : conditions.obligations()) {
        TimeBudget deadline = TimeBudget.after(time);
        if (obligation.ways().stream()
            .noneMatch(way -> prover.isImpossible(way, deadline.upTo(deadline.millis() / 4)))) {
          throw new SourceException(obligation.at(), obligation.refusal());
        }
      }
    }
  }

  private CompilationUnit with(Map<Integer, Annotations.Loop> added) {
    Map<Integer, Annotations.Loop> loops = new HashMap<>(unit.annotations().loops());
    added.forEach(
        (at, more) ->
            loops.merge(
                at,
                more,
                (written, found) ->
                    new Annotations.Loop(
                        Stream.concat(written.invariants().stream(), found.invariants().stream())
                            .toList(),
                        written.measure().or(found::measure))));
    return unit.withAnnotations(unit.annotations().withLoops(loops));
  }

  private static Map<Integer, Annotations.Loop> asWritten(Map<Integer, Annotations.Loop> added) {
    Rewrite names =
        new Rewrite() {
          @Override
          protected String name(String name) {
            return Frame.sourceName(name).orElse(name);
          }
        };
    Map<Integer, Annotations.Loop> renamed = new TreeMap<>();
    added.forEach(
        (at, loop) ->
            renamed.put(
                at,
                new Annotations.Loop(
                    loop.invariants().stream()
                        .map(clause -> new Annotations.Clause(names.bexp(clause.assertion()), at))
                        .toList(),
                    loop.measure()
                        .map(
                            measure -> new Annotations.Measure(names.aexp(measure.value()), at)))));
    return renamed;
  }

  /** The conditions by position, each with its copies. */
  private static List<List<VerificationCondition>> inOrder(ConditionGenerator conditions) {
    return List.copyOf(
        conditions.all().stream()
            .sorted(Comparator.comparingInt(VerificationCondition::at))
            .collect(
                Collectors.groupingBy(
                    VerificationCondition::key, LinkedHashMap::new, Collectors.toList()))
            .values());
  }
}
