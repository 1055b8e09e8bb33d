package imp.verify.conditions;

/** What a variable holds, as far as a proof must know. */
public enum Shape {
  INTEGER("an integer"),
  OPEN("an open array"),
  SIZED("an array with a length");

  private final String description;

  Shape(String description) {
    this.description = description;
  }

  @Override
  public String toString() {
    return description;
  }
}
