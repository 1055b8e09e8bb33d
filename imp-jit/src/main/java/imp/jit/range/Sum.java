package imp.jit.range;

import imp.vm.flow.Expr;
import imp.vm.flow.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * An assignment that adds to its own variable, such as {@code s := s + a - b}.
 *
 * @param steps the operations on the variable, innermost first; their right sides do not read it
 */
public record Sum(List<Expr.Binary> steps) {
  public static Optional<Sum> of(Statement.Assign assign) {
    int register = assign.target().register();
    List<Expr.Binary> steps = new ArrayList<>();
    Expr rest = assign.value();
    while (rest instanceof Expr.Binary step
        && step.operator().isAdditive()
        && !Body.variables(step.right()).contains(register)) {
      steps.add(0, step);
      rest = step.left();
    }
    return rest instanceof Expr.Var variable && variable.register() == register
        ? Optional.of(new Sum(steps))
        : Optional.empty();
  }

  /** Whether no step can overflow. */
  public boolean fits(Ranges before) {
    for (Expr.Binary step : steps) {
      if (!before.fits(step)) {
        return false;
      }
    }
    return true;
  }

  /** What one execution can add, or nothing if that is not known to fit 64 bits. */
  Optional<Range> change(Ranges before) {
    Range total = Range.ZERO;
    for (Expr.Binary step : steps) {
      if (!total.fits(step.operator(), before.of(step.right()))) {
        return Optional.empty();
      }
      total = total.apply(step.operator(), before.of(step.right()));
    }
    return Optional.of(total);
  }
}
