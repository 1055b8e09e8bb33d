package imp.semantics.value;

import java.util.Optional;

/** The constants of FUNC that are not integers: the booleans, and the predefined functions. */
public enum Constant implements Value {
  TRUE("true"),
  FALSE("false"),
  FST("fst"),
  SND("snd"),
  NOT("not"),
  IS_ZERO("zero");

  private final String word;

  Constant(String word) {
    this.word = word;
  }

  public static Constant of(boolean truth) {
    return truth ? TRUE : FALSE;
  }

  public static Optional<Constant> named(String word) {
    for (Constant constant : values()) {
      if (constant.word.equals(word)) {
        return Optional.of(constant);
      }
    }
    return Optional.empty();
  }

  /** Its place in this list, by which encoded and compiled code name it. */
  public int code() {
    return ordinal();
  }

  public boolean isBoolean() {
    return this == TRUE || this == FALSE;
  }

  @Override
  public String kind() {
    return isBoolean() ? "a boolean" : "a function";
  }

  /** Its name in source and in stack code. */
  @Override
  public String toString() {
    return word;
  }
}
