package imp.frontend.parser;

/** The choices that a text cannot make for itself, because dialects conflict. */
public record Conventions(OpenBodies bodies, ForBounds forBounds) {
  public static final Conventions DEFAULT = new Conventions(OpenBodies.CHECKED, ForBounds.UNSTATED);
}
