package imp.func.tree;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * A lambda with those directly inside it, such as {@code %x. %y. e}, taken as one function of
 * several parameters.
 */
public final class Abstraction {
  private final String name;
  private final Term.Lambda lambda;
  private final List<Variable> parameters = new ArrayList<>();
  private final Set<Variable> captured = new LinkedHashSet<>();

  /**
   * The functions that call this one by its name, or make a closure of it. They must supply what it
   * captures.
   */
  private final Set<Abstraction> users = new LinkedHashSet<>();

  Abstraction(String name, Term.Lambda lambda) {
    this.name = name;
    this.lambda = lambda;
  }

  /** No other function of the program has this name. A chain of calls shows it. */
  public String name() {
    return name;
  }

  public int at() {
    return lambda.at();
  }

  public List<Variable> parameters() {
    return parameters;
  }

  /** What is inside the last of the lambdas. */
  public Term body() {
    Term body = lambda;
    while (body instanceof Term.Lambda inner) {
      body = inner.body();
    }
    return body;
  }

  /**
   * The variables of enclosing functions that it needs. Known functions and the top level's
   * variables need no capturing.
   */
  public Set<Variable> captured() {
    return captured;
  }

  void addUser(Abstraction user) {
    if (users.add(user)) {
      List.copyOf(captured).forEach(user::capture);
    }
  }

  /**
   * Takes note that the body needs the variable. If it comes from outside, then so do the users.
   */
  void capture(Variable variable) {
    Deque<Abstraction> needing = new ArrayDeque<>(List.of(this));
    while (variable.owner().isPresent() && !needing.isEmpty()) {
      Abstraction next = needing.pop();
      if (variable.owner().get() != next && next.captured.add(variable)) {
        needing.addAll(next.users);
      }
    }
  }
}
