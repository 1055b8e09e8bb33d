package imp.frontend.surface;

import java.util.List;

/** {@code define name(parameters) = if b then e else ... otherwise}, with any number of cases. */
public record Define(
    String name, List<String> parameters, List<Case> cases, Exp otherwise, int at) {
  /** One {@code if condition then value}. */
  public record Case(Cond condition, Exp value) {}
}
