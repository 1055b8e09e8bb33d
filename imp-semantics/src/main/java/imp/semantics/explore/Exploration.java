package imp.semantics.explore;

import imp.semantics.run.Outcome;
import imp.semantics.run.Reason;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * All that a program can do, as far as the search went.
 *
 * @param endings each way to terminate or go wrong, in the order found
 * @param endless a run that never ends, if one was found
 * @param cuts the bounds that cut the search short
 */
public record Exploration(
    Map<Outcome, Trail> endings, Optional<Lasso> endless, Set<Reason.Limit> cuts) {
  /**
   * The choices of a run. Runs share their beginnings, so the whole text is made only on request.
   */
  public record Trail(Optional<Trail> before, String last) {
    static final Trail START = new Trail(Optional.empty(), "");

    Trail then(String bits) {
      return new Trail(Optional.of(this), bits);
    }

    public String bits() {
      Deque<String> parts = new ArrayDeque<>();
      for (Optional<Trail> trail = Optional.of(this);
          trail.isPresent();
          trail = trail.get().before()) {
        parts.push(trail.get().last());
      }
      return String.join("", parts);
    }
  }

  /**
   * An endless run: the choices that lead to a configuration, and the choices (there may be none)
   * that lead from there back to the same configuration.
   */
  public record Lasso(String first, String repeated) {}

  public boolean isComplete() {
    return cuts.isEmpty();
  }

  public boolean canGoWrong() {
    return endings.keySet().stream().anyMatch(Outcome.WentWrong.class::isInstance);
  }
}
