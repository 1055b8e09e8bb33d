package imp.verify.infer;

import imp.frontend.core.Bexp;
import java.math.BigInteger;
import java.util.List;

/**
 * A family of guesses about a loop's head, which are weakened until they hold at every point that
 * it is shown.
 */
interface Guesses {
  void admit(List<BigInteger> point);

  /** Shows it the points of real runs, before any other. */
  default void learn(List<List<BigInteger>> samples) {
    samples.forEach(this::admit);
  }

  List<Bexp> facts();
}
