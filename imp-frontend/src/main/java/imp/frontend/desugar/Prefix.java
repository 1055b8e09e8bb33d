package imp.frontend.desugar;

import imp.frontend.core.Com;
import imp.frontend.surface.Block;
import imp.frontend.surface.Stmt;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The first statements of a long file, translated while the rest is still being read. Most of the
 * time for such a file goes to the garbage collector, and this spares it a second whole tree. It is
 * right only for a file with no procedures, reals or steps.
 */
public final class Prefix {
  final VariableScope scope = new VariableScope(Set.of(), Set.of());
  final StatementDesugarer.Marks marks =
      new StatementDesugarer.Marks(new HashMap<>(), new HashSet<>());
  final List<Com> commands = new ArrayList<>();
  private int statements;
  private int at;

  /**
   * Translates the next statements of the top level.
   *
   * @throws SourceException if one of them is refused
   */
  public void add(List<Stmt> next) {
    at = statements == 0 ? next.get(0).at() : at;
    statements += next.size();
    StatementDesugarer desugarer =
        new StatementDesugarer(new Signatures(List.of()), scope, marks, 0, false);
    commands.add(desugarer.block(new Block(next, Block.NO_END)));
  }

  /** How many statements it has been given. */
  public int size() {
    return statements;
  }

  /** The position of the first. */
  int at() {
    return at;
  }
}
