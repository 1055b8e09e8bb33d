package imp.verify.infer;

import imp.frontend.core.Aexp;
import imp.frontend.core.Bexp;
import imp.frontend.core.Operator;
import imp.frontend.core.Relation;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

/** For each of some terms, the largest modulus by which all its values leave one remainder. */
final class Congruences implements Guesses {
  private static final BigInteger MAX_MODULUS = BigInteger.valueOf(100_000);

  private final Features features;
  private final List<Polynomial> terms;
  private final List<BigInteger> firsts = new ArrayList<>();
  private final List<BigInteger> moduli = new ArrayList<>();

  Congruences(Features features, List<Polynomial> terms) {
    this.features = features;
    this.terms = terms;
  }

  @Override
  public void admit(List<BigInteger> point) {
    for (int i = 0; i < terms.size(); i++) {
      if (i == firsts.size()) {
        firsts.add(terms.get(i).at(point));
        moduli.add(BigInteger.ZERO);
      } else if (!moduli.get(i).equals(BigInteger.ONE)) {
        moduli.set(i, moduli.get(i).gcd(terms.get(i).at(point).subtract(firsts.get(i))));
      }
    }
  }

  @Override
  public List<Bexp> facts() {
    List<Bexp> facts = new ArrayList<>();
    for (int i = 0; i < moduli.size(); i++) {
      BigInteger modulus = moduli.get(i);
      if (modulus.compareTo(BigInteger.ONE) > 0 && modulus.compareTo(MAX_MODULUS) <= 0) {
        Aexp remainder =
            Aexp.binary(
                features.expression(terms.get(i)), Operator.MOD, new Aexp.Num(modulus, 0), 0);
        facts.add(
            new Bexp.Compare(
                remainder, Relation.EQ, new Aexp.Num(firsts.get(i).mod(modulus), 0), 0));
      }
    }
    return facts;
  }
}
