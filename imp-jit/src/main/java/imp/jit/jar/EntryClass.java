package imp.jit.jar;

import imp.api.ImpProgram;
import imp.jit.bundle.Bundle;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Emits the class by which a jar is called:
 *
 * <pre>
 * public static void main(String[] args)
 * public static ImpProgram program()
 * </pre>
 */
final class EntryClass {
  private EntryClass() {}

  static byte[] of(String name, Class<?> launcher) {
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    writer.visit(
        Opcodes.V17,
        Opcodes.ACC_PUBLIC | Opcodes.ACC_FINAL | Opcodes.ACC_SUPER,
        name,
        null,
        Type.getInternalName(Object.class),
        null);
    forward(
        writer,
        name,
        launcher,
        "main",
        Type.getMethodType(Type.VOID_TYPE, Type.getType(String[].class)));
    forward(
        writer, name, Bundle.class, "program", Type.getMethodType(Type.getType(ImpProgram.class)));
    writer.visitEnd();
    return writer.toByteArray();
  }

  /**
   * Emits a static method that calls its namesake in {@code target}, with the entry class as a
   * first argument.
   */
  private static void forward(
      ClassWriter writer, String entry, Class<?> target, String method, Type type) {
    MethodVisitor out =
        writer.visitMethod(
            Opcodes.ACC_PUBLIC | Opcodes.ACC_STATIC, method, type.getDescriptor(), null, null);
    out.visitCode();
    out.visitLdcInsn(Type.getObjectType(entry));
    for (int i = 0; i < type.getArgumentCount(); i++) {
      out.visitVarInsn(Opcodes.ALOAD, i);
    }
    out.visitMethodInsn(
        Opcodes.INVOKESTATIC,
        Type.getInternalName(target),
        method,
        "(" + Type.getDescriptor(Class.class) + type.getDescriptor().substring(1),
        false);
    out.visitInsn(type.getReturnType().getOpcode(Opcodes.IRETURN));
    out.visitMaxs(0, 0);
    out.visitEnd();
  }
}
