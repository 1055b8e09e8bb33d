package imp.jit.codegen;

import imp.frontend.text.SafeText;
import imp.jit.ir.Graph;
import imp.jit.ir.SideExit;
import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * The class for one graph. A class for each keeps all of them far from the JVM's limit on
 * constants.
 */
public final class RegionClass {
  private static final String OBJECT = "java/lang/Object";

  private final ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
  private final List<ExitTable> exits = new ArrayList<>();
  private final int methodBytes;
  private int mostSaved;

  /** The line numbers of the method are those that {@code lineOf} gives for statements. */
  public RegionClass(Graph graph, String sourceName, IntUnaryOperator lineOf) {
    String name =
        RegionClass.class.getPackageName().replace('.', '/') + "/Region" + graph.region().start();
    writer.visit(
        Opcodes.V17,
        Opcodes.ACC_PUBLIC | Opcodes.ACC_FINAL | Opcodes.ACC_SUPER,
        name,
        null,
        OBJECT,
        new String[] {Jvm.internalName(CompiledCode.class)});
    // A class file has room for 65,535 bytes of a name, and profilers for far fewer.
    writer.visitSource(SafeText.prefix(sourceName, 255), null);
    MethodVisitor constructor = writer.visitMethod(Opcodes.ACC_PUBLIC, "<init>", "()V", null, null);
    constructor.visitCode();
    constructor.visitVarInsn(Opcodes.ALOAD, 0);
    constructor.visitMethodInsn(Opcodes.INVOKESPECIAL, OBJECT, "<init>", "()V", false);
    constructor.visitInsn(Opcodes.RETURN);
    constructor.visitMaxs(0, 0);
    constructor.visitEnd();
    MethodEmitter run =
        new MethodEmitter(
            graph,
            writer.visitMethod(
                Opcodes.ACC_PUBLIC, "run", "(L" + Jvm.ACTIVATION + ";)I", null, null),
            name,
            lineOf);
    methodBytes = run.emit();
    for (SideExit exit : run.exits()) {
      exits.add(new ExitTable(exit));
      mostSaved = Math.max(mostSaved, ExitTable.savedWords(exit.state()).size());
    }
    writer.visitEnd();
  }

  /** The size of the method's bytecode. */
  public int methodBytes() {
    return methodBytes;
  }

  /** The side exits, by their numbers. */
  public List<ExitTable> exits() {
    return exits;
  }

  /** The most words that a side exit saves. */
  public int mostSaved() {
    return mostSaved;
  }

  public byte[] classFile() {
    return writer.toByteArray();
  }

  /** The class is hidden, and so is unloaded with the last reference to it. */
  public CompiledCode load() {
    try {
      return (CompiledCode)
          MethodHandles.lookup()
              .defineHiddenClass(classFile(), true)
              .lookupClass()
              .getConstructor()
              .newInstance();
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("a generated class cannot be loaded", e);
    }
  }
}
