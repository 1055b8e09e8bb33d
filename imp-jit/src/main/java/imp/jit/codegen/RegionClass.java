package imp.jit.codegen;

import imp.frontend.text.SafeText;
import imp.jit.ir.Graph;
import imp.jit.ir.Region;
import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * The class for one region and the procedures that it calls. A class for each keeps all of them far
 * from the JVM's limit on constants.
 */
public final class RegionClass {
  private final ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
  private final String name;
  private final List<MethodHead> heads;
  private final IntUnaryOperator lineOf;
  private final List<ExitTable> exits = new ArrayList<>();
  private int localWords;

  /**
   * Begins a class whose procedures have these heads. Its line numbers are those that {@code
   * lineOf} gives for statements.
   */
  public RegionClass(
      Region region, List<MethodHead> heads, String sourceName, IntUnaryOperator lineOf) {
    this.heads = heads;
    this.lineOf = lineOf;
    name = RegionClass.class.getPackageName().replace('.', '/') + "/Region" + region.start();
    writer.visit(
        Opcodes.V17,
        Opcodes.ACC_PUBLIC | Opcodes.ACC_FINAL | Opcodes.ACC_SUPER,
        name,
        null,
        Jvm.OBJECT,
        new String[] {Jvm.internalName(CompiledCode.class)});
    // A class file has room for 65,535 bytes of a name, and profilers for far fewer.
    writer.visitSource(SafeText.prefix(sourceName, 255), null);
    MethodVisitor constructor = writer.visitMethod(Opcodes.ACC_PUBLIC, "<init>", "()V", null, null);
    constructor.visitCode();
    constructor.visitVarInsn(Opcodes.ALOAD, 0);
    constructor.visitMethodInsn(Opcodes.INVOKESPECIAL, Jvm.OBJECT, "<init>", "()V", false);
    constructor.visitInsn(Opcodes.RETURN);
    constructor.visitMaxs(0, 0);
    constructor.visitEnd();
  }

  /**
   * Adds the region's method, and returns its size in bytes. If it {@code savesAll}, its side exits
   * are smaller and it is slower.
   */
  public int addRegion(Graph graph, boolean savesAll) {
    return add(
        graph,
        writer.visitMethod(Opcodes.ACC_PUBLIC, "run", "(L" + Jvm.ACTIVATION + ";)I", null, null),
        Optional.empty(),
        savesAll);
  }

  /** Does the same for the procedure whose head has this index. */
  public int addProcedure(Graph graph, int index, boolean savesAll) {
    MethodHead head = heads.get(index);
    return add(
        graph,
        writer.visitMethod(
            Opcodes.ACC_PRIVATE | Opcodes.ACC_STATIC, head.name(), head.descriptor(), null, null),
        Optional.of(head),
        savesAll);
  }

  private int add(Graph graph, MethodVisitor out, Optional<MethodHead> head, boolean savesAll) {
    MethodEmitter method = new MethodEmitter(graph, out, this, head, lineOf);
    localWords = Math.max(localWords, method.localWords());
    return method.emit(savesAll);
  }

  String name() {
    return name;
  }

  MethodHead head(int index) {
    return heads.get(index);
  }

  /** The side exits of all methods, by their numbers. */
  public List<ExitTable> exits() {
    return exits;
  }

  /** The most words that the locals of a method take. No side exit saves more values. */
  public int localWords() {
    return localWords;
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
