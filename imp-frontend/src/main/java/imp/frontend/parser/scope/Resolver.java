package imp.frontend.parser.scope;

import imp.frontend.core.Type;
import imp.frontend.text.SafeText;
import imp.frontend.text.SourceException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;

/** Decides, once a whole file has been read, which variables of blocks stay in the state. */
final class Resolver {
  private final boolean hasCourseForms;
  private final StateVariables state;
  private final BiConsumer<Integer, String> warnings;

  Resolver(boolean hasCourseForms, StateVariables state, BiConsumer<Integer, String> warnings) {
    this.hasCourseForms = hasCourseForms;
    this.state = state;
    this.warnings = warnings;
  }

  /** {@code undecided} has the variables of top-level blocks and of open {@code let}s. */
  Resolution resolve(List<Variable> undecided, Linker linker, Routine topLevel) {
    Set<Integer> hiding = new HashSet<>();
    Set<String> staying = new HashSet<>();
    for (Variable variable : undecided) {
      if (variable.origin() == Variable.Origin.OPEN_LET) {
        checkEndOfLet(variable);
      } else if (hides(variable) || !staying.add(variable.name().text())) {
        hiding.add(variable.at());
      }
    }
    for (Variable variable : undecided) {
      if (variable.origin() == Variable.Origin.TOP_LEVEL_BLOCK && !hiding.contains(variable.at())) {
        state.declare(variable.name(), Type.INT);
      }
    }
    linker.routines().forEach(routine -> checkFreeNames(routine, topLevel));
    return new Resolution(
        hiding,
        linker.link(
            variable ->
                variable.origin() != Variable.Origin.TOP_LEVEL_BLOCK
                    || hiding.contains(variable.at())));
  }

  /**
   * In a plain file all declarations are of the state, so only a use before the block shows
   * another.
   */
  private boolean hides(Variable variable) {
    String name = variable.name().text();
    if (hasCourseForms) {
      return state.isDeclared(name) || state.lastUse(name) >= 0;
    } else if (state.firstUse(name) < variable.region().start) {
      return true;
    } else if (state.lastUse(name) >= variable.region().end) {
      warnings.accept(
          state.lastUse(name),
          variable.name().describe()
              + " is declared in a block that has ended, and keeps its value from there; declare it before the block");
    }
    return false;
  }

  private void checkEndOfLet(Variable variable) {
    String name = variable.name().text();
    Routine routine = variable.region().routine;
    int firstUse = routine.free.getOrDefault(name, -1);
    if (firstUse >= variable.region().end && !state.isDeclared(name)) {
      throw new SourceException(
          firstUse,
          variable.name().describe()
              + " is used after the one command that its 'let' covers; put the body in brackets, or choose with --bodies single|greedy");
    }
  }

  /** Looks for the names of a procedure on which courses disagree. */
  private void checkFreeNames(Routine routine, Routine topLevel) {
    routine.free.forEach(
        (name, at) -> {
          String quoted = SafeText.quoted(name);
          if (routine.kind == Routine.Kind.VAL_RES && state.has(name)) {
            warnings.accept(
                at,
                quoted
                    + " is local to "
                    + routine.name.describe()
                    + ", and is not the top level's variable; pass that as a parameter");
          } else if (routine.kind.seesOutside() && routine.isEnclosed) {
            throw new SourceException(
                at,
                routine.name.describe()
                    + " would capture "
                    + quoted
                    + ", which is local to the procedure round it; this is not supported");
          } else if (routine.kind == Routine.Kind.FUNCTION
              && routine.declared.contains(name)
              && !state.isDeclared(name)
              && !topLevel.free.containsKey(name)) {
            throw new SourceException(
                at,
                quoted
                    + " is used outside the block that declares it; declare it at the start of "
                    + routine.name.describe());
          }
        });
  }
}
