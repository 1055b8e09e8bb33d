package imp.semantics.variant;

import imp.frontend.core.Aexp;
import imp.frontend.core.Bexp;
import imp.frontend.core.Relation;
import imp.frontend.core.Variables;
import imp.frontend.core.Walk;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * A range that holds every value of a quantifier's variable that matters. It is read from the
 * comparisons that the guard begins with, as in {@code forall i, j. 0 <= i < j < n ==> b} or {@code
 * exists i. 0 <= i < n and b}. Both bounds are included.
 */
record QuantifierRange(Aexp low, Aexp high) {
  /** The guard says that {@code small <= large}. */
  private record Order(Aexp small, Aexp large) {}

  static Optional<QuantifierRange> of(Bexp.Quantified quantifier) {
    Set<String> unknown = new HashSet<>();
    Bexp body = quantifier;
    while (body instanceof Bexp.Quantified inner
        && inner.isUniversal() == quantifier.isUniversal()) {
      if (!unknown.add(inner.name())) {
        return Optional.empty();
      }
      body = inner.body();
    }
    List<Order> upward = orders(guard(body, quantifier.isUniversal()));
    List<Order> downward =
        upward.stream()
            .map(order -> new Order(/* small= */ order.large(), /* large= */ order.small()))
            .toList();
    return bound(quantifier.name(), downward, unknown, new HashSet<>())
        .flatMap(
            low ->
                bound(quantifier.name(), upward, unknown, new HashSet<>())
                    .map(high -> new QuantifierRange(low, high)));
  }

  /** The conditions that must all hold for a value to matter, in the order of evaluation. */
  private static List<Bexp> guard(Bexp body, boolean isUniversal) {
    if (!isUniversal) {
      return body instanceof Bexp.Junction all && all.connective() == Bexp.Connective.AND
          ? all.operands()
          : List.of(body);
    }
    List<Bexp> guard = new ArrayList<>();
    if (body instanceof Bexp.Implies implication) {
      guard.addAll(guard(implication.premise(), false));
      guard.addAll(guard(implication.conclusion(), true));
    }
    return guard;
  }

  /**
   * A condition that may go wrong ends the list, as it is also evaluated outside the bounds that
   * follow it.
   */
  private static List<Order> orders(List<Bexp> guard) {
    List<Order> orders = new ArrayList<>();
    for (Bexp condition : guard) {
      if (Walk.sides(condition).stream()
          .anyMatch(
              side -> ClauseCode.needsMemory(side) || !ClauseCode.riskyDivisors(side).isEmpty())) {
        break;
      }
      if (condition instanceof Bexp.Compare test && test.relation() != Relation.NE) {
        if (!test.relation().holds(1)) {
          orders.add(new Order(test.left(), test.right()));
        }
        if (!test.relation().holds(-1)) {
          orders.add(new Order(test.right(), test.left()));
        }
      }
    }
    return orders;
  }

  /** Follows the orders from a variable to an expression that has no unknown one. */
  private static Optional<Aexp> bound(
      String name, List<Order> orders, Set<String> unknown, Set<String> seen) {
    if (!seen.add(name)) {
      return Optional.empty();
    }
    for (Order order : orders) {
      if (order.small() instanceof Aexp.Var small && small.name().equals(name)) {
        Optional<Aexp> found =
            Collections.disjoint(Variables.of(order.large()), unknown)
                ? Optional.of(order.large())
                : order.large() instanceof Aexp.Var next
                    ? bound(next.name(), orders, unknown, seen)
                    : Optional.empty();
        if (found.isPresent()) {
          return found;
        }
      }
    }
    return Optional.empty();
  }
}
