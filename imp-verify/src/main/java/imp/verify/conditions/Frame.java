package imp.verify.conditions;

import imp.frontend.core.Annotations;
import imp.frontend.core.Procedure;
import imp.frontend.text.Names;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The top level, or one call of a procedure.
 *
 * @param depth how many calls are active, which keeps their locals apart
 * @param entry the state in which it began
 * @param given a formula that holds in all runs that come here: the precondition of the program, or
 *     of the procedure being checked
 * @param isFromStart whether those runs begin at the start of the program, and not at the head of a
 *     procedure that is checked alone
 */
public record Frame(
    Optional<Procedure> procedure,
    int depth,
    SymbolicState entry,
    String given,
    boolean isFromStart) {
  private static final Pattern OF_VAR_BLOCK = Pattern.compile("\\$v\\d+_(?!bound$|pending$)(.+)");

  /** The name under which a state keeps a variable of this scope. */
  String key(String name) {
    return procedure.isEmpty() || procedure.get().signature().globals().contains(name)
        ? name
        : depth + " " + name;
  }

  /** The term or the {@link References reference} for a variable, which may be {@code old}. */
  public String get(String name, SymbolicState point) {
    return stateOf(name, point).get(key(Annotations.withoutOld(name)));
  }

  /** The state in which a variable and its cells are read. */
  SymbolicState stateOf(String name, SymbolicState point) {
    return Annotations.isOld(name) ? entry : point;
  }

  Frame enteredIn(SymbolicState state) {
    return new Frame(procedure, depth, state, given, isFromStart);
  }

  Frame given(String formula) {
    return new Frame(procedure, depth, entry, formula, isFromStart);
  }

  Frame calling(Procedure callee) {
    return new Frame(Optional.of(callee), depth + 1, entry, given, isFromStart);
  }

  /** What the text calls a variable, if it is one that was written. */
  public static Optional<String> sourceName(String name) {
    Matcher local = OF_VAR_BLOCK.matcher(name);
    return local.matches()
        ? Optional.of(local.group(1))
        : Optional.of(name).filter(plain -> !Names.isHidden(plain));
  }

  /** Whether the variable keeps its value only within one statement. */
  static boolean isTemporary(String name) {
    return name.startsWith(Names.HIDDEN + "t");
  }
}
