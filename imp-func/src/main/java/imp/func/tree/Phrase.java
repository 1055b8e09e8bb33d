package imp.func.tree;

/** What a file of FUNC holds. An expression gives a value, and a declaration an environment. */
public sealed interface Phrase permits Term, Declaration {
  /** The variable of a final state that holds an expression's value. The name is ML's. */
  String RESULT = "it";

  /** Where it is in the source. */
  int at();
}
