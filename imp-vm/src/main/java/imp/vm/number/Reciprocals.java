package imp.vm.number;

/** The reciprocals of the last two divisors, since a loop seldom divides by more. */
final class Reciprocals {
  private final Reciprocal first = new Reciprocal();
  private final Reciprocal second = new Reciprocal();
  private boolean firstIsOlder;

  Reciprocal of(long divisor) {
    if (first.divisor() == divisor) {
      return first;
    }
    if (second.divisor() == divisor) {
      return second;
    }
    Reciprocal replaced = firstIsOlder ? first : second;
    firstIsOlder = !firstIsOlder;
    replaced.set(divisor);
    return replaced;
  }
}
