package imp.func.tree;

import java.util.Optional;

/**
 * One binding of a name: a parameter, a declared name, or an input. Two with the same name are
 * different objects.
 */
public final class Variable {
  private final String name;
  private final Optional<Abstraction> owner;
  private Optional<Abstraction> function = Optional.empty();

  Variable(String name, Optional<Abstraction> owner) {
    this.name = name;
    this.owner = owner;
  }

  public String name() {
    return name;
  }

  /** The function in whose body it is bound, unless that is the top level. */
  public Optional<Abstraction> owner() {
    return owner;
  }

  /** What it always stands for, if it is declared as a lambda. */
  public Optional<Abstraction> function() {
    return function;
  }

  void setFunction(Abstraction known) {
    function = Optional.of(known);
  }
}
