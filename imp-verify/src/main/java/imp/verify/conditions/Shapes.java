package imp.verify.conditions;

import imp.frontend.core.Aexp;
import imp.frontend.core.Annotations;
import imp.frontend.core.CallGraph;
import imp.frontend.core.Com;
import imp.frontend.core.CompilationUnit;
import imp.frontend.core.Definition;
import imp.frontend.core.Procedure;
import imp.frontend.core.Walk;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;

/**
 * Decides what is taken to be in each value that comes from outside: an input, or a parameter or
 * result of what is checked alone. Values that flow into each other have one shape. They are arrays
 * if any is indexed, and have a length if any is asked for it or made with one. Each use is checked
 * against the shape later, so a wrong decision ends in a refusal and not in a proof.
 */
final class Shapes {
  /** A variable or a result. The owner is empty for the top level. */
  private record Slot(String owner, String name) {}

  private final Map<Slot, Slot> parents = new HashMap<>();
  private final Map<Slot, Shape> shapes = new HashMap<>();
  private final Map<String, Definition> functions = new HashMap<>();
  private final CompilationUnit unit;
  private final CallGraph calls;

  Shapes(CompilationUnit unit, CallGraph calls) {
    this.unit = unit;
    this.calls = calls;
    Annotations annotations = unit.annotations();
    annotations.functions().forEach(function -> functions.put(function.name(), function));
    for (Definition function : annotations.functions()) {
      function.expressions().forEach(new Uses(ownerOf(function), List.of())::expression);
    }
    Uses top = new Uses("", List.of());
    ConditionGenerator.written(unit).parts().forEach(top::commands);
    top.clauses(annotations.requires());
    top.clauses(annotations.ensures());
    for (Procedure procedure : Walk.procedures(unit.body())) {
      Uses uses = new Uses(procedure.name(), procedure.signature().globals());
      Annotations.Contract contract = annotations.contractOf(procedure.name());
      uses.commands(procedure.body());
      uses.clauses(contract.requires());
      uses.clauses(contract.ensures());
      contract.measure().ifPresent(measure -> uses.expression(measure.value()));
      List<String> results = Annotations.results(procedure.signature().results());
      for (int i = 0; i < results.size() && !contract.ensures().isEmpty(); i++) {
        unite(uses.slot(results.get(i)), result(procedure.name(), i));
      }
    }
  }

  /** The shape of a variable of a procedure, or else of the top level. */
  Shape of(Optional<Procedure> scope, String name) {
    return shape(
        new Slot(
            scope
                .filter(procedure -> !procedure.signature().globals().contains(name))
                .map(Procedure::name)
                .orElse(""),
            name));
  }

  Shape ofResult(Procedure procedure, int place) {
    return shape(result(procedure.name(), place));
  }

  Shape ofParameter(Definition function, String name) {
    return shape(new Slot(ownerOf(function), name));
  }

  private static String ownerOf(Definition function) {
    return "define " + function.name();
  }

  private static Slot result(String procedure, int place) {
    return new Slot(procedure, "#" + place);
  }

  private Shape shape(Slot slot) {
    return shapes.getOrDefault(root(slot), Shape.INTEGER);
  }

  private Slot root(Slot slot) {
    Slot parent = parents.get(slot);
    if (parent == null) {
      return slot;
    }
    Slot root = root(parent);
    parents.put(slot, root);
    return root;
  }

  private void mark(Slot slot, Shape shape) {
    shapes.put(root(slot), Collections.max(List.of(shape, shape(slot))));
  }

  private void unite(Slot a, Slot b) {
    if (!root(a).equals(root(b))) {
      mark(b, shape(a));
      parents.put(root(a), root(b));
    }
  }

  /** Notes how one scope uses its variables. */
  private final class Uses {
    private final String owner;
    private final List<String> globals;

    /** A hidden variable is used again for other values, so each assignment gives it a new slot. */
    private final Map<String, Integer> versions = new HashMap<>();

    Uses(String owner, List<String> globals) {
      this.owner = owner;
      this.globals = globals;
    }

    Slot slot(String variable) {
      String name = Annotations.withoutOld(variable);
      return new Slot(
          globals.contains(name) ? "" : owner,
          Frame.isTemporary(name) ? name + " " + versions.get(name) : name);
    }

    private Slot target(String name) {
      versions.merge(name, 1, Integer::sum);
      return slot(name);
    }

    private Optional<Slot> slot(Aexp value) {
      return value instanceof Aexp.Var variable
          ? Optional.of(slot(variable.name()))
          : Optional.empty();
    }

    private void pass(List<Aexp> values, IntFunction<Slot> places) {
      for (int i = 0; i < values.size(); i++) {
        Slot place = places.apply(i);
        slot(values.get(i)).ifPresent(value -> unite(value, place));
      }
    }

    void commands(Com body) {
      Walk.commands(body, this::command);
    }

    private void command(Com command) {
      Walk.evaluated(command).forEach(this::expression);
      if (command instanceof Com.Assign c) {
        Optional<Slot> value = slot(c.value());
        Slot target = target(c.name());
        value.ifPresent(source -> unite(source, target));
      } else if (command instanceof Com.NewArray c) {
        mark(target(c.name()), c.size().isPresent() ? Shape.SIZED : Shape.OPEN);
      } else if (command instanceof Com.Store c) {
        slot(c.array()).ifPresent(array -> mark(array, Shape.OPEN));
      } else if (command instanceof Com.Return c) {
        pass(c.values(), i -> result(owner, i));
      } else if (command instanceof Com.Call c) {
        pass(
            c.arguments(),
            i ->
                new Slot(
                    c.procedure(), calls.procedure(c.procedure()).signature().parameters().get(i)));
        for (int i = 0; i < c.targets().size(); i++) {
          unite(target(c.targets().get(i)), result(c.procedure(), i));
        }
      } else if (command.isLoop()) {
        clauses(unit.annotations().of(command).invariants());
        unit.annotations().of(command).measure().ifPresent(measure -> expression(measure.value()));
      }
    }

    void clauses(List<Annotations.Clause> clauses) {
      clauses.forEach(clause -> Walk.sides(clause.assertion()).forEach(this::expression));
    }

    void expression(Aexp whole) {
      Walk.expressions(
          whole,
          part -> {
            if (part instanceof Aexp.Load cell) {
              slot(cell.array()).ifPresent(array -> mark(array, Shape.OPEN));
            } else if (part instanceof Aexp.Length length) {
              slot(length.array()).ifPresent(array -> mark(array, Shape.SIZED));
            } else if (part instanceof Aexp.Apply call) {
              Definition function = Objects.requireNonNull(functions.get(call.function()));
              pass(
                  call.arguments(), i -> new Slot(ownerOf(function), function.parameters().get(i)));
            }
          });
    }
  }
}
