package imp.frontend.parser.scope;

import imp.frontend.surface.Block;
import imp.frontend.surface.Stmt;
import imp.frontend.text.SourceException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A stretch of text in which variables and procedures may be declared. */
final class Region {
  /** What the region is. */
  enum Kind {
    FILE,
    PROCEDURE,
    BRACKETS,
    /** A body that has no brackets. */
    BODY
  }

  final Kind kind;
  final Optional<Region> outer;
  final Routine routine;
  final int start;
  int end = Integer.MAX_VALUE;

  final List<Variable> variables = new ArrayList<>();
  final Map<String, Routine> definitions = new HashMap<>();

  /** The assignments that give the region's local variables their first values. */
  final List<Stmt.Assign> initialisers = new ArrayList<>();

  Region(Kind kind, Optional<Region> outer, Routine routine, int start) {
    this.kind = kind;
    this.outer = outer;
    this.routine = routine;
    this.start = start;
  }

  /** Turns each initialiser, with the statements after it, into {@code var x := e in ... end}. */
  void nestLocals(List<Stmt> statements) {
    for (int i = initialisers.size() - 1; i >= 0; i--) {
      Stmt.Assign initial = initialisers.get(i);
      int index = statements.lastIndexOf(initial);
      if (index < 0) {
        throw new SourceException(
            initial.at(), "a declaration that is an option of a choice needs brackets");
      }
      List<Stmt> rest = statements.subList(index + 1, statements.size());
      Block body = Block.of(rest, initial.at(), end);
      rest.clear();
      statements.set(index, new Stmt.Local(initial.name(), initial.value(), body, initial.at()));
    }
  }
}
