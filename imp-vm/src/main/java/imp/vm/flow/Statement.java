package imp.vm.flow;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The unit of work of the fast engines. Between two statements the whole state of a run is in its
 * registers, so there a run can pass from any way of executing to any other.
 */
public sealed interface Statement {
  /** Has a method for each kind of statement. */
  interface Visitor {
    void assign(Assign s);

    void read(Read s);

    void print(Print s);

    void printText(PrintText s);

    void fail(Fail s);

    void jump(Jump s);

    void branch(Branch s);

    void choose(Choose s);

    void loop(Loop s);
  }

  void accept(Visitor visitor);

  /** Stores a value. */
  record Assign(Expr.Var target, Expr value) implements Statement {
    @Override
    public void accept(Visitor visitor) {
      visitor.assign(this);
    }
  }

  /** Stores the next integer of the input. */
  record Read(Expr.Var target, int at) implements Statement {
    @Override
    public void accept(Visitor visitor) {
      visitor.read(this);
    }
  }

  /** Writes an integer. */
  record Print(Expr value, int at) implements Statement {
    @Override
    public void accept(Visitor visitor) {
      visitor.print(this);
    }
  }

  /** Writes a string. */
  record PrintText(String text, int at) implements Statement {
    @Override
    public void accept(Visitor visitor) {
      visitor.printText(this);
    }
  }

  /** Goes wrong. */
  record Fail(int at) implements Statement {
    @Override
    public void accept(Visitor visitor) {
      visitor.fail(this);
    }
  }

  /** A statement that may go to the one whose index is {@code target}. */
  sealed interface Transfer extends Statement {
    int target();

    Transfer to(int target);
  }

  /** Jumps forward. */
  record Jump(int target) implements Transfer {
    @Override
    public void accept(Visitor visitor) {
      visitor.jump(this);
    }

    @Override
    public Jump to(int target) {
      return new Jump(target);
    }
  }

  /** Jumps forward if the test holds. */
  record Branch(Comparison test, int target) implements Transfer {
    @Override
    public void accept(Visitor visitor) {
      visitor.branch(this);
    }

    @Override
    public Branch to(int target) {
      return new Branch(test, target);
    }
  }

  /** Takes a bit from the seeded stream, and jumps forward if it is set. */
  record Choose(int target) implements Transfer {
    @Override
    public void accept(Visitor visitor) {
      visitor.choose(this);
    }

    @Override
    public Choose to(int target) {
      return new Choose(target);
    }
  }

  /**
   * Spends fuel, then jumps unless it has a test that fails. No other statement jumps backward. A
   * test is a copy of the one in the {@link Branch} just before the target.
   */
  record Loop(Optional<Comparison> test, int target, int at) implements Transfer {
    /**
     * Loops over more statements than this may take long enough to poll the clock at every turn.
     */
    private static final int MAX_SHORT_SPAN = 1024;

    @Override
    public void accept(Visitor visitor) {
      visitor.loop(this);
    }

    @Override
    public Loop to(int target) {
      return new Loop(test, target, at);
    }

    /** Whether the loop that ends at {@code index} may turn many times without a poll. */
    public boolean isShort(int index) {
      return target <= index && index - target < MAX_SHORT_SPAN;
    }
  }

  /** What must hold for the statement to jump, if it compares anything. */
  default Optional<Comparison> condition() {
    return this instanceof Branch s
        ? Optional.of(s.test())
        : this instanceof Loop s ? s.test() : Optional.empty();
  }

  /** The expressions that the statement evaluates, in order. */
  default List<Expr> expressions() {
    if (this instanceof Assign s) {
      return List.of(s.value());
    } else if (this instanceof Print s) {
      return List.of(s.value());
    }
    Optional<Comparison> test = condition();
    return test.isPresent() ? List.of(test.get().left(), test.get().right()) : List.of();
  }

  /** Every register that the statement reads or writes, once for each mention. */
  default List<Expr.Leaf> leaves() {
    List<Expr.Leaf> leaves = new ArrayList<>();
    for (Expr expression : expressions()) {
      expression.collectLeaves(leaves);
    }
    if (written().isPresent()) {
      leaves.add(written().get());
    }
    return leaves;
  }

  /** The variable that the statement sets. */
  default Optional<Expr.Var> written() {
    return this instanceof Assign assign
        ? Optional.of(assign.target())
        : this instanceof Read read ? Optional.of(read.target()) : Optional.empty();
  }

  /** Whether the next statement can follow this one. */
  default boolean fallsThrough() {
    return this instanceof Loop loop
        ? loop.test().isPresent()
        : !(this instanceof Jump || this instanceof Fail);
  }

  /**
   * Whether fast code can execute the statement at {@code index}, so long as values fit 64 bits.
   */
  default boolean hasFastPath(int index) {
    for (Expr.Leaf leaf : leaves()) {
      if (leaf instanceof Expr.Const constant && !constant.isWord()) {
        return false;
      }
    }
    return !needsMachine(index);
  }

  /** Whether the statement at {@code index} may stop the run for a reason other than arithmetic. */
  default boolean needsMachine(int index) {
    return this instanceof Loop loop
        ? !loop.isShort(index)
        : this instanceof Read || this instanceof Fail;
  }
}
