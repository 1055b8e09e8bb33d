package imp.jit.passes;

import imp.frontend.core.Relation;
import imp.jit.ir.Block;
import imp.jit.ir.Cursor;
import imp.jit.ir.Graph;
import imp.jit.ir.Interval;
import imp.jit.ir.Node;
import imp.jit.ir.Op;
import imp.jit.ir.Routine;
import imp.jit.ir.SideExit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Cuts each integer into as many words as its range needs, so that afterwards every value is one
 * word. An operation on words whose result is narrowed to a word at once is not cut: it becomes the
 * JVM's own checked operation.
 */
final class WideValues {
  /** The machine takes this many words for a wide value. */
  private static final int SLOT_WORDS = 3;

  private final Graph graph;

  /** The phis for the words of each phi. */
  private final Map<Node, List<Node>> phis = new LinkedHashMap<>();

  private WideValues(Graph graph) {
    this.graph = graph;
  }

  static void run(Graph graph) {
    WideValues pass = new WideValues(graph);
    for (Block block : graph.blocks()) {
      pass.rewrite(block);
    }
    for (Map.Entry<Node, List<Node>> phi : pass.phis.entrySet()) {
      pass.fillPhi(phi.getKey(), phi.getValue());
    }
    graph.tidy();
  }

  private void rewrite(Block block) {
    List<Node> nodes = block.takeNodes();
    List<List<Node>> phiWords = new ArrayList<>();
    int next = 0;
    for (; nodes.get(next).op() == Op.PHI; next++) {
      phiWords.add(splitPhi(nodes.get(next)));
    }
    for (int i = 0; i < next; i++) {
      new Lowering(nodes.get(i)).define(phiWords.get(i));
    }
    for (; next < nodes.size(); next++) {
      Node node = nodes.get(next);
      Node following = nodes.get(Math.min(next + 1, nodes.size() - 1));
      if (following.op() == Op.NARROW
          && following.input(0) == node
          && new Lowering(node).fuse(following)) {
        next++;
      } else {
        new Lowering(node).lower();
      }
    }
  }

  private List<Node> splitPhi(Node phi) {
    List<Node> words = new ArrayList<>();
    for (int i = 0; i < Multiword.length(phi.range()); i++) {
      words.add(
          phi.range().isWord()
              ? phi.block().add(phi)
              : new Cursor(graph, phi.block(), phi.statement())
                  .add(Op.PHI)
                  .setVariable(phi.variable()));
    }
    phis.put(phi, words);
    return words;
  }

  /** The inputs of a phi are cut last, as those of a back edge come later than it does. */
  private void fillPhi(Node phi, List<Node> parts) {
    for (int edge = 0; edge < phi.arity(); edge++) {
      Multiword out =
          new Multiword(new Cursor(graph, phi.block().predecessors().get(edge), phi.statement()));
      if (!phi.range().isWord()) {
        List<Node> words = input(out, phi, edge, parts.size());
        for (int i = 0; i < parts.size(); i++) {
          parts.get(i).addInput(words.get(i));
        }
      } else if (!phi.input(edge).range().isWord()) {
        phi.setInput(edge, input(out, phi, edge, 1).get(0));
      }
    }
  }

  private static List<Node> input(Multiword out, Node user, int index, int length) {
    Node value = user.input(index);
    return value.isConstant()
        ? out.constant(value.constant(), length)
        : out.resized(
            value.op() == Op.JOIN ? value.inputs() : List.of(value), user.rangeOf(index), length);
  }

  /** Puts one node back into its block, or what stands for it. */
  private final class Lowering {
    private final Node node;
    private final Cursor out;
    private final Multiword words;

    Lowering(Node node) {
      this.node = node;
      out = new Cursor(graph, node.block(), node.statement());
      words = new Multiword(out);
    }

    void lower() {
      if (node.range().isWord() && hasWordInputs()) {
        keep();
        return;
      }
      int length = Multiword.length(node.range());
      switch (node.op()) {
        case ADD, SUB -> define(words.add(node.op(), input(0, length), input(1, length)));
        case MUL ->
            define(
                hasWordInputs()
                    ? List.of(
                        out.word(Op.MUL, word(0), word(1)),
                        out.call(Routine.MUL_HIGH, word(0), word(1)))
                    : words.multiply(input(0, length), input(1, length)));
        case QUOT, REM, DIV, MOD -> define(division());
        case ENTRY -> entry();
        // A limit with no sign may need a word more than the value, to show that it is negative.
        case NARROW ->
            narrow(
                node,
                input(0, Multiword.length(node.limit().join(node.rangeOf(0)))),
                node.rangeOf(0));
        case GUARD, BRANCH -> comparison();
        case BOX -> {
          List<Node> value = input(0, SLOT_WORDS);
          node.replaceWith(out.call(Routine.BOX_WORDS, value.get(0), value.get(1), value.get(2)));
        }
        case STORE -> {
          List<Node> value = input(0, SLOT_WORDS);
          out.call(
              Routine.SET_WORDS,
              out.constant(node.slot()),
              value.get(0),
              value.get(1),
              value.get(2));
        }
        default -> throw new IllegalStateException(node.op() + " cannot be wide");
      }
    }

