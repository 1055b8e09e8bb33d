package imp.jit.range;

import imp.vm.flow.Expr;
import imp.vm.flow.Statement;
import imp.vm.number.MagicDivisor;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Guesses how many bits each variable of a loop may have, so that no operation on it can overflow.
 * The guesses are as generous as that allows. A wrong guess costs time, never a result.
 */
final class Widths {
  static final int FULL = 63;

  /** A narrower guess would fail too often to be worth making. */
  private static final int NARROWEST = 27;

  /** Leaves a variable room for the sums of a slice. */
  private static final int SUM = 60;

  private final Map<Integer, Integer> bits = new HashMap<>();

  /** Each statement of the loop runs at most {@code executions} times for each entry. */
  Widths(Body loop, Range executions) {
    for (Expr.Binary operation : loop.operations()) {
      demand(operation, FULL);
    }
    Map<Integer, List<Expr>> added = new HashMap<>();
    for (Statement.Assign assign : loop.assignments()) {
      Optional<Sum> sum = Sum.of(assign);
      if (sum.isPresent()) {
        demand(assign.target(), SUM);
        List<Expr> terms = added.getOrDefault(assign.target().register(), new ArrayList<>());
        for (Expr.Binary step : sum.get().steps()) {
          terms.add(step.right());
        }
        added.put(assign.target().register(), terms);
      }
    }
    // What is added to a variable gets few enough bits that all its executions cannot double it.
    for (Map.Entry<Integer, List<Expr>> sum : added.entrySet()) {
      int allowed =
          of(sum.getKey()).bits() - executions.bits() - new Range(0, sum.getValue().size()).bits();
      for (Expr term : sum.getValue()) {
        demand(term, allowed);
      }
    }
  }

  Range of(int register) {
    return Range.ofBits(bits.getOrDefault(register, FULL));
  }

  /** Whether the variable's guess is one for a factor, and so well short of what a sum may give. */
  boolean isNarrow(int register) {
    return bits.getOrDefault(register, FULL) <= Integer.SIZE;
  }

  private void demand(Expr expression, int allowed) {
    if (allowed < NARROWEST) {
      return;
    }
    if (expression instanceof Expr.Var variable) {
      bits.put(
          variable.register(), Math.min(allowed, bits.getOrDefault(variable.register(), FULL)));
    } else if (expression instanceof Expr.Binary binary) {
      if (binary.operator().isAdditive()) {
        // A little more than the one bit of the carry, as a counter may drift past its guess.
        int spare = allowed == FULL ? 2 : 1;
        demand(binary.left(), allowed - spare);
        demand(binary.right(), allowed - spare);
      } else if (binary.operator().hasDivisor()) {
        demand(binary.left(), binary.left() instanceof Expr.Var ? MagicDivisor.MAX_BITS : FULL);
      } else if (binary.left() instanceof Expr.Const factor) {
        demand(binary.right(), allowed - factor.value().abs().bitLength());
      } else if (binary.right() instanceof Expr.Const factor) {
        demand(binary.left(), allowed - factor.value().abs().bitLength());
      } else {
        demand(binary.left(), allowed / 2);
        demand(binary.right(), allowed / 2);
      }
    }
  }
}
