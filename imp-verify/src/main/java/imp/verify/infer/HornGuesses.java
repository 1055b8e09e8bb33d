package imp.verify.infer;

import imp.frontend.core.Aexp;
import imp.frontend.core.Bexp;
import imp.verify.conditions.LoopSite;
import imp.verify.conditions.VerificationCondition;
import imp.verify.smt.SmtScript;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * States the conditions as Horn clauses, with a relation for each loop, and takes what Z3's Horn
 * engine finds as guesses.
 */
final class HornGuesses {
  private final Questions questions;
  private final Function<LoopText, Set<Bexp>> known;

  HornGuesses(Questions questions, Function<LoopText, Set<Bexp>> known) {
    this.questions = questions;
    this.known = known;
  }

  /**
   * Guesses that may prove the goals. A relation also takes its loop's marker, and holds whenever
   * that is false, as a run may pass the loop by.
   */
  Function<LoopText, List<Guesses>> solve(List<VerificationCondition> goals, Duration time) {
    Map<String, List<Aexp>> relations = new LinkedHashMap<>();
    List<String> clauses = new ArrayList<>();
    for (LoopText loop : questions.loops.values()) {
      relations.put(nameOf(loop), loop.features.all());
      LoopSite any = loop.sites.get(0);
      List<String> names = IntStream.range(0, loop.features.size()).mapToObj(i -> "x" + i).toList();
      clauses.add(
          SmtScript.apply(
              "forall",
              names.stream()
                  .map(name -> SmtScript.apply(name, "Int"))
                  .collect(Collectors.joining(" ", "((b Bool) ", ")")),
              relation(any, SmtScript.FALSE, names)));
      for (LoopSite site : loop.sites) {
        for (Questions.Subject subject : Questions.subjects(site)) {
          clauses.add(
              clause(
                  subject,
                  SmtScript.TRUE,
                  relation(
                      site,
                      SmtScript.TRUE,
                      questions.features(loop, site.frame(), subject.point()))));
        }
      }
    }
    goals.forEach(
        goal -> clauses.add(clause(questions.subject(goal), goal.violated(), SmtScript.FALSE)));
    Map<String, List<Bexp>> solution =
        clauses.stream().anyMatch(clause -> clause.contains(SmtScript.Sort.ARRAY.text))
            ? Map.of()
            : questions.prover.solveHorn(relations, clauses, time);
    return loop ->
        List.of(
            new Formulas(
                loop.features,
                solution.getOrDefault(nameOf(loop), List.of()).stream()
                    .map(loop.features::tidy)
                    .toList()));
  }

  private String clause(Questions.Subject subject, String premise, String conclusion) {
    Questions.Question question = questions.bare(subject, premise);
    for (LoopSite site : question.sites()) {
      LoopText loop = questions.loopOf(site);
      question
          .slice()
          .asserting(
              relation(site, site.marker(), questions.features(loop, site.frame(), site.head())))
          .asserting(
              questions.atHead(
                  site, known.apply(loop).stream().filter(loop.features::isLinear).toList()));
    }
    return question.slice().implying(conclusion);
  }

  private String relation(LoopSite site, String marker, List<String> features) {
    return SmtScript.apply(nameOf(questions.loopOf(site)), marker, String.join(" ", features));
  }

  private static String nameOf(LoopText loop) {
    return "loop" + loop.loop.at();
  }
}
