package imp.frontend.core;

import java.util.ArrayList;
import java.util.List;

/**
 * A specification function. Its value is that of the first case whose condition holds, and the last
 * condition is {@code true}. It mentions only its parameters, and applies only itself and the
 * functions before it.
 */
public record Definition(String name, List<String> parameters, List<Case> cases, int at) {
  /** One {@code if condition then value}. */
  public record Case(Bexp condition, Aexp value) {}

  /** The outermost expressions of all cases. */
  public List<Aexp> expressions() {
    List<Aexp> all = new ArrayList<>();
    for (Case each : cases) {
      all.addAll(Walk.sides(each.condition()));
      all.add(each.value());
    }
    return all;
  }
}
