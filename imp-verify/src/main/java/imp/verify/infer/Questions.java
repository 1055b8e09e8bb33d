package imp.verify.infer;

import imp.frontend.core.Bexp;
import imp.frontend.text.SourceException;
import imp.verify.conditions.ConditionGenerator;
import imp.verify.conditions.Frame;
import imp.verify.conditions.LoopSite;
import imp.verify.conditions.SymbolicState;
import imp.verify.conditions.VerificationCondition;
import imp.verify.smt.Prover;
import imp.verify.smt.Slice;
import imp.verify.smt.SmtScript;
import java.util.Collection;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import java.util.function.Function;

/**
 * Asks the solver about a program's conditions, under guesses at the heads of its loops. In a long
 * program, a question covers only what comes shortly before its subject.
 */
final class Questions {
  private static final int SHORT_SCRIPT = 800;
  private static final int WINDOW = 60;

  /** A guess at the head of a loop. */
  record Fact(LoopText loop, Bexp formula) {}

  /**
   * Runs in one state, of which something is to be shown. The slice for it begins near the place
   * {@code first}.
   */
  record Subject(Frame frame, SymbolicState point, int first) {}

  /** A slice, and the loops whose heads are in it. */
  record Question(Slice slice, List<LoopSite> sites) {}

  final ConditionGenerator conditions;
  final Prover prover;
  final Map<Integer, LoopText> loops;

  private final SmtScript script;
  private final boolean isShort;
  private final Map<String, LoopSite> byMarker = new HashMap<>();
  private final NavigableSet<Integer> firsts = new TreeSet<>(List.of(0));
  private final IdentityHashMap<SymbolicState, Map<Bexp, String>> encoded = new IdentityHashMap<>();

  Questions(ConditionGenerator conditions, Prover prover, Map<Integer, LoopText> loops) {
    this.conditions = conditions;
    this.prover = prover;
    this.loops = loops;
    this.script = conditions.script();
    this.isShort = script.symbols().size() <= SHORT_SCRIPT;
    for (LoopSite site : conditions.sites()) {
      firsts.add(site.first());
      if (loops.containsKey(site.loop().at())) {
        byMarker.put(site.marker(), site);
      }
    }
  }

  LoopText loopOf(LoopSite site) {
    return Objects.requireNonNull(loops.get(site.loop().at()));
  }

  /** Where a loop's invariant must hold: on entry, and after a turn. */
  static List<Subject> subjects(LoopSite site) {
    return List.of(
        new Subject(site.frame(), site.entry(), site.first()),
        new Subject(site.frame(), site.again(), site.first()));
  }

  Subject subject(VerificationCondition condition) {
    return new Subject(
        condition.frame(),
        condition.point(),
        Objects.requireNonNull(firsts.floor(script.placeOf(condition.violated()))));
  }

  /** The formula for a guess, or {@code false} if it means nothing there. */
  String holds(Bexp formula, Frame frame, SymbolicState point) {
    return encoded
        .computeIfAbsent(point, unused -> new HashMap<>())
        .computeIfAbsent(
            formula,
            unused -> {
              try {
                return conditions.terms(frame, point).holds(formula);
              } catch (SourceException refused) {
                return SmtScript.FALSE;
              }
            });
  }

  /**
   * Whether some run comes to the subject with the formula true, if nothing is known at the heads.
   */
  Question bare(Subject subject, String formula) {
    Slice slice =
        new Slice(script, isShort ? 0 : subject.first() - WINDOW, subject.frame().given())
            .asserting(subject.point().reached())
            .asserting(formula);
    return new Question(slice, slice.present(byMarker));
  }

  /** The same, with the given facts at the heads. */
  Slice assuming(Subject subject, String formula, Function<LoopText, Collection<Bexp>> facts) {
    Question question = bare(subject, formula);
    question
        .sites()
        .forEach(site -> question.slice().asserting(atHead(site, facts.apply(loopOf(site)))));
    return question.slice();
  }

  String atHead(LoopSite site, Collection<Bexp> facts) {
    return SmtScript.apply(
        "=>",
        site.marker(),
        SmtScript.and(facts.stream().map(fact -> holds(fact, site.frame(), site.head())).toList()));
  }

  /** The constants for a loop's features in a state. */
  List<String> features(LoopText loop, Frame frame, SymbolicState point) {
    return loop.features.all().stream()
        .map(
            feature -> {
              try {
                return conditions.terms(frame, point).term(feature);
              } catch (SourceException refused) {
                return "0";
              }
            })
        .toList();
  }
}
