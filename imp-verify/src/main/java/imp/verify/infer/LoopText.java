package imp.verify.infer;

import imp.frontend.core.Aexp;
import imp.frontend.core.Annotations;
import imp.frontend.core.Bexp;
import imp.frontend.core.Com;
import imp.frontend.core.Operator;
import imp.frontend.core.Relation;
import imp.frontend.core.Rewrite;
import imp.frontend.core.Variables;
import imp.frontend.core.Walk;
import imp.frontend.text.Names;
import imp.semantics.variant.Division;
import imp.verify.conditions.Frame;
import imp.verify.conditions.LoopSite;
import imp.verify.conditions.References;
import imp.verify.conditions.Shape;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One loop whose invariant is wanted: the features that matter to it, and what the text suggests
 * about them.
 */
final class LoopText {
  private static final int MAX_FEATURES = 12;
  private static final int MAX_COMPARISONS = 24;
  private static final int MAX_CLAIMS = 12;
  private static final int MAX_CONSTANTS = 16;
  private static final int MAX_ALTERNATIVES = 6;

  final Com.Loop loop;
  final List<LoopSite> sites;
  final Features features;

  /** What holds when the loop goes on. */
  final Bexp test;

  /** The comparisons that are linear in the features, the nearest first. */
  final List<Bexp.Compare> comparisons;

  final NavigableSet<BigInteger> thresholds = new TreeSet<>();

  private final ScopeText scope;

  /** The variables that a clause of this loop can mention. */
  private final Set<String> visible = new LinkedHashSet<>();

  LoopText(List<LoopSite> sites, ScopeText scope, Division division) {
    this.sites = sites;
    this.scope = scope;
    this.loop = sites.get(0).loop();
    this.test = Objects.requireNonNull(scope.tests.get(loop.at()));
    Set<String> written = new HashSet<>();
    List<Aexp> integers = new ArrayList<>();
    for (String name : relevant(written)) {
      Aexp variable = new Aexp.Var(name, 0);
      if (shapesOf(name).equals(Set.of(Shape.INTEGER))) {
        integers.add(variable);
      } else if (shapesOf(name).equals(Set.of(Shape.SIZED)) && !Annotations.isOld(name)) {
        integers.add(new Aexp.Length(variable, 0));
      }
    }
    this.features = new Features(integers, written, division);
    this.comparisons =
        scope.comparisons.stream()
            .filter(features::isLinear)
            .sorted(Comparator.comparingInt(near -> Math.abs(near.at() - loop.at())))
            .map(features::tidy)
            .flatMap(tidy -> tidy instanceof Bexp.Compare kept ? Stream.of(kept) : Stream.empty())
            .distinct()
            .limit(MAX_COMPARISONS)
            .toList();
    List<Aexp> expressions = new ArrayList<>();
    comparisons.forEach(near -> expressions.addAll(Walk.sides(near)));
    Walk.commands(loop, command -> expressions.addAll(Walk.evaluated(command)));
    Set<BigInteger> constants = new LinkedHashSet<>(List.of(BigInteger.ZERO, BigInteger.ONE));
    expressions.forEach(
        whole ->
            Walk.expressions(
                whole,
                part -> {
                  if (part instanceof Aexp.Num number && constants.size() < MAX_CONSTANTS) {
                    constants.add(number.value().abs());
                  }
                }));
    for (BigInteger constant : constants) {
      for (BigInteger near :
          List.of(constant.subtract(BigInteger.ONE), constant, constant.add(BigInteger.ONE))) {
        Collections.addAll(thresholds, near, near.negate());
      }
    }
  }

