package imp.verify.infer;

import imp.frontend.core.Bexp;
import imp.frontend.core.Relation;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The kinds of guess, in the groups in which they are tried. */
final class Families {
  private static final int MAX_GUARDS = 20;
  private static final int FEW_FEATURES = 7;
  private static final int MAX_FACTOR = 3;

  private Families() {}

  /**
   * Linear equalities, bounds on variables and their sums and differences, congruences, and the
   * linear claims.
   */
  static List<Guesses> linear(LoopText loop) {
    Features features = loop.features;
    return List.of(
        new AffineHull(features),
        new Bounds(
            features,
            bothSigns(changing(loop, singles(loop), pairs(loop, -1), tested(loop), pairs(loop, 1))),
            loop.thresholds,
            8),
        new Congruences(features, changing(loop, singles(loop), pairs(loop, -1), pairs(loop, 1))),
        new Formulas(features, loop.fromClaims().stream().filter(features::isLinear).toList()));
  }

  /** Polynomial equalities up to a degree, and the claims and tests that are not linear. */
  static List<Bexp> nonlinear(LoopText loop, List<List<BigInteger>> samples, int degree) {
    Features features = loop.features;
    List<Bexp> formulas = new ArrayList<>();
    for (Polynomial polynomial : VanishingIdeal.of(samples, features.size(), degree)) {
      if (polynomial.degree() > 1 && polynomial.mentionsAny(features::changes)) {
        formulas.add(features.compare(polynomial, Relation.EQ));
      }
    }
    loop.fromClaims().stream().filter(claim -> !features.isLinear(claim)).forEach(formulas::add);
    formulas.addAll(loop.fromNonlinearTests());
    return formulas;
  }

  /** Equalities and bounds that hold on one side of a comparison in the text, or of 0. */
  static List<Guesses> disjunctive(LoopText loop) {
    Features features = loop.features;
    Set<Bexp> guards = new LinkedHashSet<>();
    loop.comparisons.forEach(test -> Collections.addAll(guards, test, features.negation(test)));
    for (int i = 0; i < features.size(); i++) {
      if (!features.changes(i)) {
        guards.add(features.compare(Polynomial.feature(i), Relation.GE));
        guards.add(features.compare(Polynomial.feature(i), Relation.GT));
      }
    }
    List<Polynomial> terms =
        bothSigns(
            Stream.of(
                    singles(loop),
                    tested(loop),
                    features.size() <= FEW_FEATURES
                        ? changing(loop, pairs(loop, -1))
                        : List.<Polynomial>of())
                .flatMap(List::stream)
                .toList());
    List<Guesses> families = new ArrayList<>(linear(loop));
    guards.stream()
        .limit(MAX_GUARDS)
        .forEach(
            guard ->
                families.add(
                    new Guarded(
                        features,
                        guard,
                        List.of(
                            new AffineHull(features),
                            new Bounds(features, terms, loop.thresholds, 3),
                            new Congruences(features, changing(loop, singles(loop)))))));
    return families;
  }

  /** Bounds on two variables with small factors, and on three. */
  static List<Guesses> wide(LoopText loop) {
    List<Polynomial> singles = singles(loop).stream().limit(FEW_FEATURES).toList();
    List<Polynomial> terms = new ArrayList<>();
    for (int i = 0; i < singles.size(); i++) {
      for (int j = 0; j < singles.size(); j++) {
        for (int factor = 2; factor <= MAX_FACTOR && i != j; factor++) {
          Collections.addAll(
              terms,
              singles.get(i).minus(singles.get(j).times(factor)),
              singles.get(i).plus(singles.get(j).times(factor)));
        }
        for (int k = 0; k < j && i != j; k++) {
          Polynomial sum = singles.get(j).plus(singles.get(k));
          if (k != i) {
            Collections.addAll(terms, sum.minus(singles.get(i)), sum.plus(singles.get(i)));
          }
        }
      }
    }
    List<Guesses> families = new ArrayList<>(linear(loop));
    families.add(new Bounds(loop.features, bothSigns(changing(loop, terms)), loop.thresholds, 3));
    return families;
  }

  private static List<Polynomial> singles(LoopText loop) {
    return IntStream.range(0, loop.features.size()).mapToObj(Polynomial::feature).toList();
  }

  private static List<Polynomial> pairs(LoopText loop, int sign) {
    List<Polynomial> pairs = new ArrayList<>();
    for (int i = 0; i < loop.features.size(); i++) {
      for (int j = i + 1; j < loop.features.size(); j++) {
        pairs.add(Polynomial.feature(i).plus(Polynomial.feature(j).times(sign)));
      }
    }
    return pairs;
  }

  private static List<Polynomial> tested(LoopText loop) {
    return loop.comparisons.stream()
        .flatMap(test -> loop.features.difference(test).stream())
        .map(Polynomial::withoutConstant)
        .toList();
  }

  /** What the loop does not write stays known anyway. */
  @SafeVarargs
  private static List<Polynomial> changing(LoopText loop, List<Polynomial>... groups) {
    List<Polynomial> terms = new ArrayList<>();
    for (List<Polynomial> group : groups) {
      terms.addAll(group);
    }
    return terms.stream()
        .filter(term -> term.mentionsAny(loop.features::changes))
        .distinct()
        .toList();
  }

  private static List<Polynomial> bothSigns(List<Polynomial> terms) {
    return terms.stream().flatMap(term -> Stream.of(term, term.times(-1))).distinct().toList();
  }
}