    /** Lowers this node together with the one that narrows it, if that gives better code. */
    boolean fuse(Node narrow) {
      if (node.op() == Op.LOAD) {
        load(narrow);
        return true;
      }
      Routine checked =
          switch (node.op()) {
            case ADD -> Routine.ADD_EXACT;
            case SUB -> Routine.SUB_EXACT;
            case MUL -> Routine.MUL_EXACT;
            case QUOT -> Routine.QUOT_EXACT;
            case DIV -> Routine.DIV_EXACT;
            default -> Routine.NONE;
          };
      SideExit failed = narrow.exit().orElseThrow();
      // A check in a later statement may need the wide result for its own side exit.
      if (checked == Routine.NONE
          || !hasWordInputs()
          || !narrow.limit().equals(Interval.WORD)
          || failed.state().words().contains(node)) {
        return false;
      }
      Node result = out.call(checked, word(0), word(1)).setExit(failed).setRange(narrow.range());
      narrow.replaceWith(result);
      node.replaceWith(result);
      return true;
    }

    private void keep() {
      for (int i = 0; i < node.arity(); i++) {
        if (!node.input(i).range().isWord()) {
          node.setInput(i, word(i));
        }
      }
      if (node.op() == Op.STORE && !Interval.PLAIN_WORD.contains(node.rangeOf(0))) {
        out.call(Routine.SET_WORD, out.constant(node.slot()), node.input(0));
      } else {
        node.block().add(node);
      }
    }

    private void entry() {
      out.add(Op.ENTRY)
          .setSlot(node.slot())
          .setVariable(node.variable())
          .setLimit(node.limit())
          .setRange(Interval.WORD);
      define(slotWords());
    }

    private void load(Node narrow) {
      SideExit failed = narrow.exit().orElseThrow();
      if (narrow.limit().isWord()) {
        narrow.replaceWith(
            out.narrow(
                node.block().add(node.setLimit(Interval.WORD)),
                narrow.limit().meet(Interval.PLAIN_WORD),
                failed));
      } else {
        int bits = narrow.limit().bits();
        out.guard(
            out.call(Routine.BIT_LENGTH, out.constant(node.slot())),
            Relation.LE,
            out.constant(bits),
            failed);
        narrow(narrow, slotWords(), Interval.signed(bits));
      }
    }

    private List<Node> slotWords() {
      List<Node> value = new ArrayList<>();
      for (int i = 0; i < SLOT_WORDS; i++) {
        value.add(out.call(Routine.WORD, out.constant(node.slot()), out.constant(i)));
      }
      return value;
    }

    /**
     * A limit is all that fits some words, with a sign or without. The words above must add
     * nothing.
     */
    private void narrow(Node narrow, List<Node> value, Interval range) {
      if (!narrow.limit().contains(range)) {
        Node excess =
            words.union(excess(value, words.resized(value, narrow.limit(), value.size())));
        out.guard(excess, Relation.EQ, out.constant(0), narrow.exit().orElseThrow());
      }
      new Lowering(narrow).define(value);
    }

    private List<Node> excess(List<Node> value, List<Node> kept) {
      List<Node> excess = new ArrayList<>();
      for (int i = 0; i < value.size(); i++) {
        if (value.get(i) != kept.get(i)) {
          excess.add(out.word(Op.XOR, value.get(i), kept.get(i)));
        }
      }
      return excess;
    }

    private List<Node> division() {
      WideDivision division = new WideDivision(out, words);
      Interval divisor = node.rangeOf(1);
      if (divisor.isConstant() && divisor.min().signum() > 0 && divisor.min().bitCount() == 1) {
        return division.byPowerOfTwo(
            node.op(),
            input(0, Multiword.length(node.rangeOf(0).join(divisor)) + 1),
            divisor.min().getLowestSetBit());
      }
      Interval magnitudes = node.rangeOf(0).join(node.rangeOf(0).negated());
      return division.byWord(
          node.op(), input(0, Multiword.length(magnitudes)), node.rangeOf(0), word(1), divisor);
    }

    /**
     * Compares a difference with zero: its top word has the sign, and all its words say if it is
     * zero.
     */
    private void comparison() {
      Relation relation = node.relation();
      int first = relation == Relation.LE || relation == Relation.GT ? 1 : 0;
      int length = Multiword.length(node.rangeOf(first).minus(node.rangeOf(1 - first)));
      List<Node> a = input(first, length);
      List<Node> b = input(1 - first, length);
      Node tested =
          relation == Relation.EQ || relation == Relation.NE
              ? words.union(words.bitwise(Op.XOR, a, b))
              : words.add(Op.SUB, a, b).get(length - 1);
      Node test =
          out.add(node.op(), tested, out.constant(0))
              .setRelation(first == 1 ? relation.mirrored() : relation);
      if (node.exit().isPresent()) {
        test.setExit(node.exit().get());
      }
    }

    /** Makes these words the node's value. */
    void define(List<Node> value) {
      List<Node> kept = words.resized(value, node.range(), Multiword.length(node.range()));
      if (kept.size() > 1) {
        node.replaceWith(out.add(Op.JOIN, kept.toArray(new Node[0])).setRange(node.range()));
      } else if (kept.get(0) != node) {
        node.replaceWith(kept.get(0));
      }
    }

    private boolean hasWordInputs() {
      for (int i = 0; i < node.arity(); i++) {
        if (!node.rangeOf(i).isWord()) {
          return false;
        }
      }
      return true;
    }

    private List<Node> input(int index, int length) {
      return WideValues.input(words, node, index, length);
    }

    private Node word(int index) {
      return input(index, 1).get(0);
    }
  }
}
