package imp.frontend.core;

import imp.frontend.text.Misreading;
import imp.frontend.text.Names;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Stream;

/**
 * All that a source file says.
 *
 * @param declarations every variable, or none if the file declares none
 * @param firstReal where the first real variable or literal stands, if there is one
 * @param assumptions the positions of the assertions that were written as {@code assume}. One that
 *     is false has a fault of its own, and a proof may take it as given.
 * @param misreadings what the author should be warned of
 */
public record CompilationUnit(
    List<Declaration> declarations,
    Com body,
    Annotations annotations,
    OptionalInt firstReal,
    Set<Integer> assumptions,
    List<Misreading> misreadings) {
  public CompilationUnit(
      List<Declaration> declarations, Com body, Annotations annotations, OptionalInt firstReal) {
    this(declarations, body, annotations, firstReal, Set.of(), List.of());
  }

  public CompilationUnit withMisreadings(List<Misreading> others) {
    return new CompilationUnit(declarations, body, annotations, firstReal, assumptions, others);
  }

  public CompilationUnit withAnnotations(Annotations others) {
    return new CompilationUnit(declarations, body, others, firstReal, assumptions, misreadings);
  }

  public boolean isAssumption(Com.Assert assertion) {
    return assumptions.contains(assertion.at());
  }

  /** One name of {@code int x, y}. */
  public record Declaration(String name, Type type, int at) {}

  /** A program of integers, with nothing but its commands. */
  public static CompilationUnit of(Com body) {
    return new CompilationUnit(List.of(), body, Annotations.NONE, OptionalInt.empty());
  }

  /**
   * The variables that a state shows: those that are declared, or else those of the top level and
   * the globals.
   */
  public Set<String> variables() {
    Set<String> names = new LinkedHashSet<>();
    for (Declaration declaration : declarations) {
      names.add(declaration.name());
    }
    return declarations.isEmpty() ? visibleIn(body) : names;
  }

  private static Set<String> visibleIn(Com program) {
    Set<String> names = Variables.of(program);
    names.removeIf(Names::isHidden);
    return names;
  }

  /**
   * The same declarations, and any more that are needed, over other commands with no annotations.
   */
  public CompilationUnit withBody(Com other) {
    List<Declaration> all = new ArrayList<>(declarations);
    if (!all.isEmpty()) {
      Set<String> added = visibleIn(other);
      added.removeAll(variables());
      added.forEach(name -> all.add(new Declaration(name, Type.INT, start())));
    }
    return new CompilationUnit(all, other, Annotations.NONE, firstReal, assumptions, List.of());
  }

  /** The {@link #variables}, and those that only annotations have. */
  public Set<String> mentioned() {
    Set<String> names = variables();
    annotations.variables().forEach(name -> names.add(Annotations.withoutOld(name)));
    names.removeIf(Names::isHidden);
    return names;
  }

  /** The variables that are declared {@code real}. All others are integers. */
  public Set<String> reals() {
    Set<String> reals = new HashSet<>();
    for (Declaration declaration : declarations) {
      if (declaration.type() == Type.REAL) {
        reals.add(declaration.name());
      }
    }
    return Set.copyOf(reals);
  }

  /** The position of the first declaration, clause or command. */
  public int start() {
    int start = declarations.isEmpty() ? body.at() : Math.min(body.at(), declarations.get(0).at());
    return Stream.concat(annotations.requires().stream(), annotations.ensures().stream())
        .mapToInt(Annotations.Clause::at)
        .reduce(start, Math::min);
  }
}
