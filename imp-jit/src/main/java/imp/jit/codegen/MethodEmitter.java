package imp.jit.codegen;

import imp.jit.ir.Block;
import imp.jit.ir.Graph;
import imp.jit.ir.Node;
import imp.jit.ir.Op;
import imp.jit.ir.Representation;
import imp.jit.runtime.Activation;
import imp.semantics.run.Stop;
import imp.vm.heap.Cells;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * Emits the method for a graph: its blocks in order, and then its {@link ExitStubs}.
 *
 * <p>The operand stack is empty at every jump, so HotSpot can replace the method at any loop head.
 * All locals have one type throughout, so one stack map frame describes every jump target.
 */
final class MethodEmitter {

  private final Graph graph;
  private final MethodVisitor out;
  private final IntUnaryOperator lineOf;
  private final Locals locals;
  private final ValueEmitter values;
  private final Object[] frame;
  private final List<Label> labels = new ArrayList<>();
  private final RegionClass owner;
  private final Optional<MethodHead> head;
  private final ExitStubs stubs;
  private int line = -1;
  private boolean hasFrame;

  /**
   * The method is a procedure's if it has a head. Its line numbers are those that {@code lineOf}
   * gives for statements.
   */
  MethodEmitter(
      Graph graph,
      MethodVisitor out,
      RegionClass owner,
      Optional<MethodHead> head,
      IntUnaryOperator lineOf) {
    this.graph = graph;
    this.out = out;
    this.owner = owner;
    this.head = head;
    this.lineOf = lineOf;
    locals = new Locals(graph, head.isPresent() ? head.get().parameters() : List.of());
    values = new ValueEmitter(out, locals, graph.subroutine());
    stubs = new ExitStubs(this, out, locals);
    frame = locals.frame(owner.name());
    for (int i = 0; i < graph.blocks().size(); i++) {
      labels.add(new Label());
    }
  }

  int localWords() {
    return locals.size();
  }

  /** Returns the size of the method in bytes. */
  int emit(boolean savesAll) {
    out.visitCode();
    values.activation();
    out.visitMethodInsn(Opcodes.INVOKEVIRTUAL, Jvm.ACTIVATION, "words", "()[J", false);
    out.visitVarInsn(Opcodes.ASTORE, locals.words());
    locals.initialise(out);
    for (Block block : graph.blocks()) {
      place(labels.get(block.index()), Optional.empty());
      for (Node node : block.nodes()) {
        if (node.op() != Op.PHI && !locals.isInlined(node) && locals.isNeeded(node)) {
          markLine(node.statement());
          node(node);
        }
      }
    }
    stubs.emit(
        owner.exits(),
        savesAll,
        head.isPresent() ? Optional.of(head.get().result()) : Optional.empty());
    Label end = new Label();
    out.visitLabel(end);
    out.visitMaxs(0, 0);
    out.visitEnd();
    return end.getOffset();
  }

  private void node(Node node) {
    List<Block> successors = node.block().successors();
    switch (node.op()) {
      case GUARD ->
          values.jumpIf(node, node.relation().negated(), stubs.add(node, Optional.empty()));
      case STORE -> {
        values.address(node.slot());
        values.push(node.input(0), Representation.LONG);
        out.visitInsn(Opcodes.LASTORE);
      }
      case CALL -> call(node);
      case LOAD_CELL, LOAD_ARRAY, STORE_CELL -> access(node);
      case INVOKE -> invoke(node);
      case RETURN -> {
        Representation type = head.orElseThrow().result();
        values.push(node.input(0), type);
        out.visitInsn(Jvm.opcode(Opcodes.IRETURN, type));
      }
      case JUMP -> {
        passPhis(node.block(), successors.get(0));
        out.visitJumpInsn(Opcodes.GOTO, labels.get(successors.get(0).index()));
      }
      case BRANCH -> {
        // Both successors are further on. HotSpot would not fuse a backward jump with its compare.
        values.jumpIf(node, node.relation().negated(), labels.get(successors.get(1).index()));
        if (successors.get(0).index() != node.block().index() + 1) {
          out.visitJumpInsn(Opcodes.GOTO, labels.get(successors.get(0).index()));
        }
      }
      case LEAVE -> out.visitJumpInsn(Opcodes.GOTO, stubs.add(node, Optional.empty()));
      default -> {
        values.compute(node);
        values.store(node);
        if (node.op() == Op.NARROW && ValueEmitter.testsByShifting(node)) {
          values.jumpIfBitsAreLost(node, stubs.add(node, Optional.empty()));
        } else if (node.op() == Op.NARROW && ValueEmitter.testsBothEnds(node)) {
          Label end = tryUntil(node, IndexOutOfBoundsException.class);
          values.checkWithin(node);
          out.visitLabel(end);
        } else if (node.op() == Op.NARROW) {
          values.jumpIfOutside(node, stubs.add(node, Optional.empty()));
        }
      }
    }
  }

