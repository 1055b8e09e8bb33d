package imp.verify.infer;

import imp.frontend.core.Aexp;
import imp.frontend.core.Annotations;
import imp.frontend.core.Bexp;
import imp.frontend.core.Com;
import imp.frontend.core.CompilationUnit;
import imp.frontend.core.Procedure;
import imp.frontend.core.Walk;
import imp.semantics.variant.Division;
import imp.verify.conditions.ConditionGenerator;
import imp.verify.conditions.LoopSite;
import imp.verify.conditions.Mode;
import imp.verify.conditions.VerificationCondition;
import imp.verify.search.Search;
import imp.verify.smt.Prover;
import imp.verify.smt.SmtScript;
import imp.verify.smt.TimeBudget;
import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * Finds invariants and measures for loops. Ever wider families of guesses are tried until the
 * conditions follow, and in between, runs that break a condition are looked for. Nothing here is
 * trusted: what it finds must still be proved as if it had been written. Use it on a {@link
 * DeepStack}.
 */
public final class Inference {
  private static final long GOAL_MILLIS = 600;
  private static final long HORN_MILLIS = 1500;
  private static final int MAX_MEASURES = 24;
  private static final List<Integer> DEGREES = List.of(2, 3, 6);

  /** The time that is given is for this many loops. */
  private static final int LOOPS_IN_TIME = 8;

  private final CompilationUnit unit;
  private final Search search;
  private final Consumer<String> progress;
  private final Questions questions;
  private final Sampler sampler;
  private final TimeBudget deadline;
  private final Map<LoopText, Set<Bexp>> known = new HashMap<>();
  private final List<VerificationCondition> open;
  private final List<VerificationCondition> closed = new ArrayList<>();
  private final boolean isHard;

  /** The nonlinear guesses that have been tried, each time with how many facts were known. */
  private final Set<List<Object>> tried = new HashSet<>();

  private Inference(
      CompilationUnit unit,
      Division division,
      Questions questions,
      Search search,
      Duration time,
      Consumer<String> progress) {
    this.unit = unit;
    this.search = search;
    this.progress = progress;
    this.questions = questions;
    this.sampler = new Sampler(unit, division, questions.loops);
    this.deadline = TimeBudget.after(time.multipliedBy(1 + questions.loops.size() / LOOPS_IN_TIME));
    this.open = new ArrayList<>(questions.conditions.all());
    this.isHard = questions.conditions.hasQuantifier() || multiplies(unit);
  }

  /**
   * Clauses to add to the loops that are wanted, by position.
   *
   * @param progress is told what is being tried
   */
  public static Map<Integer, Annotations.Loop> infer(
      CompilationUnit unit,
      Division division,
      Predicate<Com> isWanted,
      Search search,
      Duration time,
      Consumer<String> progress) {
    ConditionGenerator conditions = ConditionGenerator.of(unit, division, Mode.INFERENCE);
    Map<Integer, List<LoopSite>> sites =
        conditions.sites().stream()
            .filter(site -> isWanted.test(site.loop()))
            .collect(
                Collectors.groupingBy(site -> site.loop().at(), TreeMap::new, Collectors.toList()));
    Map<Optional<String>, ScopeText> scopes = new HashMap<>();
    Map<Integer, LoopText> loops = new TreeMap<>();
    sites.forEach(
        (at, own) -> {
          Optional<Procedure> procedure = own.get(0).frame().procedure();
          loops.put(
              at,
              new LoopText(
                  own,
                  scopes.computeIfAbsent(
                      procedure.map(Procedure::name), unused -> new ScopeText(unit, procedure)),
                  division));
        });
    try (Prover prover = new Prover(conditions.script())) {
      Inference inference =
          new Inference(
              unit, division, new Questions(conditions, prover, loops), search, time, progress);
      inference.strengthen();
      return inference.clauses();
    }
  }

  /** Whether the program or a clause has a product or a quotient of variables. */
  private static boolean multiplies(CompilationUnit unit) {
    List<Aexp> expressions = new ArrayList<>();
    Walk.everywhere(unit.body(), command -> expressions.addAll(Walk.evaluated(command)));
    unit.annotations()
        .clauses()
        .forEach(clause -> expressions.addAll(Walk.sides(clause.assertion())));
    List<Aexp> parts = new ArrayList<>();
    expressions.forEach(whole -> Walk.expressions(whole, parts::add));
    return parts.stream()
        .anyMatch(part -> part instanceof Aexp.Chain chain && !Features.scalesOnly(chain));
  }

  private Set<Bexp> known(LoopText loop) {
    return known.computeIfAbsent(loop, unused -> new LinkedHashSet<>());
  }

  private void strengthen() {
    close();
    step("running the program", () -> sampler.run(search, Search.Effort.SHORT, deadline));
    guess("linear invariants", Families::linear);
    step("looking for a failing run", () -> search.atRandom(Search.Effort.SHORT, deadline));
    if (isHard) {
      if (sampler.isScarce()) {
        step(
            "running the program for longer",
            () -> sampler.run(search, Search.Effort.MEDIUM, deadline));
      }
      guessPolynomials();
      guess("linear invariants", Families::linear);
    }
    refute(Search.Effort.MEDIUM, 32);
    if (!isHard) {
      step(
          "asking the Horn engine",
          () ->
              keep(
                  new HornGuesses(questions, this::known)
                      .solve(open, deadline.upTo(HORN_MILLIS / 3))));
    }
    guess("disjunctions", Families::disjunctive);
    refute(Search.Effort.LONG, 64);
    step(
        "running the program for longer",
        () -> {
          sampler.run(search, Search.Effort.MEDIUM, deadline);
          sampler.run(search, Search.Effort.LONG, deadline);
        });
    guess("wider linear invariants", Families::wide);
    guessPolynomials();
    guess("disjunctions", Families::disjunctive);
    step(
        "asking the Horn engine",
        () ->
            keep(new HornGuesses(questions, this::known).solve(open, deadline.upTo(HORN_MILLIS))));
  }

