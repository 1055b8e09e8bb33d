package imp.verify.infer;

import imp.frontend.core.Bexp;
import imp.frontend.core.Relation;
import imp.frontend.printer.Printer;
import imp.verify.conditions.LoopSite;
import imp.verify.smt.Slice;
import imp.verify.smt.SmtScript;
import imp.verify.smt.TimeBudget;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Cuts inductive facts down to those that some goals need, and those that these need in turn. Short
 * facts are preferred.
 */
final class Pruning {
  private static final Duration HARD_CHECK = Duration.ofMillis(80);
  private static final long MILLIS = 1500;
  private static final int FEW = 12;

  private final Questions questions;
  private final Function<LoopText, Set<Bexp>> known;
  private final boolean isHard;
  private final Set<Questions.Fact> kept = new LinkedHashSet<>();
  private final Deque<Questions.Fact> unsupported = new ArrayDeque<>();
  private final Map<Bexp, Integer> lengths = new HashMap<>();
  private final List<Map.Entry<Questions.Subject, String>> goals = new ArrayList<>();

  Pruning(Questions questions, Function<LoopText, Set<Bexp>> known, boolean isHard) {
    this.questions = questions;
    this.known = known;
    this.isHard = isHard;
  }

  /** Keeps enough to show that no run comes to the subject with the formula true. */
  void exclude(Questions.Subject subject, String formula) {
    goals.add(Map.entry(subject, formula));
    keepFor(subject, formula);
    while (!unsupported.isEmpty()) {
      dutiesOf(unsupported.remove()).forEach(duty -> keepFor(duty.getKey(), duty.getValue()));
    }
  }

  /**
   * A fact that was kept early may be needless beside those that came later. If there are few, this
   * tries to do without each.
   */
  void dropNeedless() {
    TimeBudget deadline = TimeBudget.after(Duration.ofMillis(MILLIS));
    for (Questions.Fact fact :
        kept.size() > 1 && kept.size() <= FEW ? List.copyOf(kept) : List.<Questions.Fact>of()) {
      kept.remove(fact);
      Stream<Map.Entry<Questions.Subject, String>> duties =
          kept.stream().flatMap(other -> dutiesOf(other).stream());
      if (!Stream.concat(goals.stream(), duties)
          .allMatch(
              goal ->
                  !deadline.isOver()
                      && questions.prover.isImpossible(
                          questions.assuming(goal.getKey(), goal.getValue(), this::keptOf),
                          HARD_CHECK))) {
        kept.add(fact);
      }
    }
  }

  /** Where a fact must hold, each with the formula that it does not. */
  private List<Map.Entry<Questions.Subject, String>> dutiesOf(Questions.Fact fact) {
    return fact.loop().sites.stream()
        .flatMap(site -> Questions.subjects(site).stream())
        .map(
            duty ->
                Map.entry(
                    duty,
                    SmtScript.not(questions.holds(fact.formula(), duty.frame(), duty.point()))))
        .toList();
  }

  /**
   * Drops the linear facts that the others imply, as they are in the way of nonlinear reasoning.
   * Equalities are the last to go.
   */
  static void dropImplied(Questions questions, LoopText loop, Set<Bexp> facts) {
    LoopSite site = loop.sites.get(0);
    List<Bexp> linear = new ArrayList<>(facts.stream().filter(loop.features::isLinear).toList());
    linear.sort(
        Comparator.<Bexp, Boolean>comparing(
                fact -> fact instanceof Bexp.Compare test && test.relation() == Relation.EQ)
            .thenComparingInt(fact -> -Printer.line(fact).length()));
    TimeBudget deadline = TimeBudget.after(Duration.ofMillis(MILLIS / 3));
    for (Bexp fact : List.copyOf(linear)) {
      linear.remove(fact);
      Slice others =
          new Slice(questions.conditions.script(), Integer.MAX_VALUE, SmtScript.TRUE)
              .asserting(SmtScript.not(questions.holds(fact, site.frame(), site.head())));
      linear.forEach(other -> others.asserting(questions.holds(other, site.frame(), site.head())));
      if (!deadline.isOver()
          && loop.sites.size() == 1
          && questions.prover.isImpossible(others, HARD_CHECK)) {
        facts.remove(fact);
      } else {
        linear.add(fact);
      }
    }
  }

  /** The facts of a loop that are kept, in the order in which they were found. */
  List<Bexp> keptOf(LoopText loop) {
    return known.apply(loop).stream()
        .filter(fact -> kept.contains(new Questions.Fact(loop, fact)))
        .toList();
  }

  private void keepFor(Questions.Subject subject, String formula) {
    Function<LoopText, Collection<Bexp>> plain =
        loop ->
            known.apply(loop).stream()
                .filter(
                    fact ->
                        !(fact instanceof Bexp.Junction)
                            || kept.contains(new Questions.Fact(loop, fact)))
                .toList();
    boolean needsNoDisjunction =
        isHard
            && questions.prover.isImpossible(
                questions.assuming(subject, formula, plain), HARD_CHECK.multipliedBy(2));
    keepAmong(subject, formula, needsNoDisjunction ? plain : known::apply);
  }

  private void keepAmong(
      Questions.Subject subject, String formula, Function<LoopText, Collection<Bexp>> facts) {
    Questions.Question question = questions.bare(subject, formula);
    Map<Questions.Fact, List<String>> options = new LinkedHashMap<>();
    for (LoopSite site : question.sites()) {
      LoopText loop = questions.loopOf(site);
      question.slice().asserting(questions.atHead(site, keptOf(loop)));
      facts
          .apply(loop)
          .forEach(
              fact ->
                  options
                      .computeIfAbsent(new Questions.Fact(loop, fact), unused -> new ArrayList<>())
                      .add(questions.atHead(site, List.of(fact))));
    }
    List<Questions.Fact> open =
        options.keySet().stream()
            .filter(fact -> !kept.contains(fact))
            .sorted(
                Comparator.comparingInt(
                    fact ->
                        lengths.computeIfAbsent(
                            fact.formula(), unused -> Printer.line(fact.formula()).length())))
            .toList();
    if (open.isEmpty()) {
      return;
    }
    List<Questions.Fact> needed =
        questions
            .prover
            .needed(
                question.slice(),
                open.stream()
                    .map(fact -> SmtScript.and(Objects.requireNonNull(options.get(fact))))
                    .toList(),
                isHard ? Optional.of(HARD_CHECK) : Optional.empty(),
                Duration.ofMillis(MILLIS))
            .map(places -> places.stream().map(open::get).toList())
            .orElse(open);
    kept.addAll(needed);
    unsupported.addAll(needed);
  }
}
