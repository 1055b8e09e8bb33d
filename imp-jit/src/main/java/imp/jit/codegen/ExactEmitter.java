package imp.jit.codegen;

import imp.frontend.core.Operator;
import imp.vm.flow.Comparison;
import imp.vm.flow.Statement;
import imp.vm.flow.ThreeAddressCode;
import imp.vm.number.Registers;
import java.util.function.Consumer;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Emits calls of {@link Registers}, which computes on integers of any size.
 *
 * @param place sets a jump target
 */
record ExactEmitter(MethodVisitor out, ThreeAddressCode computation, int at, Consumer<Label> place)
    implements Values {
  /** This code takes at most so many times the bytes that are allowed for code on words. */
  static final int EXPANSION = 6;

  private static final String OPERATOR = Type.getDescriptor(Operator.class);

  @Override
  public void assign(Statement.Assign assign) {
    compute();
    if (computation.operations().isEmpty()) {
      begin(assign.target().register(), computation.left());
      call("copy", "(II)V");
    }
  }

  @Override
  public void compare(Comparison test) {
    compute();
    begin(computation.left(), computation.right());
    Jvm.pushInt(out, at);
    call("compare", "(III)I");
  }

  private void compute() {
    for (ThreeAddressCode.Operation operation : computation.operations()) {
      Label done = new Label();
      operands(operation);
      call("applyToWords", "(II" + OPERATOR + "I)Z");
      out.visitJumpInsn(Opcodes.IFNE, done);
      operands(operation);
      Jvm.pushInt(out, operation.at());
      call("apply", "(II" + OPERATOR + "II)V");
      place.accept(done);
      // The next statement's label must not share this offset, as each has a frame.
      out.visitInsn(Opcodes.NOP);
    }
  }

  private void operands(ThreeAddressCode.Operation operation) {
    begin(operation.target(), operation.left());
    out.visitFieldInsn(
        Opcodes.GETSTATIC,
        Type.getInternalName(Operator.class),
        operation.operator().name(),
        OPERATOR);
    Jvm.pushInt(out, operation.right());
  }

  private void begin(int first, int second) {
    out.visitVarInsn(Opcodes.ALOAD, Locals.FRAME);
    Jvm.callFrame(out, "registers", "()" + Type.getDescriptor(Registers.class));
    Jvm.pushInt(out, first);
    Jvm.pushInt(out, second);
  }

  private void call(String name, String descriptor) {
    out.visitMethodInsn(
        Opcodes.INVOKEVIRTUAL, Type.getInternalName(Registers.class), name, descriptor, false);
  }
}
