package imp.verify.infer;

import imp.frontend.core.Bexp;
import imp.frontend.core.Relation;
import java.math.BigInteger;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;

/**
 * An upper bound for each of some terms. It begins as the most that runs have shown. It is then
 * widened from one threshold to the next, a limited number of times.
 */
final class Bounds implements Guesses {
  private record Bound(BigInteger most, int widenings, Bexp fact) {}

  private final Features features;
  private final List<Polynomial> terms;
  private final NavigableSet<BigInteger> thresholds;
  private final int mostWidenings;
  private final Map<Polynomial, Bound> bounds = new LinkedHashMap<>();
  private boolean isBegun;

  Bounds(
      Features features,
      List<Polynomial> terms,
      NavigableSet<BigInteger> thresholds,
      int mostWidenings) {
    this.features = features;
    this.terms = terms;
    this.thresholds = thresholds;
    this.mostWidenings = mostWidenings;
  }

  @Override
  public void learn(List<List<BigInteger>> samples) {
    if (samples.isEmpty()) {
      return;
    }
    isBegun = true;
    // A bound far beyond the program's constants is an accident of the inputs.
    BigInteger plausible = thresholds.last().shiftLeft(3);
    for (Polynomial term : terms) {
      BigInteger most = term.at(samples.get(0));
      for (int i = 1; i < samples.size() && most.compareTo(plausible) <= 0; i++) {
        most = most.max(term.at(samples.get(i)));
      }
      if (most.compareTo(plausible) <= 0) {
        bounds.put(term, bound(term, most, 0));
      }
    }
  }

  @Override
  public void admit(List<BigInteger> point) {
    if (!isBegun) {
      learn(List.of(point));
    }
    for (Iterator<Map.Entry<Polynomial, Bound>> all = bounds.entrySet().iterator();
        all.hasNext(); ) {
      Map.Entry<Polynomial, Bound> entry = all.next();
      BigInteger value = entry.getKey().at(point);
      Bound bound = entry.getValue();
      if (value.compareTo(bound.most()) > 0) {
        BigInteger next = thresholds.ceiling(value);
        if (next == null || bound.widenings() == mostWidenings) {
          all.remove();
        } else {
          entry.setValue(bound(entry.getKey(), next, bound.widenings() + 1));
        }
      }
    }
  }

  private Bound bound(Polynomial term, BigInteger most, int widenings) {
    return new Bound(
        most, widenings, features.compare(term.minus(Polynomial.constant(most)), Relation.LE));
  }

  @Override
  public List<Bexp> facts() {
    return bounds.values().stream().map(Bound::fact).toList();
  }
}
