package imp.semantics.value;

/**
 * The pair of the reference engines. It is no record, as a record's equality would recurse down a
 * long list.
 */
final class HeapPair implements PairValue {
  private final Value first;
  private final Value second;

  HeapPair(Value first, Value second) {
    this.first = first;
    this.second = second;
  }

  @Override
  public Value first() {
    return first;
  }

  @Override
  public Value second() {
    return second;
  }

  @Override
  public String toString() {
    return ValueText.of(this);
  }
}
