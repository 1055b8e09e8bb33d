package imp.vm.flow;

import imp.vm.code.VerifiedCode;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Stack code without its stack: the form that both the interpreter and the JIT work from. A run
 * starts at statement 0 and ends at the index after the last.
 *
 * @param positions where in the source each statement is
 * @param subroutines the top level, and then the procedures
 * @param variables the register of each name that a state shows
 * @param names the name of each register that has one
 * @param globals the registers of the top level that procedures use
 */
public record RegisterCode(
    List<Statement> statements,
    List<Integer> positions,
    List<Subroutine> subroutines,
    Map<String, Expr.Var> variables,
    Map<Integer, String> names,
    List<Expr.Const> constants,
    BitSet globals) {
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
    return new RegisterCode(
        List.copyOf(replaced), positions, subroutines, variables, names, constants, globals);
  }

  /** How many registers there are, the {@link #TEMPORARIES} included. */
  public int registers() {
    return subroutines.get(subroutines.size() - 1).endRegister();
  }

  /** Its registers are the first slots of the machine, whichever call is active. */
  public Subroutine topLevel() {
    return subroutines.get(0);
  }

  public Subroutine callee(Statement.Call call) {
    return subroutines.get(call.procedure());
  }

  public Subroutine subroutineAt(int statement) {
    return lastBeginningBy(statement, true);
  }

  /** The subroutine that a register belongs to. */
  public Subroutine ownerOf(int register) {
    return lastBeginningBy(register, false);
  }

  private Subroutine lastBeginningBy(int index, boolean isStatement) {
    int low = 0;
    int high = subroutines.size() - 1;
    while (low < high) {
      int middle = (low + high + 1) / 2;
      Subroutine candidate = subroutines.get(middle);
      if ((isStatement ? candidate.start() : candidate.firstRegister()) <= index) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return subroutines.get(low);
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
    for (int i = statement; i < subroutineAt(statement).end(); i++) {
      if (get(i) instanceof Statement.Loop loop && loop.target() <= statement) {
        return loop.at();
      }
    }
    return positions.get(statement);
  }
}