  private void call(Node call) {
    values.arguments(call);
    Label end =
        call.exit().isEmpty()
            ? new Label()
            : tryUntil(
                call,
                call.routine().owner() == Activation.class
                    ? Stop.class
                    : ArithmeticException.class);
    values.invoke(call.routine());
    out.visitLabel(end);
    if (call.representation() != Representation.NONE) {
      values.store(call);
    }
  }

  /** The JVM's own tests of the type and of the bounds lead to the side exit. */
  private void access(Node access) {
    Label end = tryUntil(access, RuntimeException.class);
    values.cell(access);
    if (access.op() == Op.STORE_CELL) {
      values.push(access.input(2), Representation.LONG);
    }
    if (access.op() == Op.LOAD_ARRAY) {
      out.visitInsn(Opcodes.AALOAD);
      out.visitTypeInsn(Opcodes.CHECKCAST, Jvm.internalName(Cells.class));
      // The entry of a cell that has never held an object is null, which passes the cast.
      out.visitInsn(Opcodes.DUP);
      out.visitFieldInsn(Opcodes.GETFIELD, Jvm.internalName(Cells.class), "plain", "[J");
      out.visitInsn(Opcodes.POP);
    } else {
      out.visitInsn(access.op() == Op.STORE_CELL ? Opcodes.LASTORE : Opcodes.LALOAD);
    }
    out.visitLabel(end);
    if (access.op() != Op.STORE_CELL) {
      values.store(access);
    }
  }

  /**
   * Sends an exception from the code that follows to the node's side exit. Returns the label to end
   * that code with.
   */
  private Label tryUntil(Node node, Class<?> thrown) {
    Label start = new Label();
    Label end = new Label();
    out.visitTryCatchBlock(
        start,
        end,
        stubs.add(node, Optional.of(Jvm.internalName(thrown))),
        Jvm.internalName(thrown));
    out.visitLabel(start);
    return end;
  }

  private void invoke(Node call) {
    MethodHead callee = owner.head(call.slot());
    values.activation();
    for (int i = 0; i < call.arity(); i++) {
      values.push(call.input(i), callee.parameters().get(i));
    }
    out.visitMethodInsn(
        Opcodes.INVOKESTATIC, owner.name(), callee.name(), callee.descriptor(), false);
    values.store(call);
    values.push(call, callee.result());
    // A result that cannot be negative needs only a test of its sign.
    boolean testsSign = !call.isBox() && call.limit().isNonNegative();
    if (testsSign) {
      Jvm.pushLong(out, 0);
    } else {
      ExitStubs.pushReserved(out, callee.result());
    }
    if (!call.isBox()) {
      out.visitInsn(Opcodes.LCMP);
    }
    out.visitJumpInsn(
        call.isBox() ? Opcodes.IF_ACMPEQ : testsSign ? Opcodes.IFLT : Opcodes.IFEQ,
        stubs.add(call, Optional.empty()));
  }

  /** All the values are pushed before any is stored, as one phi may be the input of another. */
  private void passPhis(Block from, Block to) {
    int edge = to.predecessors().indexOf(from);
    Deque<Node> pushed = new ArrayDeque<>();
    for (Node phi : to.phis()) {
      if (phi.input(edge) != phi) {
        values.push(phi.input(edge), phi.representation());
        pushed.push(phi);
      }
    }
    for (Node phi : pushed) {
      values.store(phi);
    }
  }

  void place(Label label, Optional<String> exception) {
    out.visitLabel(label);
    Object[] stack = exception.isPresent() ? new Object[] {exception.get()} : new Object[0];
    int kind = !hasFrame ? Opcodes.F_FULL : stack.length == 0 ? Opcodes.F_SAME : Opcodes.F_SAME1;
    out.visitFrame(kind, frame.length, frame, stack.length, stack);
    hasFrame = true;
  }

  /** Tells profilers where the code that follows is from. A class file has 16 bits for that. */
  void markLine(int statement) {
    int next = Math.min(lineOf.applyAsInt(statement), Character.MAX_VALUE);
    if (next != line) {
      line = next;
      Label here = new Label();
      out.visitLabel(here);
      out.visitLineNumber(line, here);
    }
  }
}
