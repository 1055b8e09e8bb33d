package imp.verify.infer;

import imp.frontend.core.Bexp;
import imp.frontend.printer.Printer;
import imp.verify.conditions.LoopSite;
import imp.verify.smt.SmtScript;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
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

/**
 * Cuts inductive facts down to those that some goals need, and those that these need in turn. Short
 * facts are preferred.
 */
final class Pruning {
  private static final Duration HARD_CHECK = Duration.ofMillis(120);
  private static final long MILLIS = 1500;

  private final Questions questions;
  private final Function<LoopText, Set<Bexp>> known;
  private final boolean isHard;
  private final Set<Questions.Fact> kept = new LinkedHashSet<>();
  private final Deque<Questions.Fact> unsupported = new ArrayDeque<>();
  private final Map<Bexp, Integer> lengths = new HashMap<>();

  Pruning(Questions questions, Function<LoopText, Set<Bexp>> known, boolean isHard) {
    this.questions = questions;
    this.known = known;
    this.isHard = isHard;
  }

  /** Keeps enough to show that no run comes to the subject with the formula true. */
  void exclude(Questions.Subject subject, String formula) {
    keepFor(subject, formula);
    while (!unsupported.isEmpty()) {
      Questions.Fact fact = unsupported.remove();
      for (LoopSite site : fact.loop().sites) {
        Questions.subjects(site)
            .forEach(
                duty ->
                    keepFor(
                        duty,
                        SmtScript.not(
                            questions.holds(fact.formula(), duty.frame(), duty.point()))));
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
    Questions.Question question = questions.bare(subject, formula);
    Map<Questions.Fact, List<String>> options = new LinkedHashMap<>();
    for (LoopSite site : question.sites()) {
      LoopText loop = questions.loopOf(site);
      question.slice().asserting(questions.atHead(site, keptOf(loop)));
      known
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