  /**
   * The variables of the loop and then their neighbours, without those whose values at the head
   * mean nothing.
   */
  private Set<String> relevant(Set<String> written) {
    Set<String> own = Variables.of(test);
    own.addAll(Variables.of(loop));
    Set<String> live = Objects.requireNonNull(scope.live.get(loop.at()));
    Set<String> shadowed = new HashSet<>();
    own.stream()
        .filter(name -> Names.isHidden(name) && live.contains(name))
        .forEach(name -> Frame.sourceName(name).ifPresent(shadowed::add));
    Set<String> seen = new LinkedHashSet<>(own);
    scope.neighbours.keySet().stream()
        .filter(name -> live.contains(name) && changes(name))
        .sorted()
        .forEach(seen::add);
    Deque<String> pending = new ArrayDeque<>(seen);
    while (!pending.isEmpty() && visible.size() < MAX_FEATURES) {
      String name = pending.remove();
      boolean canBeNamed =
          Names.isHidden(name)
              ? live.contains(name) && Frame.sourceName(name).isPresent()
              : !shadowed.contains(name);
      if (canBeNamed
          && !shapesOf(name).isEmpty()
          && (live.contains(name)
              || (!changes(name) && scope.firstMention.getOrDefault(name, 0) <= loop.at()))) {
        visible.add(name);
        if (changes(name)) {
          written.add(name);
        }
      }
      scope.neighbours.getOrDefault(name, Set.of()).stream()
          .filter(seen::add)
          .forEach(pending::add);
    }
    return visible;
  }

  private boolean changes(String name) {
    LoopSite site = sites.get(0);
    return !site.frame().get(name, site.entry()).equals(site.frame().get(name, site.head()));
  }

  /** What the variable holds at the head in each frame, or nothing if that is ever unclear. */
  private Set<Shape> shapesOf(String name) {
    List<String> values = sites.stream().map(site -> site.frame().get(name, site.head())).toList();
    return values.stream()
            .allMatch(value -> References.isInteger(value) || References.isArray(value))
        ? values.stream().map(References::shape).collect(Collectors.toSet())
        : Set.of();
  }

  /** The claims, weakened and strengthened, as they may hold before the loop has ended. */
  Set<Bexp> fromClaims() {
    Set<Bexp> guesses = new LinkedHashSet<>();
    List<Bexp> clauses =
        scope.claims.stream()
            .filter(claim -> !Collections.disjoint(visible, Variables.of(claim)))
            .sorted(Comparator.comparingInt(claim -> Math.abs(claim.at() - loop.at())))
            .limit(MAX_CLAIMS)
            .flatMap(claim -> clauses(features.tidy(claim)).stream())
            .filter(clause -> visible.containsAll(Variables.of(clause)))
            .toList();
    for (Bexp clause : clauses) {
      for (Bexp variant : variants(clause)) {
        guesses.add(variant);
        if (features.isLinear(test) && !test.is(true)) {
          guesses.add(features.tidy(either(test, variant)));
        }
      }
      guesses.addAll(withCounterForBound(clause));
      guesses.addAll(withWorkLeft(clause));
    }
    return guesses;
  }

  private static Bexp either(Bexp a, Bexp b) {
    return Bexp.junction(Bexp.Connective.OR, List.of(a, b));
  }

  /** The conjuncts of a formula, and those of the last of its alternatives under the others. */
  private static List<Bexp> clauses(Bexp formula) {
    if (!(formula instanceof Bexp.Junction junction)) {
      return List.of(formula);
    }
    List<Bexp> parts = junction.operands();
    if (!junction.connective().decider()) {
      return parts.stream().flatMap(part -> clauses(part).stream()).toList();
    }
    Bexp others = Bexp.junction(Bexp.Connective.OR, parts.subList(0, parts.size() - 1));
    return clauses(parts.get(parts.size() - 1)).stream().map(last -> either(others, last)).toList();
  }

  /**
   * The clause, each of its alternatives, and the clause with one alternative left out or given
   * another relation.
   */
  private List<Bexp> variants(Bexp clause) {
    List<Bexp> parts =
        clause instanceof Bexp.Junction junction ? junction.operands() : List.of(clause);
    List<Bexp> variants = new ArrayList<>(List.of(clause));
    for (int i = 0; i < parts.size() && parts.size() <= MAX_ALTERNATIVES; i++) {
      List<Bexp> others = new ArrayList<>(parts);
      Bexp part = others.remove(i);
      variants.add(part);
      if (!others.isEmpty()) {
        variants.add(Bexp.junction(Bexp.Connective.OR, others));
      }
      if (part instanceof Bexp.Compare test && features.isLinear(test)) {
        for (Relation relation : List.of(Relation.LT, Relation.LE, Relation.GT, Relation.GE)) {
          List<Bexp> changed = new ArrayList<>(parts);
          changed.set(i, new Bexp.Compare(test.left(), relation, test.right(), 0));
          variants.add(Bexp.junction(Bexp.Connective.OR, changed));
        }
      }
    }
    return variants;
  }

