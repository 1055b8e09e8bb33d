package imp.jit.codegen;

import imp.vm.flow.Expr;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** Emits code that pushes an expression's value or throws {@link ArithmeticException}. */
final class ExprEmitter {
  private final MethodVisitor out;
  private final Locals locals;

  ExprEmitter(MethodVisitor out, Locals locals) {
    this.out = out;
    this.locals = locals;
  }

  void emit(Expr expression) {
    if (expression instanceof Expr.Const constant) {
      Jvm.pushLong(out, constant.value().longValueExact());
    } else if (expression instanceof Expr.Var variable) {
      locals.load(variable.register());
    } else {
      Expr.Binary binary = (Expr.Binary) expression;
      emit(binary.left());
      emit(binary.right());
      switch (binary.operator()) {
        case ADD -> Jvm.callStatic(out, Jvm.MATH, "addExact", 2);
        case SUB -> Jvm.callStatic(out, Jvm.MATH, "subtractExact", 2);
        case MUL -> Jvm.callStatic(out, Jvm.MATH, "multiplyExact", 2);
        case QUOT -> Jvm.callStatic(out, Jvm.WORDS, "quot", 2);
        case REM -> out.visitInsn(Opcodes.LREM);
        case DIV -> Jvm.callStatic(out, Jvm.WORDS, "div", 2);
        case MOD -> Jvm.callStatic(out, Jvm.MATH, "floorMod", 2);
      }
    }
  }
}
