package imp.jit.codegen;

import imp.frontend.text.LineIndex;
import imp.frontend.text.SafeText;
import imp.jit.range.Guard;
import imp.jit.range.Ranges;
import imp.jit.range.Speculation;
import imp.jit.tier.CompiledRegion;
import imp.jit.tier.Exit;
import imp.jit.tier.Region;
import imp.vm.flow.Expr;
import imp.vm.flow.RegisterCode;
import imp.vm.flow.Statement;
import imp.vm.flow.ThreeAddressCode;
import java.util.List;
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

  // The most bytes for a statement's entry and exit code, a jump with its stubs, a leaf and an
  // operator.
  private static final int STATEMENT_BYTES = 14;
  private static final int JUMP_BYTES = 40;
  private static final int LEAF_BYTES = 5;
  private static final int DIVISION_BYTES = 16;
  private static final int OPERATOR_BYTES = 3;

  /** The guards of one variable at one place take no more of a method than this. */
  static final int GUARD_BYTES = 38;

  private final RegisterCode flow;
  private final Region region;
  private final String className;
  private final LineIndex source;
  private final MethodVisitor out;
  private final Locals locals;
  private final Speculation speculation;

  /** For each statement, the label before the guards for entering it, and the label after them. */
  private final Label[] statements;

  private final Label[] guarded;
  private final Label epilogue = new Label();

  /** For each exit code, the stub that returns it. */
  private final Map<Integer, Label> stubs = new TreeMap<>();

  private RegionEmitter(
      RegisterCode flow,
      Region region,
      Speculation speculation,
      String className,
      LineIndex source,
      MethodVisitor out) {
    this.source = source;
    this.flow = flow;
    this.region = region;
    this.className = className;
    this.out = out;
    this.locals = new Locals(out, region);
    this.speculation = speculation;
    this.statements = new Label[region.end() - region.start()];
    this.guarded = new Label[statements.length];
    newLabels(region.start(), region.end());
  }

  /** No statement takes more of a method than this. */
  static int maxBytes(Statement statement) {
    int bytes = STATEMENT_BYTES + (statement instanceof Statement.Assign ? LEAF_BYTES : JUMP_BYTES);
    for (Expr expression : statement.expressions()) {
      bytes += maxBytes(expression);
    }
    return bytes;
  }

  private static int maxBytes(Expr expression) {
    if (!(expression instanceof Expr.Binary binary)) {
      return LEAF_BYTES;
    }
    return maxBytes(binary.left())
        + maxBytes(binary.right())
        + (binary.operator().hasDivisor() ? DIVISION_BYTES : OPERATOR_BYTES);
  }

  static byte[] emit(
      RegisterCode flow,
      Region region,
      Speculation speculation,
      String className,
      LineIndex source) {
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
    // A class file has room for 65,535 bytes of a name, and profilers for far fewer.
    writer.visitSource(SafeText.prefix(source.source().withFileNameOnly().name(), 255), null);
    MethodVisitor constructor = writer.visitMethod(Opcodes.ACC_PUBLIC, "<init>", "()V", null, null);
    constructor.visitCode();
    constructor.visitVarInsn(Opcodes.ALOAD, 0);
    constructor.visitMethodInsn(Opcodes.INVOKESPECIAL, object, "<init>", "()V", false);
    constructor.visitInsn(Opcodes.RETURN);
    constructor.visitMaxs(0, 0);
    constructor.visitEnd();
    MethodVisitor run =
        writer.visitMethod(Opcodes.ACC_PUBLIC, "run", "(L" + Jvm.FRAME + ";I)I", null, null);
    new RegionEmitter(flow, region, speculation, className, source, run).method();
    writer.visitEnd();
    return writer.toByteArray();
  }

  private void method() {
    Label handler = new Label();
    out.visitCode();
    out.visitTryCatchBlock(statements[0], handler, handler, OVERFLOW);
    locals.prologue();
    jumpToEntry();
    int next = region.start();
    while (next < region.end()) {
      Region.Unrolled loop = region.unrolled().getOrDefault(next, new Region.Unrolled(next + 1, 1));
      for (int copy = 0; copy < loop.copies(); copy++) {
        copy(next, loop.end(), copy == 0, copy == loop.copies() - 1);
      }
      next = loop.end();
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

  /** Emits some statements. Where they are an unrolled loop, each copy runs on into the next. */
  private void copy(int start, int end, boolean isFirst, boolean isLast) {
    if (!isFirst) {
      newLabels(start + 1, end);
    }
    for (int i = start; i < end; i++) {
      if (isFirst || i > start) {
        enter(i);
      }
      statement(flow.get(i), i);
      if (isLast && flow.get(i) instanceof Statement.Loop loop && region.style().handles(loop, i)) {
        jumpBack(loop.target());
      }
    }
  }

  private void newLabels(int start, int end) {
    for (int i = start; i < end; i++) {
      statements[i - region.start()] = new Label();
      guarded[i - region.start()] = speculation.onEntering(i).isEmpty() ? label(i) : new Label();
    }
  }

  private void enter(int index) {
    place(label(index));
    if (!speculation.onEntering(index).isEmpty()) {
      guard(speculation.onEntering(index), index);
      place(guarded[index - region.start()]);
    }
  }

  private void statement(Statement statement, int index) {
    markLine(index);
    if (!region.style().handles(statement, index)) {
      exit(Exit.YIELDED.code(index));
      return;
    }
    // If the arithmetic throws, this is the code that the handler returns.
    setExit(Exit.OVERFLOWED.code(index));
    if (statement instanceof Statement.Assign s) {
      values(index).assign(s);
      guard(speculation.onLeaving(index), index + 1);
    } else if (statement instanceof Statement.Branch s) {
      values(index).compare(s.test());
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

  /** Spends the fuel, and leaves if the test fails. */
  private void loop(Statement.Loop loop, int index) {
    guard(speculation.onLeaving(index), index);
    out.visitIincInsn(Locals.BUDGET, -1);
    if (loop.test().isPresent()) {
      // The fuel is spent, so after an overflow the run goes on at the original of this test.
      setExit(Exit.OVERFLOWED.code(loop.target() - 1));
      values(index).compare(loop.test().get());
      out.visitJumpInsn(Jvm.jumpIf(loop.test().get().relation().negated()), label(index + 1));
    }
  }

  /** This is a plain {@code GOTO}, as HotSpot does not fuse a backward test with its compare. */
  private void jumpBack(int head) {
    out.visitVarInsn(Opcodes.ILOAD, Locals.BUDGET);
    Jvm.pushInt(out, region.reserve());
    out.visitJumpInsn(Opcodes.IF_ICMPLT, stub(Exit.YIELDED.code(head)));
    out.visitJumpInsn(
        Opcodes.GOTO, region.contains(head) ? guarded[head - region.start()] : label(head));
  }

  /** Tells profilers where the code that follows is from. A class file has 16 bits for that. */
  private void markLine(int index) {
    Label here = new Label();
    out.visitLabel(here);
    out.visitLineNumber(
        Math.min(source.lineOf(flow.positions().get(index)), Character.MAX_VALUE), here);
  }

  private void guard(List<Guard> guards, int index) {
    for (Guard guard : guards) {
      expressions(index).check(guard, stub(Exit.OVERFLOWED.code(index)));
    }
  }

  private void print(Statement statement, int index) {
    out.visitVarInsn(Opcodes.ALOAD, Locals.FRAME);
    if (statement instanceof Statement.Print print) {
      expressions(index).emit(print.value());
      Jvm.callFrame(out, "print", "(J)Z");
    } else {
      Jvm.pushInt(out, index);
      Jvm.callFrame(out, "printText", "(I)Z");
    }
    out.visitJumpInsn(Opcodes.IFEQ, stub(Exit.YIELDED.code(index)));
  }

  private WordEmitter expressions(int index) {
    return new WordEmitter(
        out,
        locals,
        region.style() == Region.Style.SPECULATIVE ? speculation.before(index) : Ranges.WIDE);
  }

  private Values values(int index) {
    return region.style() == Region.Style.EXACT
        ? new ExactEmitter(
            out, ThreeAddressCode.of(flow.get(index)), flow.positions().get(index), this::place)
        : expressions(index);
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
