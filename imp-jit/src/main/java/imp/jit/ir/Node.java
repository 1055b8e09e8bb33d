package imp.jit.ir;

import imp.frontend.core.Relation;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * One operation, and the value that it gives. Its {@link Op} says which of the attributes count.
 */
public final class Node {
  /** The variable of a value that has not been assigned to one. */
  public static final int NO_VARIABLE = -1;

  /** The variable of the values that count the fuel. */
  public static final int FUEL = -2;

  private final int id;
  private final Op op;
  private final int statement;
  private final List<Node> inputs = new ArrayList<>(2);
  private final List<Interval> inputRanges = new ArrayList<>(2);
  private Block block;
  private Node replacement = this;
  private Interval range = Interval.WORD;
  private Interval limit = Interval.WORD;
  private Representation representation;
  private Relation relation = Relation.EQ;
  private Routine routine = Routine.NONE;
  private Optional<SideExit> exit = Optional.empty();
  private int slot;
  private int variable = NO_VARIABLE;

  Node(int id, Op op, Block block, int statement) {
    this.id = id;
    this.op = op;
    this.block = block;
    this.statement = statement;
    representation =
        op.effect() == Op.Effect.WRITES || op == Op.GUARD
            ? Representation.NONE
            : op == Op.BOX || op == Op.LOAD_ARRAY ? Representation.BOX : Representation.LONG;
  }

  public int id() {
    return id;
  }

  public Op op() {
    return op;
  }

  /** The index of the statement that this came from. */
  public int statement() {
    return statement;
  }

  public Block block() {
    return block;
  }

  void setBlock(Block block) {
    this.block = block;
  }

  public int arity() {
    return inputs.size();
  }

  public Node input(int index) {
    return inputs.get(index).current();
  }

  public List<Node> inputs() {
    List<Node> current = new ArrayList<>(inputs.size());
    for (int i = 0; i < inputs.size(); i++) {
      current.add(input(i));
    }
    return current;
  }

  public void addInput(Node input) {
    inputs.add(input);
    inputRanges.add(input.range);
  }

  public void setInput(int index, Node input) {
    inputs.set(index, input);
  }

  public void removeInput(int index) {
    inputs.remove(index);
    inputRanges.remove(index);
  }

  /** Makes every use of this node a use of the other. {@link Graph#tidy} then drops this one. */
  public void replaceWith(Node other) {
    replacement = other;
    if (other.variable == NO_VARIABLE && other.op != Op.CONSTANT) {
      other.variable = variable;
    }
  }

  public boolean isReplaced() {
    return replacement != this;
  }

  /** This node, or the one that has taken its place. */
  public Node current() {
    Node node = this;
    while (node.replacement != node) {
      node = node.replacement;
    }
    return node;
  }

  /** Holds every value that the node gives in a run that uses it. */
  public Interval range() {
    return range;
  }

  public Node setRange(Interval range) {
    this.range = range;
    return this;
  }

  /** The range of an input at this node. Tests on the way here may have made it tighter. */
  public Interval rangeOf(int index) {
    return inputRanges.get(index);
  }

  public void setRangeOf(int index, Interval range) {
    inputRanges.set(index, range);
  }

  /** What an {@link Op#ENTRY} or a {@link Op#NARROW} lets through. */
  public Interval limit() {
    return limit;
  }

  public Node setLimit(Interval limit) {
    this.limit = limit;
    this.range = limit;
    return this;
  }

  public Representation representation() {
    return representation;
  }

  public Node setRepresentation(Representation representation) {
    this.representation = representation;
    return this;
  }

  public boolean isBox() {
    return representation == Representation.BOX;
  }

  public Relation relation() {
    return relation;
  }

  public Node setRelation(Relation relation) {
    this.relation = relation;
    return this;
  }

  public Routine routine() {
    return routine;
  }

  Node setRoutine(Routine routine) {
    this.routine = routine;
    representation = routine.result();
    return setLimit(representation == Representation.INT ? Interval.INT : Interval.WORD);
  }

  /**
   * Where the node leaves compiled code if it fails. A jump or a branch never leaves; its exit only
   * holds a frame state for checks that a pass may move there.
   */
  public Optional<SideExit> exit() {
    return exit;
  }

  public Node setExit(SideExit exit) {
    this.exit = Optional.of(exit);
    return this;
  }

  public void clearExit() {
    exit = Optional.empty();
  }

  public int slot() {
    return slot;
  }

  public Node setSlot(int slot) {
    this.slot = slot;
    return this;
  }

  /** The register that the value was first assigned to. */
  public int variable() {
    return variable;
  }

  public Node setVariable(int variable) {
    this.variable = variable;
    return this;
  }

  public boolean isConstant() {
    return op == Op.CONSTANT;
  }

  public boolean isConstant(long value) {
    return isConstant() && range.isWord() && constant().longValue() == value;
  }

  public BigInteger constant() {
    return range.min();
  }

  public Op.Effect effect() {
    return op == Op.CALL ? routine.effect() : op.effect();
  }

  /** Whether this may change a cell of an array. */
  public boolean mayWriteCells() {
    return op == Op.STORE_CELL
        || op == Op.INVOKE
        || routine == Routine.STORE_BOX
        || routine == Routine.STORE_WORD;
  }

  /** Whether it does no harm to compute this in a run that would not have come to it. */
  public boolean canBeSpeculated() {
    boolean mayDivideByZero =
        (op.isDivision() || routine == Routine.QUOT_EXACT || routine == Routine.DIV_EXACT)
            && (!input(1).isConstant() || input(1).isConstant(0));
    return effect() == Op.Effect.NONE
        && op != Op.PHI
        && !mayDivideByZero
        && (exit.isEmpty() || exit.get().cause() == SideExit.Cause.GUESS);
  }

  @Override
  public String toString() {
    return isConstant() ? constant().toString() : "v" + id;
  }
}
