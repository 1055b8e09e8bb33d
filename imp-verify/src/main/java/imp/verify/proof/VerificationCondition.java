package imp.verify.proof;

/**
 * One thing to prove.
 *
 * @param violated the name of the formula that some run comes to the point and breaks the claim
 */
record VerificationCondition(ConditionKind kind, int at, SymbolicState point, String violated) {}
