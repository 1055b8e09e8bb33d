package imp.jit.codegen;

import imp.frontend.core.Relation;
import imp.vm.machine.RunState;
import imp.vm.number.WideProducts;
import imp.vm.number.Words;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Short forms of the JVM instructions that the emitters share. */
final class Jvm {
  static final String FRAME = Type.getInternalName(RunState.class);
  static final String WORDS = Type.getInternalName(Words.class);
  static final String PRODUCTS = Type.getInternalName(WideProducts.class);
  static final String MATH = Type.getInternalName(Math.class);

  private Jvm() {}

  static void pushInt(MethodVisitor out, int value) {
    if (value == (short) value) {
      out.visitIntInsn(value == (byte) value ? Opcodes.BIPUSH : Opcodes.SIPUSH, value);
    } else {
      out.visitLdcInsn(value);
    }
  }

  static void pushLong(MethodVisitor out, long value) {
    if (value == 0 || value == 1) {
      out.visitInsn(Opcodes.LCONST_0 + (int) value);
    } else {
      out.visitLdcInsn(value);
    }
  }

  static void callFrame(MethodVisitor out, String name, String descriptor) {
    out.visitMethodInsn(Opcodes.INVOKEVIRTUAL, FRAME, name, descriptor, false);
  }

  /** Calls a static method from so many {@code long} values to one. */
  static void callStatic(MethodVisitor out, String owner, String name, int arity) {
    out.visitMethodInsn(Opcodes.INVOKESTATIC, owner, name, "(" + "J".repeat(arity) + ")J", false);
  }

  /** The jump that follows {@code LCMP}. */
  static int jumpIf(Relation relation) {
    return switch (relation) {
      case EQ -> Opcodes.IFEQ;
      case NE -> Opcodes.IFNE;
      case LT -> Opcodes.IFLT;
      case LE -> Opcodes.IFLE;
      case GT -> Opcodes.IFGT;
      case GE -> Opcodes.IFGE;
    };
  }
}
