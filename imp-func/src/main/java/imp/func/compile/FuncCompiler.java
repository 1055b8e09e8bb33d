package imp.func.compile;

import imp.frontend.core.DeepStack;
import imp.func.tree.Abstraction;
import imp.func.tree.Resolution;
import imp.vm.code.StackCode;
import imp.vm.code.StackProcedure;
import java.util.ArrayList;
import java.util.List;

/**
 * Compiles FUNC to stack code by lambda lifting. Each function becomes a procedure whose first
 * parameters are the variables that it captures. Its closure is that procedure with those
 * arguments. A recursive function makes its own closure anew where it needs one, as UNFOLD does, so
 * no value is cyclic.
 */
public final class FuncCompiler {
  private FuncCompiler() {}

  public static StackCode compile(Resolution program) {
    return DeepStack.call(
        () -> {
          StackNames names = new StackNames(program);
          StackCode topLevel = new BodyCompiler(program, names).topLevel();
          List<StackProcedure> procedures = new ArrayList<>();
          for (Abstraction function : program.functions()) {
            procedures.add(new BodyCompiler(program, names).procedure(function));
          }
          return new StackCode(topLevel.instructions(), procedures);
        });
  }
}
