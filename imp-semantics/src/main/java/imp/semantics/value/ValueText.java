package imp.semantics.value;

/** Writes values in the notation of states, arguments and {@code print}. */
public final class ValueText {
  private ValueText() {}

  public static String of(Value value) {
    throw new UnsupportedOperationException("SKELETON");
  }
}
