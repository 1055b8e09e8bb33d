package imp.verify.conditions;

import imp.frontend.core.Annotations;
import java.util.Optional;

/**
 * One thing to prove. A claim in a procedure that is inlined gives one for each call.
 *
 * @param clause the annotation that makes the claim, if one does
 * @param violated the name of the formula that some run comes to the point and breaks the claim
 */
public record VerificationCondition(
    ConditionKind kind,
    int at,
    Optional<Annotations.Clause> clause,
    Frame frame,
    SymbolicState point,
    String violated) {
  /** What a report tells conditions apart by. */
  public record Key(ConditionKind kind, int at) {}

  public Key key() {
    return new Key(kind, at);
  }
}
