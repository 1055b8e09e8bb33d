package imp.jit.codegen;

import imp.jit.tier.CompiledRegion;
import imp.jit.tier.Exit;
import imp.jit.tier.Region;
import imp.vm.flow.Comparison;
import imp.vm.flow.Flow;
import imp.vm.flow.Statement;
import java.util.Map;
import java.util.TreeMap;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Emits the class of one region. Its method has this shape:
 *
 * <pre>
 * load the variables; jump to the entry
 * try { the statements } catch (ArithmeticException e) {}
 * store the variables; return the exit code
 * </pre>
 *
 * <p>The operand stack is empty between statements, so HotSpot can replace the method at any loop
 * head, and one stack map frame describes them all.
 */
final class RegionEmitter {
  private static final String OVERFLOW = Type.getInternalName(ArithmeticException.class);

  /** Bounds for a statement's jump, stubs and entry, and for each leaf with its operator. */
  private static final int STATEMENT_BYTES = 36;

  private static final int LEAF_BYTES = 12;

  private final Flow flow;
  private final Region region;
  private final String className;
  private final MethodVisitor out;
  private final Locals locals;
  private final ExprEmitter expressions;
  private final Label[] statements;
  private final Label epilogue = new Label();

  /** For each exit code, the stub that returns it. */
  private final Map<Integer, Label> stubs = new TreeMap<>();

  private RegionEmitter(Flow flow, Region region, String className, MethodVisitor out) {
    this.flow = flow;
    this.region = region;
    this.className = className;
    this.out = out;
    this.locals = new Locals(out, region);
    this.expressions = new ExprEmitter(out, locals);
    this.statements = new Label[region.end() - region.start()];
    for (int i = 0; i < statements.length; i++) {
      statements[i] = new Label();
    }
  }

  /** No statement takes more of a method than this. */
  static int maxBytes(Statement statement) {
    return STATEMENT_BYTES + LEAF_BYTES * statement.leaves().size();
  }

  static byte[] emit(Flow flow, Region region, String className) {
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    String[] interfaces = {Type.getInternalName(CompiledRegion.class)};
    String object = Type.getInternalName(Object.class);
    writer.visit(
        Opcodes.V17,
        Opcodes.ACC_PUBLIC | Opcodes.ACC_FINAL | Opcodes.ACC_SUPER,
        className,
        null,
        object,
        interfaces);
    MethodVisitor constructor = writer.visitMethod(Opcodes.ACC_PUBLIC, "<init>", "()V", null, null);
    constructor.visitCode();
    constructor.visitVarInsn(Opcodes.ALOAD, 0);
    constructor.visitMethodInsn(Opcodes.INVOKESPECIAL, object, "<init>", "()V", false);
    constructor.visitInsn(Opcodes.RETURN);
    constructor.visitMaxs(0, 0);
    constructor.visitEnd();
    MethodVisitor run =
        writer.visitMethod(Opcodes.ACC_PUBLIC, "run", "(L" + Jvm.FRAME + ";I)I", null, null);
    new RegionEmitter(flow, region, className, run).method();
    writer.visitEnd();
    return writer.toByteArray();
  }

  private void method() {
    Label handler = new Label();
    out.visitCode();
    out.visitTryCatchBlock(statements[0], handler, handler, OVERFLOW);
    locals.prologue();
    jumpToEntry();
    for (int i = region.start(); i < region.end(); i++) {
      place(label(i));
      statement(flow.get(i), i);
    }
    place(new Label());
    exit(Exit.LEFT.code(region.end()));
    for (Map.Entry<Integer, Label> stub : stubs.entrySet()) {
      place(stub.getValue());
      exit(stub.getKey());
    }
    place(handler, OVERFLOW);
    out.visitInsn(Opcodes.POP);
    place(epilogue);
    locals.epilogue();
    out.visitVarInsn(Opcodes.ILOAD, Locals.EXIT);
    out.visitInsn(Opcodes.IRETURN);
    out.visitMaxs(0, 0);
    out.visitEnd();
  }

