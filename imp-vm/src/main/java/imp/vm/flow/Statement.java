package imp.vm.flow;

import imp.semantics.value.Constant;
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

    void newArray(NewArray s);

    void load(Load s);

    void store(Store s);

    void length(Length s);

    void call(Call s);

    void returnFrom(Return s);

    void halt(Halt s);

    void setConstant(SetConstant s);

    void pack(Pack s);

    void unpack(Unpack s);

    void apply(Apply s);

    void spend(Spend s);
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

  /** A statement that gets a value by other means than arithmetic, and stores it. */
  sealed interface Producer extends Statement {
    Expr.Var target();

    Producer into(Expr.Var other);
  }

  /** Makes an array of zeros. With no size, it is open. */
  record NewArray(Expr.Var target, Optional<Expr> size, int at) implements Producer {
    @Override
    public void accept(Visitor visitor) {
      visitor.newArray(this);
    }

    @Override
    public NewArray into(Expr.Var other) {
      return new NewArray(other, size, at);
    }
  }

  /** {@code target := array[index]}. */
  record Load(Expr.Var target, Expr.Leaf array, Expr index, int at) implements Producer {
    @Override
    public void accept(Visitor visitor) {
      visitor.load(this);
    }

    @Override
    public Load into(Expr.Var other) {
      return new Load(other, array, index, at);
    }
  }

  /** {@code array[index] := value}. */
  record Store(Expr.Leaf array, Expr index, Expr value, int at) implements Statement {
    @Override
    public void accept(Visitor visitor) {
      visitor.store(this);
    }
  }

  /** {@code target := len(array)}. */
  record Length(Expr.Var target, Expr.Leaf array, int at) implements Producer {
    @Override
    public void accept(Visitor visitor) {
      visitor.length(this);
    }

    @Override
    public Length into(Expr.Var other) {
      return new Length(other, array, at);
    }
  }

  /** Stores a boolean, or a predefined function. */
  record SetConstant(Expr.Var target, Constant value) implements Producer {
    @Override
    public void accept(Visitor visitor) {
      visitor.setConstant(this);
    }

    @Override
    public SetConstant into(Expr.Var other) {
      return new SetConstant(other, value);
    }
  }

  /**
   * Makes a closure with this code, or a pair. A code is the register of the parameter that the
   * closure waits for.
   */
  record Pack(Expr.Var target, int code, Expr first, Expr second) implements Producer {
    /** Stands in the place of a code, to make a pair. */
    public static final int PAIR = 0;

    @Override
    public void accept(Visitor visitor) {
      visitor.pack(this);
    }

    @Override
    public Pack into(Expr.Var other) {
      return new Pack(other, code, first, second);
    }
  }

  /** Takes a part of a pair, or turns a boolean into 1 or 0. */
  record Unpack(Expr.Var target, Part part, Expr.Leaf whole, int at) implements Producer {
    /** What is taken. The ordinal of a pair's part is its side. */
    public enum Part {
      FIRST,
      SECOND,
      TRUTH;

      /** A number for it, which for a half of a pair is its side. */
      public int code() {
        return this == FIRST ? 0 : this == SECOND ? 1 : 2;
      }
    }

    @Override
    public void accept(Visitor visitor) {
      visitor.unpack(this);
    }

    @Override
    public Unpack into(Expr.Var other) {
      return new Unpack(other, part, whole, at);
    }
  }

  /** Spends fuel. */
  record Spend(int at) implements Statement {
    @Override
    public void accept(Visitor visitor) {
      visitor.spend(this);
    }
  }

  /**
   * A statement that may spend fuel and begin a call. The callee's {@link Return} then sets the
   * target.
   */
  sealed interface Invocation extends Producer {
    /** The first of the consecutive registers that hold the operands. */
    int firstArgument();

    /**
     * Whether the callee's frame takes the place of the caller's. The next statement then returns
     * the target, for an engine that comes back.
     */
    boolean isTail();

    int at();

    default Expr.Var argument(int index) {
      return new Expr.Var(firstArgument() + index);
    }
  }

  /** Calls the subroutine of this index. */
  record Call(
      Expr.Var target, int procedure, int firstArgument, int arguments, boolean isTail, int at)
      implements Invocation {
    @Override
    public void accept(Visitor visitor) {
      visitor.call(this);
    }

    @Override
    public Call into(Expr.Var other) {
      return new Call(other, procedure, firstArgument, arguments, isTail, at);
    }
  }

  /** Applies its first operand, a function, to its second. */
  record Apply(Expr.Var target, int firstArgument, boolean isTail, int at) implements Invocation {
    @Override
    public void accept(Visitor visitor) {
      visitor.apply(this);
    }

    @Override
    public Apply into(Expr.Var other) {
      return new Apply(other, firstArgument, isTail, at);
    }
  }

  /** Ends the innermost call, and goes on after its statement. */
  record Return(Expr value) implements Statement {
    @Override
    public void accept(Visitor visitor) {
      visitor.returnFrom(this);
    }
  }

  /** Ends the run. */
  record Halt() implements Statement {
    @Override
    public void accept(Visitor visitor) {
      visitor.halt(this);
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
    public static final int MAX_SHORT_SPAN = 1024;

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

  /**
   * The expressions that the statement evaluates, in order. At most two of them compute anything.
   */
  default List<Expr> expressions() {
    return Operands.of(this);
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
        : this instanceof Producer producer
            ? Optional.of(producer.target())
            : this instanceof Read read ? Optional.of(read.target()) : Optional.empty();
  }

  /** Whether the next statement can follow this one. */
  default boolean fallsThrough() {
    return this instanceof Loop loop
        ? loop.test().isPresent()
        : !(this instanceof Jump
            || this instanceof Fail
            || this instanceof Return
            || this instanceof Halt);
  }
}