  /** Equalities of a high degree are often needless, and make the others harder to prove. */
  private void guessPolynomials() {
    for (int degree : DEGREES) {
      step(
          "guessing polynomial invariants",
          () -> {
            Map<LoopText, List<Bexp>> guesses = new HashMap<>();
            questions
                .loops
                .values()
                .forEach(
                    loop ->
                        guesses.put(
                            loop,
                            deadline.isOver()
                                ? List.of()
                                : Families.nonlinear(loop, sampler.of(loop), degree)));
            if (tried.add(List.of(guesses, known.values().stream().mapToInt(Set::size).sum()))) {
              keep(
                  loop ->
                      List.of(
                          new Formulas(loop.features, Objects.requireNonNull(guesses.get(loop)))));
            }
          });
    }
  }

  /** Does the work, unless no condition is left that might need it. */
  private void step(String activity, Runnable work) {
    open.removeIf(goal -> search.known(goal).isPresent());
    if (!open.isEmpty() && !deadline.isOver()) {
      progress.accept(activity);
      work.run();
    }
  }

  private void refute(Search.Effort effort, int turns) {
    step(
        "looking for a failing run",
        () ->
            open.forEach(
                goal ->
                    search.byUnrolling(goal, turns, deadline.within(deadline.upTo(GOAL_MILLIS)))));
    step("looking for a failing run", () -> search.atRandom(effort, deadline));
  }

  private void guess(String kind, Function<LoopText, List<Guesses>> families) {
    step("guessing " + kind, () -> keep(families));
  }

  /** Keeps the guesses that are inductive. */
  private void keep(Function<LoopText, List<Guesses>> families) {
    Map<LoopText, List<Bexp>> found =
        new Houdini(
                questions,
                this::known,
                loop -> {
                  List<Guesses> guesses = families.apply(loop);
                  List<List<BigInteger>> samples = sampler.of(loop);
                  guesses.forEach(family -> family.learn(samples));
                  return guesses;
                },
                deadline)
            .solve();
    found.forEach(
        (loop, facts) -> {
          if (known(loop).addAll(facts) && isHard) {
            Pruning.dropImplied(questions, loop, known(loop));
          }
        });
    if (found.values().stream().anyMatch(facts -> !facts.isEmpty())) {
      close();
    }
  }

  private void close() {
    open.removeIf(
        goal ->
            !deadline.isOver()
                && isExcluded(questions.subject(goal), goal.violated(), GOAL_MILLIS)
                && closed.add(goal));
  }

  private boolean isExcluded(Questions.Subject subject, String formula, long millis) {
    return questions.prover.isImpossible(
        questions.assuming(subject, formula, this::known), Duration.ofMillis(millis));
  }

  private Map<Integer, Annotations.Loop> clauses() {
    progress.accept("cutting the invariants down");
    Pruning pruning = new Pruning(questions, this::known, isHard);
    closed.forEach(goal -> pruning.exclude(questions.subject(goal), goal.violated()));
    Map<LoopText, Aexp> measures =
        closed.size() == questions.conditions.all().size() ? measures() : Map.of();
    measures.forEach(
        (loop, measure) ->
            loop.sites.forEach(
                site ->
                    pruning.exclude(Questions.subjects(site).get(1), failsToFall(measure, site))));
    pruning.dropNeedless();
    Map<Integer, Annotations.Loop> clauses = new TreeMap<>();
    questions.loops.forEach(
        (at, loop) -> {
          Annotations.Loop found =
              new Annotations.Loop(
                  pruning.keptOf(loop).stream()
                      .map(fact -> new Annotations.Clause(fact, at))
                      .toList(),
                  Optional.ofNullable(measures.get(loop))
                      .map(measure -> new Annotations.Measure(measure, at)));
          if (!found.equals(Annotations.Loop.NONE)) {
            clauses.put(at, found);
          }
        });
    return clauses;
  }

  /**
   * A measure for each loop that has none, or else no measure at all, as termination is then not
   * proved anyway.
   */
  private Map<LoopText, Aexp> measures() {
    Map<LoopText, Aexp> measures = new LinkedHashMap<>();
    for (LoopSite site : questions.conditions.sites()) {
      LoopText loop = questions.loops.get(site.loop().at());
      if (unit.annotations().of(site.loop()).measure().isEmpty() && !measures.containsKey(loop)) {
        TimeBudget time = deadline.within(deadline.upTo(GOAL_MILLIS));
        Optional<Aexp> measure =
            Optional.ofNullable(loop)
                .flatMap(
                    wanted ->
                        wanted.measures().stream()
                            .limit(MAX_MEASURES)
                            .filter(
                                guess ->
                                    wanted.sites.stream()
                                        .allMatch(
                                            each ->
                                                !time.isOver()
                                                    && isExcluded(
                                                        Questions.subjects(each).get(1),
                                                        failsToFall(guess, each),
                                                        GOAL_MILLIS / 4)))
                            .findFirst());
        if (measure.isEmpty()) {
          return Map.of();
        }
        measures.put(loop, measure.get());
      }
    }
    return measures;
  }

  private String failsToFall(Aexp measure, LoopSite site) {
    String before = questions.conditions.terms(site.frame(), site.head()).term(measure);
    String after = questions.conditions.terms(site.frame(), site.again()).term(measure);
    return SmtScript.or(
        List.of(SmtScript.apply("<", before, "0"), SmtScript.apply(">=", after, before)));
  }
}