  /**
   * Gries's replacement of a constant by a variable: what holds of the test's bound at the end may
   * hold of its counter all along.
   */
  private List<Bexp> withCounterForBound(Bexp clause) {
    Set<Integer> tested = new TreeSet<>();
    Walk.sides(test)
        .forEach(
            side -> Walk.expressions(side, part -> features.placeOf(part).ifPresent(tested::add)));
    List<Bexp> guesses = new ArrayList<>();
    for (int counter : tested) {
      for (int bound : tested) {
        for (int offset = -1;
            offset <= 1 && features.changes(counter) && !features.changes(bound);
            offset++) {
          Aexp value =
              features.expression(
                  Polynomial.feature(counter)
                      .plus(Polynomial.constant(BigInteger.valueOf(offset))));
          guesses.add(
              features.tidy(
                  ScopeText.replace(
                      clause,
                      part ->
                          features
                              .placeOf(part)
                              .filter(place -> place == bound)
                              .map(place -> value))));
        }
      }
    }
    return guesses;
  }

  /**
   * If the claim is {@code r = f(old(x))}, then {@code f(x)} may be the work that is left, alone or
   * with what {@code r} has gathered.
   */
  private static List<Bexp> withWorkLeft(Bexp clause) {
    if (!(clause instanceof Bexp.Compare claim
        && claim.relation() == Relation.EQ
        && claim.right() instanceof Aexp.Apply whole)) {
      return List.of();
    }
    Aexp left =
        new Rewrite() {
          @Override
          protected String name(String name) {
            return Annotations.withoutOld(name);
          }
        }.aexp(whole);
    return left.equals(whole)
        ? List.of()
        : Stream.of(
                left,
                Aexp.binary(claim.left(), Operator.MUL, left, 0),
                Aexp.binary(claim.left(), Operator.ADD, left, 0))
            .<Bexp>map(side -> new Bexp.Compare(side, Relation.EQ, whole, 0))
            .toList();
  }

  /**
   * The tests that are not linear and their negations, also with each variable that changes in
   * place of one that the loop assigns.
   */
  Set<Bexp> fromNonlinearTests() {
    List<Bexp.Compare> tests = new ArrayList<>();
    Walk.commands(
        loop,
        command ->
            Walk.conditions(command).forEach(condition -> Walk.comparisons(condition, tests::add)));
    Set<String> assigned = Variables.assigned(loop);
    Set<Bexp> guesses = new LinkedHashSet<>();
    for (Bexp.Compare each : tests) {
      for (String name : Variables.of(each)) {
        for (int i = 0; i < features.size() && assigned.contains(name); i++) {
          Bexp guess = ScopeText.substitute(each, Map.of(name, features.all().get(i)));
          if (features.changes(i)
              && guess instanceof Bexp.Compare moved
              && features.difference(moved).filter(gap -> gap.degree() > 1).isPresent()) {
            Collections.addAll(guesses, guess, features.negation(guess));
          }
        }
      }
    }
    return guesses;
  }

  /** Measures that may fall: the room that a test leaves, and each variable. */
  List<Aexp> measures() {
    Set<Polynomial> measures = new LinkedHashSet<>();
    List<Bexp> tests = new ArrayList<>(List.of(test));
    Walk.commands(loop.body(), command -> tests.addAll(Walk.conditions(command)));
    for (Bexp each : tests) {
      Walk.comparisons(
          each,
          compared ->
              features
                  .difference(compared)
                  .ifPresent(gap -> Collections.addAll(measures, gap, gap.times(-1))));
    }
    for (int i = 0; i < features.size(); i++) {
      measures.add(Polynomial.feature(i));
      for (int j = 0; j < features.size() && features.changes(i); j++) {
        Collections.addAll(
            measures,
            Polynomial.feature(j).minus(Polynomial.feature(i)),
            Polynomial.feature(j).plus(Polynomial.feature(i)));
      }
    }
    return measures.stream()
        .filter(measure -> measure.degree() == 1 && measure.mentionsAny(features::changes))
        .map(features::expression)
        .toList();
  }
}
