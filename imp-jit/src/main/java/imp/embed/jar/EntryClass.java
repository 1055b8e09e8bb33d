package imp.embed.jar;

import imp.api.ImpProgram;
import imp.embed.bundle.Bundle;
import java.lang.module.ModuleFinder;
import java.util.Optional;
import java.util.stream.Stream;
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
  /** The words that Java reserves, and those that cannot name a type. */
  private static final String RESERVED =
      "_|abstract|assert|boolean|break|byte|case|catch|char|class|const|continue|default|do|double|else|enum|extends|false|final|finally|float|for|goto|if|implements|import|instanceof|int|interface|long|native|new|null|package|private|protected|public|return|short|static|strictfp|super|switch|synchronized|this|throw|throws|transient|true|try|void|volatile|while";

  private static final String NO_TYPE = "permits|record|sealed|var|yield";

  private EntryClass() {}

  /** Why no entry class can have this name, if none can. */
  static Optional<String> objectionTo(String name) {
    if (!name.matches("([A-Za-z_]\\w{0,99}\\.){0,20}[A-Za-z_]\\w{0,199}")) {
      return Optional.of("it is not a Java name of ASCII letters, digits and dots");
    }
    int dot = name.lastIndexOf('.');
    String packageName = name.substring(0, Math.max(dot, 0));
    if (name.substring(dot + 1).matches(NO_TYPE)
        || Stream.of(name.split("\\.")).anyMatch(word -> word.matches(RESERVED))) {
      return Optional.of("it has a word that Java reserves");
    } else if (name.startsWith("java.")
        || ModuleFinder.ofSystem().findAll().stream()
            .anyMatch(module -> module.descriptor().packages().contains(packageName))) {
      return Optional.of("its package belongs to the JDK");
    }
    return name.startsWith("imp.") && !name.startsWith("imp.programs.")
        ? Optional.of("its package belongs to imp's own classes")
        : Optional.empty();
  }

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
   * Emits a static method that calls the method of the same name in {@code target}, with the entry
   * class as a first argument.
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
