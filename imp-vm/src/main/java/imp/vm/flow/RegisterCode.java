package imp.vm.flow;

import imp.vm.code.VerifiedCode;
import java.math.BigInteger;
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
}
