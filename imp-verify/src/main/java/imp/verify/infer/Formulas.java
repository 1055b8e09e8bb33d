package imp.verify.infer;

import imp.frontend.core.Bexp;
import java.math.BigInteger;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Guesses that are taken as they are, and dropped where they are false. */
final class Formulas implements Guesses {
  private final Features features;
  private final Set<Bexp> left;

  Formulas(Features features, Collection<Bexp> formulas) {
    this.features = features;
    this.left = new LinkedHashSet<>(formulas);
  }

  @Override
  public void admit(List<BigInteger> point) {
    left.removeIf(formula -> !features.test(formula, point).orElse(true));
  }

  @Override
  public List<Bexp> facts() {
    return List.copyOf(left);
  }
}
