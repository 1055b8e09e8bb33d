package imp.opt.analysis;

import imp.frontend.core.Aexp;
import imp.frontend.core.Com;
import imp.frontend.core.Procedure;
import imp.frontend.core.Signature;
import imp.frontend.core.Walk;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Finds the variables that may ever hold an array. All others are sure to hold integers.
 *
 * <p>The analysis ignores the order of commands. Each copy of a value is an edge between two
 * places, and a place may hold an array if a path leads to it from a new array or an array input.
 */
final class ArrayHolders {
  /** Where a value can be: a name within a procedure, or within "" for the top level. */
  private record Place(String scope, String name) {
    /** The cells of all arrays count as one place. */
    static final Place CELLS = new Place("", "all cells");

    static Place parameter(String procedure, int index) {
      return new Place(procedure, "parameter " + index);
    }

    static Place result(String procedure, int index) {
      return new Place(procedure, "result " + index);
    }

    // The generated forms of these two take long to link, which would show at the start of each
    // run.
    @Override
    public boolean equals(Object other) {
      return other instanceof Place that && scope.equals(that.scope) && name.equals(that.name);
    }

    @Override
    public int hashCode() {
      return 31 * scope.hashCode() + name.hashCode();
    }
  }

  private final Map<Place, List<Place>> copiedTo = new HashMap<>();
  private final Deque<Place> pending = new ArrayDeque<>();
  private final Set<Place> holders = new HashSet<>();

  private ArrayHolders() {}

  static ArrayHolders of(Com program, Set<String> arrayInputs) {
    ArrayHolders analysis = new ArrayHolders();
    for (String name : arrayInputs) {
      analysis.pending.add(variable(Optional.empty(), name));
      analysis.pending.add(Place.CELLS);
    }
    Walk.commands(program, command -> command.accept(analysis.new Copies(Optional.empty())));
    for (Procedure procedure : Walk.procedures(program)) {
      Optional<Signature> scope = Optional.of(procedure.signature());
      List<String> parameters = procedure.signature().parameters();
      for (int i = 0; i < parameters.size(); i++) {
        analysis.edge(Place.parameter(procedure.name(), i), variable(scope, parameters.get(i)));
      }
      Walk.commands(procedure.body(), command -> command.accept(analysis.new Copies(scope)));
    }
    analysis.propagate();
    return analysis;
  }

  /** Whether a name may hold an array in the procedure, or else at the top level. */
  Predicate<String> in(Optional<Signature> scope) {
    return name -> !holders.isEmpty() && holders.contains(variable(scope, name));
  }

  private void propagate() {
    while (!pending.isEmpty()) {
      Place place = pending.remove();
      if (holders.add(place)) {
        // The JDK's addAll links a lambda of its own, which would show at the start of a run.
        copiedTo.getOrDefault(place, List.of()).forEach(pending::add);
      }
    }
  }

  private void edge(Place from, Place to) {
    copiedTo.computeIfAbsent(from, place -> new ArrayList<>()).add(to);
  }

  private static Place variable(Optional<Signature> scope, String name) {
    return new Place(
        scope.isEmpty() || scope.get().globals().contains(name) ? "" : scope.get().name(), name);
  }

  /** Adds the edges of one command, without those of the commands inside it. */
  private final class Copies implements Com.Visitor<ArrayHolders> {
    private final Optional<Signature> scope;

    Copies(Optional<Signature> scope) {
      this.scope = scope;
    }

    private ArrayHolders copy(Aexp value, Place to) {
      if (value instanceof Aexp.Var source) {
        edge(variable(scope, source.name()), to);
      } else if (Faults.ANY_VARIABLE.mayBeArray(value)) {
        edge(Place.CELLS, to);
      }
      return ArrayHolders.this;
    }

    @Override
    public ArrayHolders assign(Com.Assign c) {
      return copy(c.value(), variable(scope, c.name()));
    }

    @Override
    public ArrayHolders newArray(Com.NewArray c) {
      pending.add(variable(scope, c.name()));
      return ArrayHolders.this;
    }

    @Override
    public ArrayHolders store(Com.Store c) {
      return copy(c.value(), Place.CELLS);
    }

    @Override
    public ArrayHolders call(Com.Call c) {
      for (int i = 0; i < c.arguments().size(); i++) {
        copy(c.arguments().get(i), Place.parameter(c.procedure(), i));
      }
      for (int i = 0; i < c.targets().size(); i++) {
        edge(Place.result(c.procedure(), i), variable(scope, c.targets().get(i)));
      }
      return ArrayHolders.this;
    }

    @Override
    public ArrayHolders returnFrom(Com.Return c) {
      for (int i = 0; i < c.values().size(); i++) {
        copy(c.values().get(i), Place.result(scope.orElseThrow().name(), i));
      }
      return ArrayHolders.this;
    }

    @Override
    public ArrayHolders skip(Com.Skip c) {
      return ArrayHolders.this;
    }

    @Override
    public ArrayHolders seq(Com.Seq c) {
      return ArrayHolders.this;
    }

    @Override
    public ArrayHolders conditional(Com.If c) {
      return ArrayHolders.this;
    }

    @Override
    public ArrayHolders whileLoop(Com.While c) {
      return ArrayHolders.this;
    }

    @Override
    public ArrayHolders repeatLoop(Com.Repeat c) {
      return ArrayHolders.this;
    }

    @Override
    public ArrayHolders breakLoop(Com.Break c) {
      return ArrayHolders.this;
    }

    @Override
    public ArrayHolders continueLoop(Com.Continue c) {
      return ArrayHolders.this;
    }

    @Override
    public ArrayHolders choice(Com.Choice c) {
      return ArrayHolders.this;
    }

    @Override
    public ArrayHolders assertion(Com.Assert c) {
      return ArrayHolders.this;
    }

    @Override
    public ArrayHolders read(Com.Read c) {
      return ArrayHolders.this;
    }

    @Override
    public ArrayHolders print(Com.Print c) {
      return ArrayHolders.this;
    }

    @Override
    public ArrayHolders printText(Com.PrintText c) {
      return ArrayHolders.this;
    }

    @Override
    public ArrayHolders diverge(Com.Diverge c) {
      return ArrayHolders.this;
    }

    @Override
    public ArrayHolders halt(Com.Halt c) {
      return ArrayHolders.this;
    }

    @Override
    public ArrayHolders procedures(Com.Procedures c) {
      return ArrayHolders.this;
    }
  }
}