  /** The first entry of a region is always its first statement. */
  private void jumpToEntry() {
    int[] others = new int[region.entries().size() - 1];
    Label[] labels = new Label[others.length];
    for (int i = 0; i < others.length; i++) {
      others[i] = region.entries().get(i + 1);
      labels[i] = label(others[i]);
    }
    if (others.length > 0) {
      out.visitVarInsn(Opcodes.ILOAD, Locals.EXIT);
      out.visitLookupSwitchInsn(statements[0], others, labels);
    }
  }

  private void statement(Statement statement, int index) {
    if (!statement.hasFastPath(index)) {
      exit(Exit.YIELDED.code(index));
      return;
    }
    // If the arithmetic throws, this is the code that the handler returns.
    setExit(Exit.OVERFLOWED.code(index));
    if (statement instanceof Statement.Assign s) {
      locals.beginStore(s.target().register());
      expressions.emit(s.value());
      locals.endStore(s.target().register());
    } else if (statement instanceof Statement.Branch s) {
      compare(s.test());
      out.visitJumpInsn(Jvm.jumpIf(s.test().relation()), label(s.target()));
    } else if (statement instanceof Statement.Loop s) {
      loop(s, index);
    } else if (statement instanceof Statement.Jump s) {
      out.visitJumpInsn(Opcodes.GOTO, label(s.target()));
    } else if (statement instanceof Statement.Choose s) {
      out.visitVarInsn(Opcodes.ALOAD, Locals.FRAME);
      Jvm.callFrame(out, "choose", "()Z");
      out.visitJumpInsn(Opcodes.IFNE, label(s.target()));
    } else {
      print(statement, index);
    }
  }

  /** The budget is counted down only after the test's arithmetic, which may throw. */
  private void loop(Statement.Loop loop, int index) {
    out.visitVarInsn(Opcodes.ILOAD, Locals.BUDGET);
    out.visitJumpInsn(Opcodes.IFEQ, stub(Exit.YIELDED.code(index)));
    int jump = Opcodes.GOTO;
    if (loop.test().isPresent()) {
      compare(loop.test().get());
      jump = Jvm.jumpIf(loop.test().get().relation());
    }
    out.visitIincInsn(Locals.BUDGET, -1);
    out.visitJumpInsn(jump, label(loop.target()));
  }

  private void print(Statement statement, int index) {
    out.visitVarInsn(Opcodes.ALOAD, Locals.FRAME);
    if (statement instanceof Statement.Print print) {
      expressions.emit(print.value());
      Jvm.callFrame(out, "print", "(J)Z");
    } else {
      Jvm.pushInt(out, index);
      Jvm.callFrame(out, "printText", "(I)Z");
    }
    out.visitJumpInsn(Opcodes.IFEQ, stub(Exit.YIELDED.code(index)));
  }

  private void compare(Comparison test) {
    expressions.emit(test.left());
    expressions.emit(test.right());
    out.visitInsn(Opcodes.LCMP);
  }

  private Label label(int statement) {
    return region.contains(statement)
        ? statements[statement - region.start()]
        : stub(Exit.LEFT.code(statement));
  }

  private Label stub(int code) {
    return stubs.computeIfAbsent(code, key -> new Label());
  }

  private void exit(int code) {
    setExit(code);
    out.visitJumpInsn(Opcodes.GOTO, epilogue);
  }

  private void setExit(int code) {
    Jvm.pushInt(out, code);
    out.visitVarInsn(Opcodes.ISTORE, Locals.EXIT);
  }

  private void place(Label label, Object... stack) {
    Object[] types = locals.types(className);
    out.visitLabel(label);
    out.visitFrame(Opcodes.F_NEW, types.length, types, stack.length, stack);
  }
}
