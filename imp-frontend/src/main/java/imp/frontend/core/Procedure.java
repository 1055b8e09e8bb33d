package imp.frontend.core;

/** A procedure. Falling off the end of its body gives 0 for each result. */
public record Procedure(Signature signature, Com body, int at) {
  public String name() {
    return signature.name();
  }

  public Procedure withBody(Com other) {
    return new Procedure(signature, other, at);
  }
}
