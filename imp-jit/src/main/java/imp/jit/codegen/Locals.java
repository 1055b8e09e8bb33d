package imp.jit.codegen;

import imp.jit.ir.Block;
import imp.jit.ir.Graph;
import imp.jit.ir.Node;
import imp.jit.ir.Op;
import imp.jit.ir.Representation;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * Decides which values need a JVM local, and hands the locals out. A value with one use nearby
 * needs none: it is computed on the operand stack, where it is used. The local of a value that is
 * used only in its own block is free again after its last use.
 */
final class Locals {
  static final int ACTIVATION = 1;
  static final int WORDS = 2;
  static final int EXIT = 3;
  private static final int FIRST = 4;

  private final int[] uses;
  private final int[] locals;
  private final BitSet inlined = new BitSet();
  private final List<Representation> types = new ArrayList<>();
  private final List<Integer> indices = new ArrayList<>();
  private int size = FIRST;

  Locals(Graph graph) {
    uses = new int[graph.nodeCount()];
    locals = new int[graph.nodeCount()];
    BitSet escapes = new BitSet();
    for (Node node : graph.nodes()) {
      escapes.set(node.id(), escapes.get(node.id()) || node.op() == Op.PHI);
      List<Node> operands = operands(node);
      for (int i = 0; i < operands.size(); i++) {
        Node operand = operands.get(i);
        // A frame state counts twice, as its values must be in locals.
        uses[operand.id()] += i < node.arity() ? 1 : 2;
        if (operand.block()
            != (node.op() == Op.PHI ? node.block().predecessors().get(i) : node.block())) {
          escapes.set(operand.id());
        }
      }
    }
    int[] lastUse = new int[graph.nodeCount()];
    for (Block block : graph.blocks()) {
      findInlined(block, escapes, lastUse);
      allocate(block, escapes, lastUse);
    }
  }

  /** The inputs of a node, and then the words of its frame state. */
  private static List<Node> operands(Node node) {
    List<Node> operands = node.inputs();
    if (node.exit().isPresent()) {
      operands.addAll(node.exit().get().state().words());
    }
    return operands;
  }

  /** Goes backward, so that it knows at which place in the block each value is last needed. */
  private void findInlined(Block block, BitSet escapes, int[] lastUse) {
    List<Node> nodes = block.nodes();
    int nextWrite = nodes.size();
    for (Block successor : block.successors()) {
      for (Node phi : successor.phis()) {
        use(phi.input(successor.predecessors().indexOf(block)), block, nodes.size() - 1, lastUse);
      }
    }
    for (int i = nodes.size() - 1; i >= 0 && nodes.get(i).op() != Op.PHI; i--) {
      Node node = nodes.get(i);
      boolean readsSlots = node.effect() == Op.Effect.READS || node.op() == Op.ENTRY;
      inlined.set(
          node.id(),
          uses[node.id()] == 1
              && !escapes.get(node.id())
              && node.exit().isEmpty()
              && node.effect() != Op.Effect.WRITES
              && (!readsSlots || lastUse[node.id()] <= nextWrite));
      nextWrite = node.effect() == Op.Effect.WRITES ? i : nextWrite;
      for (Node operand : operands(node)) {
        use(operand, block, isInlined(node) ? lastUse[node.id()] : i, lastUse);
      }
    }
  }

  private static void use(Node value, Block block, int place, int[] lastUse) {
    if (value.block() == block) {
      lastUse[value.id()] = Math.max(lastUse[value.id()], place);
    }
  }

  private void allocate(Block block, BitSet escapes, int[] lastUse) {
    for (int i = 0; i < block.nodes().size(); i++) {
      Node node = block.nodes().get(i);
      if (isInlined(node) || node.representation() == Representation.NONE || !isNeeded(node)) {
        continue;
      }
      int local = 0;
      while (local < types.size()
          && (escapes.get(node.id())
              || types.get(local) != node.representation()
              || isTaken(local, block, i, escapes, lastUse))) {
        local++;
      }
      if (local == types.size()) {
        types.add(node.representation());
        indices.add(size);
        holders.add(node);
        size += node.representation() == Representation.LONG ? 2 : 1;
      }
      holders.set(local, node);
      locals[node.id()] = indices.get(local);
    }
  }

  /** The last value that was given each local. */
  private final List<Node> holders = new ArrayList<>();

  private boolean isTaken(int local, Block block, int place, BitSet escapes, int[] lastUse) {
    Node holder = holders.get(local);
    return escapes.get(holder.id()) || (holder.block() == block && lastUse[holder.id()] >= place);
  }

  /** An entry that nothing uses is only there to be tested, and takes no code. */
  boolean isNeeded(Node node) {
    return node.op() != Op.ENTRY || uses[node.id()] > 0;
  }

  boolean isInlined(Node node) {
    return inlined.get(node.id());
  }

  int indexOf(Node node) {
    return locals[node.id()];
  }

  /** Gives each local a value, so that all of them have the same type throughout the method. */
  void initialise(MethodVisitor out) {
    out.visitInsn(Opcodes.ICONST_0);
    out.visitVarInsn(Opcodes.ISTORE, EXIT);
    for (int i = 0; i < types.size(); i++) {
      boolean isLong = types.get(i) == Representation.LONG;
      out.visitInsn(isLong ? Opcodes.LCONST_0 : Opcodes.ICONST_0);
      out.visitVarInsn(isLong ? Opcodes.LSTORE : Opcodes.ISTORE, indices.get(i));
    }
  }

  /** The types of the locals, for the stack map frame. */
  Object[] frame(String className) {
    List<Object> frame = new ArrayList<>(List.of(className, Jvm.ACTIVATION, "[J", Opcodes.INTEGER));
    for (Representation type : types) {
      frame.add(type == Representation.LONG ? Opcodes.LONG : Opcodes.INTEGER);
    }
    return frame.toArray();
  }
}
