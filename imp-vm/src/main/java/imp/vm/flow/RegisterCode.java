package imp.vm.flow;

import imp.vm.code.VerifiedCode;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Stack code without its stack: the form that both the interpreter and the JIT work from. A run
 * starts at statement 0 and ends at the index after the last.
 *
 * @param positions where in the source each statement is
 * @param variables the register of each name
 * @param registers how many registers there are, the {@link #TEMPORARIES} included
 */
public record RegisterCode(
    List<Statement> statements,
    List<Integer> positions,
    Map<String, Expr.Var> variables,
    List<Expr.Const> constants,
    int registers) {
  /** The first registers are kept free for intermediate results within one statement. */
  public static final int TEMPORARIES = 3 * Expr.MAX_LEAVES;

  /** The register after them always holds zero. */
  public static final Expr.Const ZERO = new Expr.Const(TEMPORARIES, BigInteger.ZERO);

  /** Runs the passes that turn verified code into statements. */
  public static RegisterCode of(VerifiedCode code) {
    return LoopInversion.apply(Lowering.lower(code));
  }

  public int size() {
    return statements.size();
  }

  public Statement get(int index) {
    return statements.get(index);
  }

  RegisterCode with(List<Statement> replaced) {
    return new RegisterCode(List.copyOf(replaced), positions, variables, constants, registers);
  }

  /**
   * The registers of the variables in some statements, the most used first. A loop counts as eight
   * turns.
   */
  public List<Integer> variablesByUse(int start, int end) {
    int[] opened = new int[end - start + 1];
    for (int i = start; i < end; i++) {
      if (get(i) instanceof Statement.Loop loop && start <= loop.target() && loop.target() <= i) {
        opened[loop.target() - start]++;
        opened[i + 1 - start]--;
      }
    }
    Map<Integer, Long> weights = new HashMap<>();
    int depth = 0;
    for (int i = start; i < end; i++) {
      depth += opened[i - start];
      for (Expr.Leaf leaf : get(i).leaves()) {
        if (leaf instanceof Expr.Var) {
          weights.put(
              leaf.register(),
              weights.getOrDefault(leaf.register(), 0L) + (1L << (3 * Math.min(depth, 6))));
        }
      }
    }
    List<Integer> variables = new ArrayList<>(weights.keySet());
    variables.sort(
        (a, b) -> {
          int order = Long.compare(weights.getOrDefault(b, 0L), weights.getOrDefault(a, 0L));
          return order == 0 ? Integer.compare(a, b) : order;
        });
    return variables;
  }

  /** The source position of the innermost loop around a statement, or else its own. */
  public int positionOfLoop(int statement) {
    for (int i = statement; i < size(); i++) {
      if (get(i) instanceof Statement.Loop loop && loop.target() <= statement) {
        return loop.at();
      }
    }
    return positions.get(statement);
  }
}
