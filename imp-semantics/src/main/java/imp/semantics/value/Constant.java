package imp.semantics.value;

import java.util.Optional;

/** The constants of FUNC that are not integers: the booleans, and the predefined functions. */
public enum Constant implements Value {
  TRUE("true", 0),
  FALSE("false", 1),
  FST("fst", 2),
  SND("snd", 3),
  NOT("not", 4),
  IS_ZERO("zero", 5);

  private final String word;
  private final int code;

  Constant(String word, int code) {
    this.word = word;
    this.code = code;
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
    return code;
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
