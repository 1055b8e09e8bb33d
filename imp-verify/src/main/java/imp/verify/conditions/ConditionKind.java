package imp.verify.conditions;

/** What a verification condition claims. */
public enum ConditionKind {
  DIVISOR("divisor is not zero"),
  INDEX("index is in bounds"),
  SIZE("size is not negative"),
  ASSERTION("assertion"),
  PRECONDITION("precondition of the call"),
  INVARIANT_ON_ENTRY("invariant holds on entry"),
  INVARIANT_PRESERVED("invariant is preserved"),
  MEASURE_DEFINED("measure is defined on entry"),
  MEASURE_BOUNDED("measure is not negative"),
  MEASURE_DECREASES("measure decreases"),
  POSTCONDITION("postcondition");

  private final String claim;

  ConditionKind(String claim) {
    this.claim = claim;
  }

  @Override
  public String toString() {
    return claim;
  }
}
