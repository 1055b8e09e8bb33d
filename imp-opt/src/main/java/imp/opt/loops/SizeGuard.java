package imp.opt.loops;

import imp.frontend.core.Aexp;
import imp.frontend.core.Bexp;
import imp.frontend.core.Relation;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToLongFunction;

/**
 * Keeps a {@link ClosedForm} from hitting a size limit that its loop would not hit, by letting only
 * small enough values in.
 */
final class SizeGuard {
  /** The bound is a literal of the program, so it is not made larger than this. */
  private static final int MAX_BOUND_BITS = 1 << 16;

  private static final int WORD_BITS = Long.SIZE - 2;

  private final int maxBits;
  private final Map<Integer, BigInteger> bounds = new HashMap<>();

  SizeGuard(int maxBits) {
    this.maxBits = maxBits;
  }

  /**
   * The tests that make it safe to compute the summary's atoms, its turns, and these polynomials.
   */
  List<Bexp> tests(LoopSummary summary, List<Polynomial> computed, int at) {
    int bits = MAX_BOUND_BITS;
    while (bits > 0 && mostBits(summary, computed, bits) > maxBits) {
      bits /= 2;
    }
    NoClosedForm.unless(bits > 0);
    Set<String> variables = new LinkedHashSet<>(summary.distance().symbols());
    computed.forEach(polynomial -> variables.addAll(polynomial.symbols()));
    for (LoopSummary.Atom atom : summary.atoms()) {
      variables.addAll(atom.left().symbols());
      variables.addAll(atom.right().symbols());
    }
    List<Bexp> tests = new ArrayList<>();
    for (String name : variables) {
      if (!name.startsWith(LoopSummary.MARK)) {
        tests.add(within(new Aexp.Var(name, at), Relation.LT, bits));
        tests.add(within(new Aexp.Var(name, at), Relation.GT, bits));
      }
    }
    return tests;
  }

  /** A literal beyond 64 bits is slow, so a smaller bound is tried first. */
  private Bexp within(Aexp variable, Relation relation, int bits) {
    int sign = relation == Relation.LT ? 1 : -1;
    BigInteger bound =
        bounds.computeIfAbsent(sign * bits, key -> BigInteger.valueOf(sign).shiftLeft(bits));
    Bexp test =
        new Bexp.Compare(variable, relation, new Aexp.Num(bound, variable.at()), variable.at());
    return bits <= WORD_BITS
        ? test
        : Bexp.junction(Bexp.Connective.OR, List.of(within(variable, relation, WORD_BITS), test));
  }

  private static long mostBits(LoopSummary summary, List<Polynomial> computed, long variableBits) {
    Map<String, Long> known = new HashMap<>();
    ToLongFunction<String> bits = symbol -> known.getOrDefault(symbol, variableBits);
    for (LoopSummary.Atom atom : summary.atoms()) {
      known.put(
          atom.symbol(),
          Math.max(
                  PolynomialWriter.bits(atom.left(), bits),
                  PolynomialWriter.bits(atom.right(), bits))
              + 2);
    }
    known.put(LoopSummary.TURNS, PolynomialWriter.bits(summary.distance(), bits) + 1);
    long most = Collections.max(known.values());
    for (Polynomial polynomial : computed) {
      most = Math.max(most, PolynomialWriter.bits(polynomial, bits));
    }
    return most;
  }
}
