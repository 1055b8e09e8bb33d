package imp.verify.infer;

import imp.frontend.core.Bexp;
import java.math.BigInteger;
import java.util.List;

/** Guesses about only those points at which a condition holds. Each is stated as a disjunction. */
final class Guarded implements Guesses {
  private final Features features;
  private final Bexp guard;
  private final Bexp otherwise;
  private final List<Guesses> families;

  Guarded(Features features, Bexp guard, List<Guesses> families) {
    this.features = features;
    this.guard = guard;
    this.otherwise = features.negation(guard);
    this.families = families;
  }

  private boolean applies(List<BigInteger> point) {
    return features.test(guard, point).orElse(true);
  }

  @Override
  public void learn(List<List<BigInteger>> samples) {
    List<List<BigInteger>> own = samples.stream().filter(this::applies).toList();
    families.forEach(family -> family.learn(own));
  }

  @Override
  public void admit(List<BigInteger> point) {
    if (applies(point)) {
      families.forEach(family -> family.admit(point));
    }
  }

  @Override
  public List<Bexp> facts() {
    return families.stream()
        .flatMap(family -> family.facts().stream())
        .filter(fact -> !fact.equals(guard))
        .map(
            fact ->
                fact.is(false)
                    ? otherwise
                    : Bexp.junction(Bexp.Connective.OR, List.of(otherwise, fact)))
        .toList();
  }
}
