package imp.verify;

/**
 * One thing to prove.
 *
 * @param violated the name of the formula that some run comes to the point and breaks the claim
 */
record Condition(Kind kind, int at, Point point, String violated) {}
