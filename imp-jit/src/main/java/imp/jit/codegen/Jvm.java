package imp.jit.codegen;

import imp.frontend.core.Relation;
import imp.jit.ir.Representation;
import imp.jit.runtime.Activation;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** Short forms of the JVM instructions that the emitters share. */
final class Jvm {
  static final String ACTIVATION = internalName(Activation.class);

  static final String OBJECT = "java/lang/Object";

  private Jvm() {}

  /** The form for a type of a load, a store or a return, given that for {@code int}. */
  static int opcode(int forInt, Representation type) {
    return forInt
        + (type == Representation.BOX
            ? Opcodes.ALOAD - Opcodes.ILOAD
            : type == Representation.LONG ? 1 : 0);
  }

  static String descriptor(Representation type) {
    return type == Representation.BOX
        ? "L" + OBJECT + ";"
        : type == Representation.LONG ? "J" : "I";
  }

  static String internalName(Class<?> type) {
    return type.getName().replace('.', '/');
  }

  static void pushInt(MethodVisitor out, int value) {
    if (value >= -1 && value <= 5) {
      out.visitInsn(Opcodes.ICONST_0 + value);
    } else if (value == (short) value) {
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

  /** The jump that compares an {@code int} with zero, as after {@code LCMP}. */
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
