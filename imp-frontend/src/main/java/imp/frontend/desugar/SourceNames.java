package imp.frontend.desugar;

import imp.frontend.core.Aexp;
import imp.frontend.core.Com;
import imp.frontend.core.CompilationUnit;
import imp.frontend.core.FreshNames;
import imp.frontend.core.Procedure;
import imp.frontend.core.Variables;
import imp.frontend.core.Walk;
import imp.frontend.surface.Builtin;
import imp.frontend.text.Names;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * What the names of a core tree need, so that its text is accepted and means the same. Source
 * cannot write a hidden variable, and it gives a meaning of its own to one that is never assigned.
 */
final class SourceNames {
  private final CompilationUnit unit;
  private final Set<String> topLevel;
  private final Set<String> globals = new HashSet<>();
  private final Set<String> procedures = new HashSet<>();
  private final FreshNames freshVariables;
  private final FreshNames freshProcedures;

  SourceNames(CompilationUnit unit) {
    this.unit = unit;
    this.topLevel = unit.mentioned();
    Set<String> taken = new HashSet<>(topLevel);
    for (Procedure procedure : Walk.procedures(unit.body())) {
      procedures.add(procedure.name());
      globals.addAll(procedure.signature().globals());
      taken.addAll(procedure.signature().parameters());
      taken.addAll(Variables.of(procedure.body()));
    }
    freshVariables = new FreshNames(taken);
    freshProcedures = new FreshNames(procedures);
  }

  /** The variable's name in source. A hidden one gets a name that the program does not have. */
  String variable(String name) {
    if (!Names.isHidden(name)) {
      return name;
    }
    String rest = name.substring(Names.HIDDEN.length());
    return freshVariables.name(
        Names.isName("_" + rest)
            ? rest
            : "x" + HexFormat.of().formatHex(rest.getBytes(StandardCharsets.UTF_8)));
  }

  /** The procedure's name in source, where it must not take the place of a {@link Builtin}. */
  String procedure(String name) {
    return procedures.contains(name) && Builtin.named(name).isPresent()
        ? freshProcedures.name(name)
        : name;
  }

  /**
   * The hidden variables that only the top level has. A {@code var} keeps each out of the state.
   */
  List<String> hiddenAtTopLevel() {
    return Variables.of(unit.body()).stream()
        .filter(name -> Names.isHidden(name) && !globals.contains(name))
        .toList();
  }

  /** The variables of the top level that would be read as open arrays, unless they are assigned. */
  Set<String> unassignedAtTopLevel() {
    Set<String> indexed = indexedIn(unit.body());
    indexed.removeIf(name -> Names.isHidden(name) && !globals.contains(name));
    Set<String> assigned = Variables.assigned(unit.body());
    for (Procedure procedure : Walk.procedures(unit.body())) {
      List<String> shared = procedure.signature().globals();
      shared.stream().filter(indexedIn(procedure.body())::contains).forEach(indexed::add);
      shared.stream().filter(Variables.assigned(procedure.body())::contains).forEach(assigned::add);
    }
    indexed.removeAll(assigned);
    return indexed;
  }

  /**
   * The locals that would be read as open arrays or as forgotten globals, unless they are assigned.
   */
  Set<String> unassignedIn(Procedure procedure) {
    Set<String> names = Variables.of(procedure.body());
    names.removeAll(Variables.assigned(procedure.body()));
    procedure.signature().parameters().forEach(names::remove);
    procedure.signature().globals().forEach(names::remove);
    Set<String> indexed = indexedIn(procedure.body());
    names.removeIf(
        name -> !indexed.contains(name) && !topLevel.contains(name) && !globals.contains(name));
    return names;
  }

  private static Set<String> indexedIn(Com body) {
    List<Aexp> arrays = new ArrayList<>();
    Walk.commands(
        body,
        command -> {
          if (command instanceof Com.Store store) {
            arrays.add(store.array());
          }
          for (Aexp expression : Walk.evaluated(command)) {
            Walk.expressions(
                expression,
                part -> {
                  if (part instanceof Aexp.Load load) {
                    arrays.add(load.array());
                  }
                });
          }
        });
    Set<String> names = new LinkedHashSet<>();
    for (Aexp array : arrays) {
      if (array instanceof Aexp.Var variable) {
        names.add(variable.name());
      }
    }
    return names;
  }
}
