package imp.jit.codegen;

import imp.frontend.core.Operator;
import imp.jit.range.Guard;
import imp.jit.range.Range;
import imp.jit.range.Ranges;
import imp.jit.range.Sum;
import imp.vm.flow.Comparison;
import imp.vm.flow.DividedProduct;
import imp.vm.flow.Expr;
import imp.vm.flow.Statement;
import imp.vm.number.MagicDivisor;
import java.util.Locale;
import java.util.Optional;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * Emits code that pushes an expression's value or throws {@link ArithmeticException}. It checks
 * only the operations that the ranges of their operands do not show to be safe.
 */
record WordEmitter(MethodVisitor out, Locals locals, Ranges ranges) implements Values {
  void emit(Expr expression) {
    if (expression instanceof Expr.Const constant) {
      Jvm.pushLong(out, constant.value().longValueExact());
    } else if (expression instanceof Expr.Var variable) {
      locals.load(variable.register());
    } else {
      Expr.Binary binary = (Expr.Binary) expression;
      if (binary.operator().hasDivisor()) {
        division(binary);
      } else {
        arithmetic(binary);
      }
    }
  }

  @Override
  public void assign(Statement.Assign assign) {
    locals.beginStore(assign.target().register());
    assigned(assign);
    locals.endStore(assign.target().register());
  }

  @Override
  public void compare(Comparison test) {
    emit(test.left());
    emit(test.right());
    out.visitInsn(Opcodes.LCMP);
  }

  /**
   * Jumps if the guard fails. A shift stands in for a long constant, which would take a register.
   */
  void check(Guard guard, Label failed) {
    long bound = guard.bound();
    locals.load(guard.register());
    if (bound != (int) bound) {
      int bits = new Range(bound, bound).bits();
      shift(Opcodes.LSHR, bits);
      bound >>= bits;
    }
    Jvm.pushLong(out, bound);
    out.visitInsn(Opcodes.LCMP);
    out.visitJumpInsn(guard.isUpper() ? Opcodes.IFGT : Opcodes.IFLT, failed);
  }

  /**
   * Emits the right side of an assignment. In {@code s := s + a + b}, if nothing needs a check, s
   * is added last, so that one turn of a loop waits for one addition of the turn before.
   */
  private void assigned(Statement.Assign assign) {
    Optional<Sum> sum = Sum.of(assign);
    if (sum.isEmpty() || sum.get().steps().size() < 2 || !sum.get().fits(ranges)) {
      emit(assign.value());
      return;
    }
    Jvm.pushLong(out, 0);
    for (Expr.Binary step : sum.get().steps()) {
      emit(step.right());
      out.visitInsn(step.operator() == Operator.ADD ? Opcodes.LADD : Opcodes.LSUB);
    }
    emit(assign.target());
    out.visitInsn(Opcodes.LADD);
  }

  private void arithmetic(Expr.Binary operation) {
    emit(operation.left());
    emit(operation.right());
    switch (operation.operator()) {
      case ADD -> finish(ranges.fits(operation), Opcodes.LADD, Jvm.MATH, "addExact");
      case SUB -> finish(ranges.fits(operation), Opcodes.LSUB, Jvm.MATH, "subtractExact");
      default -> finish(ranges.fits(operation), Opcodes.LMUL, Jvm.MATH, "multiplyExact");
    }
  }

  private void division(Expr.Binary operation) {
    Optional<DividedProduct> wide = ranges.widened(operation);
    if (wide.isPresent()) {
      wideDivision(operation, wide.get());
      return;
    }
    Operator operator = operation.operator();
    Range dividend = ranges.of(operation.left());
    Range divisor = ranges.of(operation.right());
    // Where no operand is negative, the two kinds of division are the same.
    boolean natural = dividend.isNonNegative() && divisor.isNonNegative();
    long constant = operation.right() instanceof Expr.Const ? divisor.min() : 0;
    emit(operation.left());
    if (constant > 0 && Long.bitCount(constant) == 1 && (natural || operator.roundsDown())) {
      if (operator.isQuotient()) {
        shift(Opcodes.LSHR, Long.numberOfTrailingZeros(constant));
      } else {
        withConstant(Opcodes.LAND, constant - 1);
      }
    } else if (constant > 0 && natural && dividend.bits() <= MagicDivisor.MAX_BITS) {
      magicDivision(operator, constant, MagicDivisor.of(constant, dividend.bits()));
    } else {
      emit(operation.right());
      switch (operator) {
        case QUOT -> finish(ranges.fits(operation), Opcodes.LDIV, Jvm.WORDS, "quot");
        case DIV -> finish(natural, Opcodes.LDIV, Jvm.WORDS, "div");
        case MOD -> finish(natural, Opcodes.LREM, Jvm.MATH, "floorMod");
        default -> out.visitInsn(Opcodes.LREM);
      }
    }
  }

  private void magicDivision(Operator operator, long divisor, MagicDivisor magic) {
    if (!operator.isQuotient()) {
      out.visitInsn(Opcodes.DUP2);
    }
    Jvm.pushLong(out, magic.multiplier());
    Jvm.callStatic(out, Jvm.MATH, "multiplyHigh", 2);
    shift(Opcodes.LSHR, magic.shift());
    if (!operator.isQuotient()) {
      withConstant(Opcodes.LMUL, divisor);
      out.visitInsn(Opcodes.LSUB);
    }
  }

  private void wideDivision(Expr.Binary operation, DividedProduct parts) {
    out.visitVarInsn(Opcodes.ALOAD, Locals.FRAME);
    Jvm.callFrame(out, "products", "()L" + Jvm.PRODUCTS + ";");
    emit(parts.product().left());
    emit(parts.product().right());
    if (parts.addend().isPresent()) {
      emit(parts.addend().get());
    } else {
      Jvm.pushLong(out, 0);
    }
    if (parts.subtracts()) {
      Jvm.callStatic(out, Jvm.MATH, "negateExact", 1);
    }
    emit(operation.right());
    out.visitMethodInsn(
        Opcodes.INVOKEVIRTUAL,
        Jvm.PRODUCTS,
        operation.operator().name().toLowerCase(Locale.ROOT),
        "(JJJJ)J",
        false);
  }

  /** Applies the plain instruction if that is safe, and else the careful method. */
  private void finish(boolean safe, int instruction, String owner, String careful) {
    if (safe) {
      out.visitInsn(instruction);
    } else {
      Jvm.callStatic(out, owner, careful, 2);
    }
  }

  private void withConstant(int instruction, long constant) {
    Jvm.pushLong(out, constant);
    out.visitInsn(instruction);
  }

  private void shift(int instruction, int bits) {
    Jvm.pushInt(out, bits);
    out.visitInsn(instruction);
  }
}
