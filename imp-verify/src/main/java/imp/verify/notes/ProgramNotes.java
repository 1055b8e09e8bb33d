package imp.verify.notes;

import imp.frontend.core.Com;
import imp.frontend.core.DeepStack;
import imp.frontend.core.Walk;
import imp.frontend.text.Names;
import imp.frontend.text.Note;
import imp.opt.analysis.Liveness;
import imp.opt.analysis.Scope;
import imp.opt.analysis.StuckLoops;
import imp.opt.passes.ConstantFolding;
import imp.semantics.run.Limits;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What is worth knowing about a program, though it is no error.
 *
 * @param inputs the variables that may be read before they are assigned, sorted by code point
 * @param notes in the order of the text
 */
public record ProgramNotes(List<String> inputs, List<Note> notes) {
  /** The final values of the {@code results} count as used. */
  public static ProgramNotes of(Com program, Set<String> results) {
    return DeepStack.call(
        () -> {
          ConstantFolding.Result folded =
              ConstantFolding.apply(program, Limits.DEFAULT_MAX_BITS, Set.of());
          Map<String, Integer> inputs = ReadsBeforeWrites.of(folded.tree());
          List<Note> notes = new ArrayList<>();
          inputs.forEach(
              (name, at) ->
                  notes.add(
                      new Note(
                          at,
                          "note: "
                              + name
                              + " may be read before it is assigned, so it is an input")));
          Set<Integer> unreached = new HashSet<>();
          Set<Com> implied = Collections.newSetFromMap(new IdentityHashMap<>());
          for (Scope scope : Scope.all(program, Set.of())) {
            addImplied(scope.body(), -1, implied);
          }
          for (Com command : folded.unreachable()) {
            if (implied.contains(command)) {
              continue;
            }
            if (!(command instanceof Com.Skip)) {
              notes.add(new Note(command.at(), "note: this code cannot run"));
            }
            Walk.commands(command, inside -> unreached.add(inside.at()));
          }
          for (Scope scope : Scope.all(program, Set.of())) {
            unusedValues(scope, results).stream()
                .filter(note -> !unreached.contains(note.at()))
                .forEach(notes::add);
          }
          for (StuckLoops.Span loop : StuckLoops.of(program)) {
            if (!unreached.contains(loop.start())) {
              notes.add(new Note(loop.start(), StuckLoops.NOTE));
            }
          }
          notes.sort(Comparator.comparingInt(Note::at));
          return new ProgramNotes(inputs.keySet().stream().sorted(Names.ORDER).toList(), notes);
        });
  }

  private static List<Note> unusedValues(Scope scope, Set<String> results) {
    Liveness liveness = Liveness.of(scope, results, Set.of(), Liveness.Counting.ALL);
    List<Note> notes = new ArrayList<>();
    Walk.commands(
        scope.body(),
        command -> {
          if (command instanceof Com.Assign c
              && !Names.isHidden(c.name())
              && !liveness.after(c).contains(c.name())) {
            notes.add(new Note(c.at(), "note: this value of " + c.name() + " is never used"));
          }
        });
    return notes;
  }

  /**
   * Finds the commands that nobody wrote, such as the step of a {@code for}. They have the position
   * of the loop around them.
   */
  private static void addImplied(Com command, int loopAt, Set<Com> into) {
    if (command.at() == loopAt) {
      into.add(command);
    }
    for (Com child : Walk.children(command)) {
      addImplied(child, command.isLoop() ? command.at() : loopAt, into);
    }
  }
}
