package imp.verify.infer;

import imp.frontend.core.Bexp;
import imp.verify.conditions.LoopSite;
import imp.verify.smt.Slice;
import imp.verify.smt.SmtScript;
import imp.verify.smt.SolverAnswer;
import imp.verify.smt.TimeBudget;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntSupplier;
import java.util.stream.Stream;

/**
 * Weakens guesses until they are inductive together, as Flanagan and Leino's Houdini does. A state
 * that breaks some guess, though all held at the heads before it, is shown to every family.
 */
final class Houdini {
  private static final long LINEAR_MILLIS = 1000;
  private static final long HARD_MILLIS = 500;

  /** The guesses about one loop. */
  private final class Pool {
    private final LoopText loop;
    private final List<Guesses> families;
    private final Set<Bexp> dropped = new HashSet<>();
    private List<Bexp> facts = List.of();
    private int version;

    Pool(LoopText loop, List<Guesses> families) {
      this.loop = loop;
      this.families = families;
      refresh();
    }

    /** Returns whether the facts have changed. */
    boolean refresh() {
      Set<Bexp> old = known.apply(loop);
      Set<Bexp> all = new LinkedHashSet<>();
      for (Guesses family : families) {
        for (Bexp fact : family.facts()) {
          boolean isImplied =
              old.contains(fact)
                  || (fact instanceof Bexp.Junction any
                      && any.connective().decider()
                      && any.operands().stream()
                          .anyMatch(part -> old.contains(part) || all.contains(part)));
          if (!isImplied && !fact.is(true) && !dropped.contains(fact)) {
            all.add(fact);
          }
        }
      }
      List<Bexp> before = facts;
      facts = List.copyOf(all);
      version += facts.equals(before) ? 0 : 1;
      return !facts.equals(before);
    }

    void drop(Bexp fact) {
      dropped.add(fact);
      refresh();
    }
  }

  private final Questions questions;
  private final Function<LoopText, Set<Bexp>> known;
  private final TimeBudget deadline;
  private final Map<LoopText, Pool> pools = new LinkedHashMap<>();

  /** What is {@code known} has been shown to be inductive. */
  Houdini(
      Questions questions,
      Function<LoopText, Set<Bexp>> known,
      Function<LoopText, List<Guesses>> families,
      TimeBudget deadline) {
    this.questions = questions;
    this.known = known;
    this.deadline = deadline;
    questions
        .loops
        .values()
        .forEach(
            loop ->
                pools.put(
                    loop, new Pool(loop, deadline.isOver() ? List.of() : families.apply(loop))));
  }

  /** The new facts of each loop, or none if the time ran out. */
  Map<LoopText, List<Bexp>> solve() {
    List<Map.Entry<Pool, Questions.Subject>> duties = new ArrayList<>();
    pools
        .values()
        .forEach(
            pool ->
                pool.loop.sites.forEach(
                    site ->
                        Questions.subjects(site)
                            .forEach(subject -> duties.add(Map.entry(pool, subject)))));
    duties.removeIf(duty -> duty.getValue().point().isDead());
    duties.sort(
        Comparator.comparingInt(
            duty -> questions.conditions.script().placeOf(duty.getValue().point().reached())));
    // A duty must be done again if a loop that it relied on has become weaker.
    int[] doneAt = new int[duties.size()];
    Arrays.fill(doneAt, -1);
    for (boolean changed = true; changed; ) {
      changed = false;
      for (int i = 0; i < duties.size(); i++) {
        Questions.Subject subject = duties.get(i).getValue();
        List<LoopSite> reliedOn = questions.bare(subject, SmtScript.TRUE).sites();
        IntSupplier version =
            () -> reliedOn.stream().mapToInt(site -> poolOf(questions.loopOf(site)).version).sum();
        while (doneAt[i] != version.getAsInt()) {
          changed = true;
          int before = version.getAsInt();
          Pool pool = duties.get(i).getKey();
          doneAt[i] = weaken(pool, subject) ? -1 : before;
          if (deadline.isOver()) {
            return Map.of();
          }
        }
      }
    }
    Map<LoopText, List<Bexp>> facts = new LinkedHashMap<>();
    pools.forEach((loop, pool) -> facts.put(loop, pool.facts));
    return facts;
  }

  private Pool poolOf(LoopText loop) {
    return Objects.requireNonNull(pools.get(loop));
  }

  /**
   * Returns whether some guess was not shown to hold. The linear ones are tried together, and the
   * others each alone.
   */
  private boolean weaken(Pool pool, Questions.Subject subject) {
    List<Bexp> alone = new ArrayList<>(pool.facts);
    List<Bexp> linear = alone.stream().filter(pool.loop.features::isLinear).toList();
    SolverAnswer<List<BigInteger>> answer =
        linear.isEmpty()
            ? new SolverAnswer.Impossible<>()
            : breach(pool, subject, linear, loop -> poolOf(loop).facts, LINEAR_MILLIS);
    if (answer instanceof SolverAnswer.Possible<List<BigInteger>> found
        && admit(pool, found.example())) {
      return true;
    } else if (answer instanceof SolverAnswer.Impossible) {
      alone.removeAll(Set.copyOf(linear));
    }
    boolean weakened = false;
    for (Bexp fact : alone) {
      if (!deadline.isOver() && !holds(pool, subject, fact)) {
        pool.drop(fact);
        weakened = true;
      }
    }
    return weakened;
  }

  /** Most guesses need no other, and wrong ones among the others can lead the solver astray. */
  private boolean holds(Pool pool, Questions.Subject subject, Bexp fact) {
    return breach(
                pool,
                subject,
                List.of(fact),
                loop -> loop.equals(pool.loop) ? List.of(fact) : List.of(),
                HARD_MILLIS / 3)
            instanceof SolverAnswer.Impossible
        || breach(pool, subject, List.of(fact), loop -> poolOf(loop).facts, HARD_MILLIS)
            instanceof SolverAnswer.Impossible;
  }

  private boolean admit(Pool pool, List<BigInteger> point) {
    pool.families.forEach(family -> family.admit(point));
    return pool.refresh();
  }

  /**
   * Looks for a point at which not all the facts hold, though what is known and what is assumed
   * held at the heads.
   */
  private SolverAnswer<List<BigInteger>> breach(
      Pool pool,
      Questions.Subject subject,
      List<Bexp> facts,
      Function<LoopText, List<Bexp>> assumed,
      long millis) {
    String all =
        SmtScript.and(
            facts.stream()
                .map(fact -> questions.holds(fact, subject.frame(), subject.point()))
                .toList());
    List<String> features = questions.features(pool.loop, subject.frame(), subject.point());
    Slice slice =
        questions.assuming(
            subject,
            SmtScript.not(all),
            loop ->
                Stream.concat(known.apply(loop).stream(), assumed.apply(loop).stream()).toList());
    return questions.prover.solve(
        slice.wanting(features), deadline.upTo(millis), example -> example.integers(features));
  }
}
