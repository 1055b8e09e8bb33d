package imp.frontend.parser.scope;

import imp.frontend.lexer.Token;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The top level or one procedure, with what its text has shown so far. */
public final class Routine {
  /** The kinds, which differ in what a name means that they do not bind. */
  public enum Kind {
    TOP_LEVEL,
    /** Our own. Such a name is local. */
    PROC,
    /** One with result parameters after a semicolon. Such a name is local. */
    RESULTS,
    /** One with {@code val} and {@code res}. Such a name is local. */
    VAL_RES,
    /** Such a name is global. */
    FUNCTION,
    /** One without parameters. Such a name means what it does round the definition. */
    COMMAND;

    boolean seesOutside() {
      return this == TOP_LEVEL || this == FUNCTION || this == COMMAND;
    }

    public boolean hasReturn() {
      return this == PROC || this == FUNCTION;
    }
  }

  final Kind kind;
  final Token name;

  /** For each parameter, whether it is a result. */
  final List<Boolean> isResult;

  /** Whether this lies in a procedure to which every name is local. */
  final boolean isEnclosed;

  /** The names that nothing binds, each with the position of its first use. */
  final Map<String, Integer> free = new LinkedHashMap<>();

  /** Those of them that are assigned as a whole, and those that are indexed. */
  final Set<String> assigned = new HashSet<>();

  final Set<String> indexed = new HashSet<>();

  /** The variables of outer blocks that it uses, each with the position of its first use. */
  final Map<Variable, Integer> captured = new LinkedHashMap<>();

  final Set<String> declared = new HashSet<>();
  final Set<String> globals = new HashSet<>();
  boolean returnsValue;

  Routine(Kind kind, Token name, List<Boolean> isResult, boolean isEnclosed) {
    this.kind = kind;
    this.name = name;
    this.isResult = isResult;
    this.isEnclosed = isEnclosed;
  }
}
