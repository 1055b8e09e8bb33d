package imp.jit.codegen;

import imp.frontend.core.Relation;
import imp.jit.ir.Interval;
import imp.jit.ir.Node;
import imp.jit.ir.Op;
import imp.jit.ir.Representation;
import imp.jit.ir.Routine;
import imp.jit.runtime.Activation;
import imp.vm.flow.Subroutine;
import imp.vm.heap.Cells;
import java.math.BigInteger;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** Emits the code that leaves values on the operand stack. */
record ValueEmitter(MethodVisitor out, Locals locals, Subroutine subroutine) {
  /**
   * Pushes a value in the given representation. An {@code int} takes the low bits of a {@code
   * long}.
   */
  void push(Node value, Representation as) {
    if (value.isConstant()) {
      if (as == Representation.INT) {
        Jvm.pushInt(out, value.constant().intValue());
      } else {
        Jvm.pushLong(out, value.constant().longValue());
      }
      return;
    }
    if (locals.isInlined(value)) {
      compute(value);
    } else {
      out.visitVarInsn(Jvm.opcode(Opcodes.ILOAD, value.representation()), locals.of(value).index());
    }
    if (value.representation() != as) {
      out.visitInsn(as == Representation.INT ? Opcodes.L2I : Opcodes.I2L);
    }
  }

  void store(Node value) {
    out.visitVarInsn(Jvm.opcode(Opcodes.ISTORE, value.representation()), locals.of(value).index());
  }

  /** Pushes the result of a node, in its own representation. */
  void compute(Node node) {
    switch (node.op()) {
      case ENTRY, LOAD, RELOAD -> {
        address(node.slot());
        out.visitInsn(Opcodes.LALOAD);
      }
      case ADD -> binary(node, Opcodes.IADD);
      case SUB -> binary(node, Opcodes.ISUB);
      case MUL -> binary(node, Opcodes.IMUL);
      case QUOT -> binary(node, Opcodes.IDIV);
      case REM -> binary(node, Opcodes.IREM);
      case AND -> binary(node, Opcodes.IAND);
      case OR -> binary(node, Opcodes.IOR);
      case XOR -> binary(node, Opcodes.IXOR);
      case SHL -> shift(node, Opcodes.LSHL);
      case SAR -> shift(node, Opcodes.LSHR);
      case SHR -> shift(node, Opcodes.LUSHR);
      case SPEND -> {
        push(node.input(0), Representation.INT);
        out.visitInsn(Opcodes.ICONST_1);
        out.visitInsn(Opcodes.ISUB);
      }
      case NARROW -> push(node.input(0), node.representation());
      case BOX -> {
        push(node.input(0), Representation.LONG);
        invoke(Routine.BOX_WORD);
      }
      case CALL -> {
        arguments(node);
        invoke(node.routine());
      }
      default -> throw new IllegalStateException(node.op() + " leaves no word");
    }
  }

  void arguments(Node call) {
    if (call.routine().owner() == Activation.class) {
      activation();
    }
    for (int i = 0; i < call.arity(); i++) {
      push(call.input(i), call.routine().parameter(i));
    }
  }

  void invoke(Routine routine) {
    out.visitMethodInsn(
        routine.owner() == Activation.class ? Opcodes.INVOKEVIRTUAL : Opcodes.INVOKESTATIC,
        Jvm.internalName(routine.owner()),
        routine.method(),
        routine.descriptor(),
        false);
  }

  void activation() {
    out.visitVarInsn(Opcodes.ALOAD, locals.activation());
  }

  /** Pushes the words of the slots, and the index of a register among them. */
  void address(int register) {
    out.visitVarInsn(Opcodes.ALOAD, locals.words());
    Jvm.pushInt(out, register);
    if (!subroutine.isTopLevel() && register >= subroutine.firstRegister()) {
      activation();
      out.visitMethodInsn(Opcodes.INVOKEVIRTUAL, Jvm.ACTIVATION, "offset", "()I", false);
      out.visitInsn(Opcodes.IADD);
    }
  }

  /**
   * Pushes the plain words or the objects of the array of a load or a store, and the index. It
   * throws if that is no array.
   */
  void cell(Node access) {
    push(access.input(0), Representation.BOX);
    out.visitTypeInsn(Opcodes.CHECKCAST, Jvm.internalName(Cells.class));
    boolean isObject = access.op() == Op.LOAD_ARRAY;
    out.visitFieldInsn(
        Opcodes.GETFIELD,
        Jvm.internalName(Cells.class),
        isObject ? "objects" : "plain",
        isObject ? "[L" + Jvm.OBJECT + ";" : "[J");
    push(access.input(1), Representation.INT);
  }

