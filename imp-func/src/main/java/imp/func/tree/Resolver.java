package imp.func.tree;

import imp.semantics.value.Constant;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Fills in a {@link Resolution}. The visit of a declaration gives the variables that it binds,
 * which are not yet in scope.
 */
final class Resolver implements Term.Visitor<Term>, Declaration.Visitor<Deque<Variable>> {
  private final Resolution found;
  private final UniqueNames functionNames = new UniqueNames();

  /** For each name, the variables in scope, with the innermost on top. */
  private final Map<String, Deque<Variable>> scope = new HashMap<>();

  private Optional<Abstraction> current = Optional.empty();

  Resolver(Resolution found) {
    this.found = found;
  }

  void resolve(Phrase phrase) {
    if (phrase instanceof Term term) {
      term.accept(this);
    } else {
      ((Declaration) phrase).accept(this);
    }
  }

  @Override
  public Term number(Term.Num e) {
    return e;
  }

  @Override
  public Term truth(Term.Bool e) {
    return e;
  }

  @Override
  public Term name(Term.Name e) {
    Deque<Variable> visible = visible(e.name());
    if (visible.isEmpty() && Constant.named(e.name()).isPresent()) {
      return e;
    } else if (visible.isEmpty()) {
      visible.push(new Variable(e.name(), Optional.empty()));
      found.inputs.put(e.name(), e);
    }
    Variable variable = visible.element();
    found.variables.put(e, variable);
    if (variable.function().isPresent()) {
      current.ifPresent(variable.function().get()::addUser);
    } else {
      current.ifPresent(function -> function.capture(variable));
    }
    return e;
  }

  @Override
  public Term arithmetic(Term.Arithmetic e) {
    return all(e, e.left(), e.right());
  }

  @Override
  public Term comparison(Term.Comparison e) {
    return all(e, e.left(), e.right());
  }

  @Override
  public Term pair(Term.Pair e) {
    return all(e, e.first(), e.second());
  }

  @Override
  public Term conditional(Term.If e) {
    return all(e, e.condition(), e.ifTrue(), e.ifFalse());
  }

  @Override
  public Term application(Term.Apply e) {
    return all(e, e.function(), e.argument());
  }

  @Override
  public Term lambda(Term.Lambda e) {
    Abstraction function = declare("lambda", e);
    current.ifPresent(function::addUser);
    body(function, e);
    return e;
  }

  @Override
  public Term let(Term.Let e) {
    within(e.declaration().accept(this), () -> e.body().accept(this));
    return e;
  }

  @Override
  public Deque<Variable> value(Declaration.Val d) {
    Variable variable = bind(d);
    if (d.value() instanceof Term.Lambda lambda) {
      body(found.function(lambda), lambda);
    } else {
      d.value().accept(this);
    }
    return new ArrayDeque<>(List.of(variable));
  }

  @Override
  public Deque<Variable> sequence(Declaration.Sequence d) {
    Deque<Variable> first = d.first().accept(this);
    return joined(first, within(first, () -> d.second().accept(this)));
  }

  @Override
  public Deque<Variable> parallel(Declaration.Parallel d) {
    return joined(d.first().accept(this), d.second().accept(this));
  }

  /**
   * UNFOLD puts all the names over whatever a closure has seen, so the shape of the body makes no
   * difference.
   */
  @Override
  public Deque<Variable> recursive(Declaration.Rec d) {
    List<Declaration.Val> bindings = d.bindings();
    Deque<Variable> variables = new ArrayDeque<>();
    bindings.forEach(binding -> variables.add(bind(binding)));
    return within(
        variables,
        () -> {
          for (Declaration.Val binding : bindings) {
            Term.Lambda lambda = (Term.Lambda) binding.value();
            body(found.function(lambda), lambda);
          }
          return variables;
        });
  }

  private Variable bind(Declaration.Val binding) {
    Variable variable = new Variable(binding.name(), current);
    if (binding.value() instanceof Term.Lambda lambda) {
      variable.setFunction(declare(binding.name(), lambda));
    }
    found.variables.put(binding, variable);
    return variable;
  }

  private Abstraction declare(String name, Term.Lambda lambda) {
    Abstraction function = new Abstraction(functionNames.like(name), lambda);
    found.functions.add(function);
    found.abstractions.put(lambda, function);
    return function;
  }

  private void body(Abstraction function, Term.Lambda outermost) {
    Optional<Abstraction> outer = current;
    current = Optional.of(function);
    for (Term term = outermost; term instanceof Term.Lambda lambda; term = lambda.body()) {
      found.abstractions.put(lambda, function);
      Variable parameter = new Variable(lambda.parameter(), current);
      function.parameters().add(parameter);
      found.variables.put(lambda, parameter);
    }
    within(function.parameters(), () -> function.body().accept(this));
    current = outer;
  }

  private <T> T within(Collection<Variable> variables, Supplier<T> visit) {
    variables.forEach(variable -> visible(variable.name()).push(variable));
    T result = visit.get();
    variables.forEach(variable -> visible(variable.name()).pop());
    return result;
  }

  private Deque<Variable> visible(String name) {
    return scope.computeIfAbsent(name, unused -> new ArrayDeque<>());
  }

  private Term all(Term whole, Term... parts) {
    for (Term part : parts) {
      part.accept(this);
    }
    return whole;
  }

  private static Deque<Variable> joined(Deque<Variable> first, Deque<Variable> second) {
    first.descendingIterator().forEachRemaining(second::push);
    return second;
  }
}
