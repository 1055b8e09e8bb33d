package imp.frontend.surface;

import java.util.List;

/**
 * One or more statements in sequence: a body, an option of a choice, or a whole program.
 *
 * @param end the position of the word or bracket that closes a body, or {@link #NO_END}. The
 *     formatter keeps the comments before that position inside the body.
 */
public record Block(List<Stmt> statements, int end) {
  /** The end of a block that nothing closes. No comment stands before it. */
  public static final int NO_END = 0;

  /** A block of these statements, or of one {@code skip} at {@code at} if there are none. */
  public static Block of(List<Stmt> statements, int at, int end) {
    return new Block(
        statements.isEmpty() ? List.of(new Stmt.Skip(at)) : List.copyOf(statements), end);
  }

  public static Block of(Stmt statement) {
    return new Block(List.of(statement), NO_END);
  }

  public Stmt first() {
    return statements.get(0);
  }

  /** The position of the first statement. */
  public int at() {
    return first().at();
  }

  /** Whether the block is a single {@code skip}, which is also how an empty one is read. */
  public boolean isSkip() {
    return statements.size() == 1 && first() instanceof Stmt.Skip;
  }
}