  /** Jumps if the inputs of the test stand in the relation. */
  void jumpIf(Node test, Relation relation, Label target) {
    boolean onInts =
        (test.input(0).representation() == Representation.INT
                || test.input(1).representation() == Representation.INT)
            && test.rangeOf(0).isInt()
            && test.rangeOf(1).isInt();
    push(test.input(0), onInts ? Representation.INT : Representation.LONG);
    push(test.input(1), onInts ? Representation.INT : Representation.LONG);
    if (!onInts) {
      out.visitInsn(Opcodes.LCMP);
    }
    out.visitJumpInsn(
        Jvm.jumpIf(relation) + (onInts ? Opcodes.IF_ICMPEQ - Opcodes.IFEQ : 0), target);
  }

  /** Jumps if the stored value of a {@link Op#NARROW} is outside its limit. */
  void jumpIfOutside(Node narrow, Label target) {
    Interval limit = narrow.limit();
    Interval known = narrow.rangeOf(0);
    if (known.min().compareTo(limit.min()) < 0) {
      jumpIf(narrow, Opcodes.IFLT, limit.min(), target);
    }
    if (known.max().compareTo(limit.max()) > 0) {
      jumpIf(narrow, Opcodes.IFGT, limit.max(), target);
    }
  }

  /**
   * Whether a {@link Op#NARROW} must test both ends of its limit, and can do so with {@link
   * #checkWithin}.
   */
  static boolean testsBothEnds(Node narrow) {
    Interval limit = narrow.limit();
    Interval known = narrow.rangeOf(0);
    return known.min().compareTo(limit.min()) < 0
        && known.max().compareTo(limit.max()) > 0
        && limit.bits() < Long.SIZE - 2;
  }

  /**
   * Whether a {@link Op#NARROW} is to a number of bits, and comparing with its ends would need
   * constants that are too long for an instruction.
   */
  static boolean testsByShifting(Node narrow) {
    Interval limit = narrow.limit();
    int bits = limit.bits();
    return testsBothEnds(narrow)
        && bits >= Integer.SIZE - 1
        && (limit.equals(Interval.natural(bits)) || limit.equals(Interval.signed(bits)));
  }

  void jumpIfBitsAreLost(Node narrow, Label target) {
    int bits = narrow.limit().bits();
    push(narrow, Representation.LONG);
    if (narrow.limit().isNonNegative()) {
      Jvm.pushInt(out, bits);
      out.visitInsn(Opcodes.LUSHR);
      Jvm.pushLong(out, 0);
    } else if (bits == Integer.SIZE - 1) {
      out.visitInsn(Opcodes.L2I);
      out.visitInsn(Opcodes.I2L);
      push(narrow, Representation.LONG);
    } else {
      Jvm.pushInt(out, Long.SIZE - 1 - bits);
      out.visitInsn(Opcodes.LSHL);
      Jvm.pushInt(out, Long.SIZE - 1 - bits);
      out.visitInsn(Opcodes.LSHR);
      push(narrow, Representation.LONG);
    }
    out.visitInsn(Opcodes.LCMP);
    out.visitJumpInsn(Opcodes.IFNE, target);
  }

  /**
   * Throws if the stored value is outside its limit. It is the one way to get an unsigned
   * comparison from HotSpot 17.
   */
  void checkWithin(Node narrow) {
    long min = narrow.limit().min().longValueExact();
    push(narrow, Representation.LONG);
    if (min != 0) {
      Jvm.pushLong(out, min);
      out.visitInsn(Opcodes.LSUB);
    }
    Jvm.pushLong(out, narrow.limit().max().longValueExact() - min + 1);
    out.visitMethodInsn(Opcodes.INVOKESTATIC, "java/util/Objects", "checkIndex", "(JJ)J", false);
    out.visitInsn(Opcodes.POP2);
  }

  private void jumpIf(Node value, int jump, BigInteger bound, Label target) {
    push(value, Representation.LONG);
    Jvm.pushLong(out, bound.longValueExact());
    out.visitInsn(Opcodes.LCMP);
    out.visitJumpInsn(jump, target);
  }

  /** Each instruction on {@code long} follows the one on {@code int}. */
  private void binary(Node node, int onInts) {
    push(node.input(0), node.representation());
    push(node.input(1), node.representation());
    out.visitInsn(onInts + (node.representation() == Representation.LONG ? 1 : 0));
  }

  private void shift(Node node, int instruction) {
    push(node.input(0), Representation.LONG);
    push(node.input(1), Representation.INT);
    out.visitInsn(instruction);
  }
}
