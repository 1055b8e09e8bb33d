package imp.semantics.value;

/** A closure. Each engine has its own, and from outside they all look alike. */
public non-sealed interface FunctionValue extends Value {
  @Override
  default String kind() {
    return "a function";
  }
}
