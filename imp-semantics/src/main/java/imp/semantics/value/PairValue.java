package imp.semantics.value;

/**
 * A pair, as seen from outside the engine that holds it. One pair is always the same Java object.
 */
public non-sealed interface PairValue extends Value {
  Value first();

  Value second();

  @Override
  default String kind() {
    return "a pair";
  }

  static PairValue of(Value first, Value second) {
    return new HeapPair(first, second);
  }
}
