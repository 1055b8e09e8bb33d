package imp.func.tree;

import java.util.ArrayList;
import java.util.List;

/** A declaration of FUNC. */
public sealed interface Declaration extends Phrase {
  /** Has a method for each kind of declaration. */
  interface Visitor<R> {
    R value(Val d);

    R sequence(Sequence d);

    R parallel(Parallel d);

    R recursive(Rec d);
  }

  <R> R accept(Visitor<R> visitor);

  /** {@code val name = value}. */
  record Val(String name, Term value, int at) implements Declaration {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.value(this);
    }
  }

  /** {@code first; second}, where the second sees the names of the first. */
  record Sequence(Declaration first, Declaration second, int at) implements Declaration {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.sequence(this);
    }
  }

  /** {@code first and second}, where neither sees the other's names. */
  record Parallel(Declaration first, Declaration second, int at) implements Declaration {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.parallel(this);
    }
  }

  /** {@code rec body}. Each value in it is a lambda, and sees all its names. */
  record Rec(Declaration body, int at) implements Declaration {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.recursive(this);
    }
  }

  /** Its bindings, in order. Of two with one name, the later counts. */
  default List<Val> bindings() {
    List<Val> bindings = new ArrayList<>();
    accept(
        new Visitor<Boolean>() {
          @Override
          public Boolean value(Val d) {
            return bindings.add(d);
          }

          @Override
          public Boolean sequence(Sequence d) {
            return d.first().accept(this) && d.second().accept(this);
          }

          @Override
          public Boolean parallel(Parallel d) {
            return d.first().accept(this) && d.second().accept(this);
          }

          @Override
          public Boolean recursive(Rec d) {
            return d.body().accept(this);
          }
        });
    return bindings;
  }
}
