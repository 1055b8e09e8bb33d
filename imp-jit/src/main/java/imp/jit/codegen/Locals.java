package imp.jit.codegen;

import imp.jit.ir.Block;
import imp.jit.ir.Graph;
import imp.jit.ir.Node;
import imp.jit.ir.Op;
import imp.jit.ir.Representation;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * Decides which values need a JVM local, and hands the locals out. A value with one use nearby
 * needs none: it is computed on the operand stack, where it is used. The local of a value that is
 * used only in its own block is free again after its last use.
 */
final class Locals {
  /** A JVM local. It has one type throughout its method. */
  static final class Local {
    private final int index;
    private final Representation type;

    /** The last value that was given this local. */
    private Optional<Node> holder = Optional.empty();

    private Local(int index, Representation type) {
      this.index = index;
      this.type = type;
    }

    int index() {
      return index;
    }

    Representation type() {
      return type;
    }
  }

  private final int activation;
  private final int parameters;
  private final int words;
  private final int exit;
  private final int[] uses;
  private final Local[] assigned;
  private final BitSet inlined = new BitSet();

  /** The parameters after the activation, and then the locals of other values. */
  private final List<Local> all = new ArrayList<>();

  private int size;

  /**
   * The method takes an activation and then parameters of these types. That of a region also has a
   * receiver.
   */
  Locals(Graph graph, List<Representation> parameterTypes) {
    uses = new int[graph.nodeCount()];
    assigned = new Local[graph.nodeCount()];
    activation = graph.isProcedure() ? 0 : 1;
    size = activation + 1;
    parameters = parameterTypes.size();
    for (Representation type : parameterTypes) {
      add(type);
    }
    words = size++;
    exit = size++;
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
              && node.op() != Op.PARAMETER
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
      if (node.op() == Op.PARAMETER) {
        assigned[node.id()] = all.get(node.slot());
      } else if (!isInlined(node)
          && node.representation() != Representation.NONE
          && isNeeded(node)) {
        int next = escapes.get(node.id()) ? all.size() : parameters;
        while (next < all.size()
            && (all.get(next).type != node.representation()
                || isTaken(all.get(next), block, i, escapes, lastUse))) {
          next++;
        }
        Local local = next < all.size() ? all.get(next) : add(node.representation());
        local.holder = Optional.of(node);
        assigned[node.id()] = local;
      }
    }
  }

  private Local add(Representation type) {
    all.add(new Local(size, type));
    size += type == Representation.LONG ? 2 : 1;
    return all.get(all.size() - 1);
  }

  private static boolean isTaken(
      Local local, Block block, int place, BitSet escapes, int[] lastUse) {
    Node holder = local.holder.orElseThrow();
    return escapes.get(holder.id()) || (holder.block() == block && lastUse[holder.id()] >= place);
  }

  int activation() {
    return activation;
  }

  /** The local that holds the words of the slots. */
  int words() {
    return words;
  }

  /** The local that holds the number of the side exit that is being taken. */
  int exit() {
    return exit;
  }

  List<Local> all() {
    return all;
  }

  /** How many words the locals take in a frame of the JVM's interpreter. */
  int size() {
    return size;
  }

  /**
   * An entry that nothing uses is only there to be tested, and takes no code. Nor does a parameter.
   */
  boolean isNeeded(Node node) {
    return node.op() != Op.PARAMETER && (node.op() != Op.ENTRY || uses[node.id()] > 0);
  }

  boolean isInlined(Node node) {
    return inlined.get(node.id());
  }

  Local of(Node node) {
    return assigned[node.id()];
  }

  /** Gives each local a value, so that all of them have the same type throughout the method. */
  void initialise(MethodVisitor out) {
    out.visitInsn(Opcodes.ICONST_0);
    out.visitVarInsn(Opcodes.ISTORE, exit);
    for (Local local : all.subList(parameters, all.size())) {
      out.visitInsn(
          local.type == Representation.BOX
              ? Opcodes.ACONST_NULL
              : local.type == Representation.LONG ? Opcodes.LCONST_0 : Opcodes.ICONST_0);
      out.visitVarInsn(Jvm.opcode(Opcodes.ISTORE, local.type), local.index);
    }
  }

  /** The types of the locals, for the stack map frame. */
  Object[] frame(String className) {
    List<Object> frame = new ArrayList<>();
    for (Local local : all) {
      frame.add(
          local.type == Representation.BOX
              ? Jvm.OBJECT
              : local.type == Representation.LONG ? Opcodes.LONG : Opcodes.INTEGER);
    }
    frame.addAll(parameters, List.of("[J", Opcodes.INTEGER));
    frame.addAll(0, activation == 0 ? List.of(Jvm.ACTIVATION) : List.of(className, Jvm.ACTIVATION));
    return frame.toArray();
  }
}
