package imp.func.tree;

import imp.frontend.core.DeepStack;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** A phrase, with the variable that each of its names stands for. */
public final class Resolution {
  final IdentityHashMap<Phrase, Variable> variables = new IdentityHashMap<>();
  final IdentityHashMap<Term.Lambda, Abstraction> abstractions = new IdentityHashMap<>();
  final List<Abstraction> functions = new ArrayList<>();
  final Map<String, Term.Name> inputs = new LinkedHashMap<>();
  private final Phrase phrase;

  private Resolution(Phrase phrase) {
    this.phrase = phrase;
  }

  /** The phrase must be a tree: no node may stand at two places. */
  public static Resolution of(Phrase phrase) {
    Resolution resolution = new Resolution(phrase);
    DeepStack.run(() -> new Resolver(resolution).resolve(phrase));
    return resolution;
  }

  public Phrase phrase() {
    return phrase;
  }

  /** Nothing, if the name is that of a predefined function. */
  public Optional<Variable> variable(Term.Name use) {
    return Optional.ofNullable(variables.get(use));
  }

  public Variable variable(Declaration.Val binding) {
    return Objects.requireNonNull(variables.get(binding));
  }

  /** The function that the lambda is part of. */
  public Abstraction function(Term.Lambda lambda) {
    return Objects.requireNonNull(abstractions.get(lambda));
  }

  /** Each use of a name, each binding and each lambda, with its variable. */
  public IdentityHashMap<Phrase, Variable> mentions() {
    return new IdentityHashMap<>(variables);
  }

  public List<Abstraction> functions() {
    return Collections.unmodifiableList(functions);
  }

  /** The free names, which a run must be given, each with its first use. */
  public Map<String, Term.Name> inputs() {
    return Collections.unmodifiableMap(inputs);
  }

  /** The variables of the final state that hold the result. */
  public Set<String> results() {
    Set<String> names = new LinkedHashSet<>();
    if (phrase instanceof Declaration declaration) {
      DeepStack.run(() -> declaration.bindings().forEach(binding -> names.add(binding.name())));
    } else {
      names.add(Phrase.RESULT);
    }
    return names;
  }
}
