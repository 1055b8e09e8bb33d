package imp.verify.proof;

import imp.frontend.core.Aexp;
import imp.frontend.core.Annotations;
import imp.frontend.core.Com;
import imp.frontend.core.CompilationUnit;
import imp.frontend.core.DeepStack;
import imp.frontend.core.Procedure;
import imp.frontend.core.Walk;
import imp.frontend.text.Note;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Finds the parts of a program that {@link Equivalence} cannot compare. */
public final class Unsupported {
  private final List<Note> found = new ArrayList<>();

  private Unsupported() {}

  /**
   * The first procedure, function, {@code putchar} or use of an array, in the commands or in the
   * annotations.
   */
  public static Optional<Note> firstIn(CompilationUnit unit) {
    return DeepStack.call(() -> new Unsupported().search(unit));
  }

  private Optional<Note> search(CompilationUnit unit) {
    for (Procedure procedure : Walk.procedures(unit.body())) {
      found.add(new Note(procedure.at(), "--equiv does not handle procedures"));
    }
    Walk.commands(
        unit.body(),
        command -> {
          if (command instanceof Com.NewArray || command instanceof Com.Store) {
            arrayAt(command.at());
          } else if (command instanceof Com.PrintText c
              && c.text().contains(Com.PrintText.CHARACTER_FOLLOWS)) {
            found.add(new Note(c.at(), "--equiv does not handle 'putchar'"));
          }
          Walk.evaluated(command).forEach(this::search);
        });
    unit.annotations()
        .functions()
        .forEach(
            function ->
                found.add(
                    new Note(function.at(), "--equiv does not handle specification functions")));
    for (Annotations.Clause clause : unit.annotations().clauses()) {
      Walk.sides(clause.assertion()).forEach(this::search);
    }
    unit.annotations().measures().forEach(measure -> search(measure.value()));
    return found.stream().min(Comparator.comparingInt(Note::at));
  }

  private void search(Aexp expression) {
    Walk.expressions(
        expression,
        part -> {
          if (part instanceof Aexp.Load || part instanceof Aexp.Length) {
            arrayAt(part.at());
          }
        });
  }

  private void arrayAt(int at) {
    found.add(new Note(at, "--equiv does not handle arrays"));
  }
}
