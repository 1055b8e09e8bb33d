package imp.jit.codegen;

import imp.jit.ir.Block;
import imp.jit.ir.Graph;
import imp.jit.ir.Node;
import imp.jit.ir.Op;
import imp.jit.ir.Representation;
import imp.jit.ir.SideExit;
import imp.jit.runtime.Activation;
import imp.semantics.run.Stop;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * Emits the method for a graph: its blocks in order, and then a stub for each side exit. A stub
 * saves the words of its frame state and returns the exit's number.
 *
 * <p>The operand stack is empty at every jump, so HotSpot can replace the method at any loop head.
 * All locals have one type throughout, so one stack map frame describes every jump target.
 */
final class MethodEmitter {
  /** Where an exit's code begins, and the exception that arrives there, if one does. */
  private record Stub(Label label, Optional<String> exception, int statement) {}

  private final Graph graph;
  private final MethodVisitor out;
  private final IntUnaryOperator lineOf;
  private final Locals locals;
  private final ValueEmitter values;
  private final Object[] frame;
  private final List<Label> labels = new ArrayList<>();
  private final List<SideExit> exits = new ArrayList<>();
  private final List<Stub> stubs = new ArrayList<>();
  private int line = -1;

  /** The line numbers of the method are those that {@code lineOf} gives for statements. */
  MethodEmitter(Graph graph, MethodVisitor out, String className, IntUnaryOperator lineOf) {
    this.graph = graph;
    this.out = out;
    this.lineOf = lineOf;
    locals = new Locals(graph);
    values = new ValueEmitter(out, locals);
    frame = locals.frame(className);
    for (int i = 0; i < graph.blocks().size(); i++) {
      labels.add(new Label());
    }
  }

  /** The side exits, by their numbers. */
  List<SideExit> exits() {
    return exits;
  }

  /** Returns the size of the method in bytes. */
  int emit() {
    out.visitCode();
    out.visitVarInsn(Opcodes.ALOAD, Locals.ACTIVATION);
    out.visitMethodInsn(Opcodes.INVOKEVIRTUAL, Jvm.ACTIVATION, "words", "()[J", false);
    out.visitVarInsn(Opcodes.ASTORE, Locals.WORDS);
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
    stubs();
    Label end = new Label();
    out.visitLabel(end);
    out.visitMaxs(0, 0);
    out.visitEnd();
    return end.getOffset();
  }

  private void node(Node node) {
    List<Block> successors = node.block().successors();
    switch (node.op()) {
      case GUARD -> values.jumpIf(node, node.relation().negated(), stub(node, Optional.empty()));
      case STORE -> {
        values.address(node.slot());
        values.push(node.input(0), Representation.LONG);
        out.visitInsn(Opcodes.LASTORE);
      }
      case CALL -> call(node);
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
      case LEAVE -> out.visitJumpInsn(Opcodes.GOTO, stub(node, Optional.empty()));
      default -> {
        values.compute(node);
        values.store(node);
        if (node.op() == Op.NARROW) {
          values.jumpIfOutside(node, stub(node, Optional.empty()));
        }
      }
    }
  }

  private void call(Node call) {
    values.arguments(call);
    Label start = new Label();
    Label end = new Label();
    if (call.exit().isPresent()) {
      Class<?> thrown =
          call.routine().owner() == Activation.class ? Stop.class : ArithmeticException.class;
      out.visitTryCatchBlock(
          start, end, stub(call, Optional.of(Jvm.internalName(thrown))), Jvm.internalName(thrown));
    }
    out.visitLabel(start);
    values.invoke(call.routine());
    out.visitLabel(end);
    if (call.representation() != Representation.NONE) {
      values.store(call);
    }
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

  private Label stub(Node node, Optional<String> exception) {
    exits.add(node.exit().orElseThrow());
    stubs.add(new Stub(new Label(), exception, node.statement()));
    return stubs.get(stubs.size() - 1).label();
  }

  /** Exits that save the same words share the code for that. */
  private void stubs() {
    Map<List<Node>, List<Integer>> bySavedWords = new LinkedHashMap<>();
    for (int i = 0; i < exits.size(); i++) {
      List<Node> words = ExitTable.savedWords(exits.get(i).state());
      List<Integer> sharing = bySavedWords.getOrDefault(words, new ArrayList<>());
      sharing.add(i);
      bySavedWords.put(words, sharing);
    }
    for (Map.Entry<List<Node>, List<Integer>> group : bySavedWords.entrySet()) {
      Label save = new Label();
      for (int exit : group.getValue()) {
        place(stubs.get(exit).label(), stubs.get(exit).exception());
        markLine(stubs.get(exit).statement());
        if (stubs.get(exit).exception().isPresent()) {
          out.visitInsn(Opcodes.POP);
        }
        Jvm.pushInt(out, exit);
        out.visitVarInsn(Opcodes.ISTORE, Locals.EXIT);
        out.visitJumpInsn(Opcodes.GOTO, save);
      }
      place(save, Optional.empty());
      save(group.getKey());
      out.visitVarInsn(Opcodes.ILOAD, Locals.EXIT);
      out.visitInsn(Opcodes.IRETURN);
    }
  }

  /**
   * No value may be live across a call here, or HotSpot would keep it in memory throughout its
   * loop.
   */
  private void save(List<Node> words) {
    out.visitVarInsn(Opcodes.ALOAD, Locals.ACTIVATION);
    out.visitMethodInsn(Opcodes.INVOKEVIRTUAL, Jvm.ACTIVATION, "saved", "()[J", false);
    for (int i = 0; i < words.size(); i++) {
      if (i < words.size() - 1) {
        out.visitInsn(Opcodes.DUP);
      }
      Jvm.pushInt(out, i);
      values.push(words.get(i), Representation.LONG);
      out.visitInsn(Opcodes.LASTORE);
    }
  }

  private void place(Label label, Optional<String> exception) {
    out.visitLabel(label);
    Object[] stack = exception.isPresent() ? new Object[] {exception.get()} : new Object[0];
    out.visitFrame(Opcodes.F_NEW, frame.length, frame, stack.length, stack);
  }

  /** Tells profilers where the code that follows is from. A class file has 16 bits for that. */
  private void markLine(int statement) {
    int next = Math.min(lineOf.applyAsInt(statement), Character.MAX_VALUE);
    if (next != line) {
      line = next;
      Label here = new Label();
      out.visitLabel(here);
      out.visitLineNumber(line, here);
    }
  }
}
