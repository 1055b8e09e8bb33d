package imp.frontend.surface;

import imp.frontend.core.Lists;
import imp.frontend.core.Operator;
import java.util.ArrayList;
import java.util.List;

/**
 * A statement of the surface tree, which the parser builds and the printer writes. It has a node
 * for each piece of syntactic sugar, but none for a mere spelling: {@code od} and {@code done} give
 * the same tree, and so do {@code print a, b} and {@code print a; print b}.
 *
 * <p>A sequence is a {@link Block}. Blocks, {@code else if} chains and choices are lists, so a tree
 * is no deeper than the nesting of its text. The lists are never changed.
 */
public sealed interface Stmt {
  /** The position of the statement's first word. */
  int at();

  /** Does nothing. */
  record Skip(int at) implements Stmt {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.skip(this);
    }
  }

  /** {@code name := value}. */
  record Assign(String name, Exp value, int at) implements Stmt {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.assign(this);
    }
  }

  /** {@code place += value}, or the same with another operator. */
  record CompoundAssign(Exp place, Operator operator, Exp value, int at, int operatorAt)
      implements Stmt {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.compoundAssign(this);
    }
  }

  /** A conditional with its {@code else if} arms. A missing {@code else} is a {@code skip}. */
  record If(List<Arm> arms, Block otherwise) implements Stmt {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.conditional(this);
    }

    @Override
    public List<Block> blocks() {
      return Lists.concat(Lists.map(arms, Arm::body), List.of(otherwise));
    }

    @Override
    public int at() {
      return arms.get(0).at();
    }
  }

  /** One {@code if condition then body} of a conditional. */
  record Arm(Cond condition, Block body, int at) {}

  /** {@code while condition clauses do body done}. */
  record While(Cond condition, LoopClauses clauses, Block body, int at) implements Stmt {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.whileLoop(this);
    }

    @Override
    public List<Block> blocks() {
      return List.of(body);
    }
  }

  /** {@code repeat clauses body until condition}. */
  record Repeat(LoopClauses clauses, Block body, Cond condition, int at) implements Stmt {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.repeatLoop(this);
    }

    @Override
    public List<Block> blocks() {
      return List.of(body);
    }
  }

  /** <code>do clauses { body } while (condition)</code>. */
  record DoWhile(LoopClauses clauses, Block body, Cond condition, int at) implements Stmt {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.doWhileLoop(this);
    }

    @Override
    public List<Block> blocks() {
      return List.of(body);
    }
  }

  /** {@code break}. */
  record Break(int at) implements Stmt {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.breakLoop(this);
    }
  }

  /** {@code continue}. */
  record Continue(int at) implements Stmt {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.continueLoop(this);
    }
  }

  /** {@code c1 or c2 or ...}, with two or more options. */
  record Choice(List<Block> options, int at) implements Stmt {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.choice(this);
    }

    @Override
    public List<Block> blocks() {
      return options;
    }
  }

  /** {@code assert condition}. */
  record Assert(Cond condition, int at) implements Stmt {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.assertion(this);
    }
  }

  /** {@code read name}. */
  record Read(String name, int at) implements Stmt {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.read(this);
    }
  }

  /** {@code print value}. */
  record Print(Exp value, int at) implements Stmt {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.print(this);
    }
  }

  /** {@code print "text"}. */
  record PrintText(String text, int at) implements Stmt {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.printText(this);
    }
  }

  /** {@code putchar(code)}. */
  record PutChar(Exp code, int at) implements Stmt {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.putChar(this);
    }
  }

  /** {@code diverge}. */
  record Diverge(int at) implements Stmt {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.diverge(this);
    }
  }

  /**
   * {@code a[i], x := e1, e2}: any assignment but that to one variable. A place is a variable, an
   * index or a dereference. There is a value for each place, or one call for all.
   */
  record AssignPlaces(List<Exp> places, List<Exp> values, int at) implements Stmt {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.assignPlaces(this);
    }
  }

  /** {@code for counter := first to last clauses do body done}, or the same with {@code downto}. */
  record For(
      String counter,
      Exp first,
      boolean countsDown,
      Exp last,
      LoopClauses clauses,
      Block body,
      int at)
      implements Stmt {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.forLoop(this);
    }

    @Override
    public List<Block> blocks() {
      return List.of(body);
    }
  }

  /** {@code var name := value in body end}. */
  record Local(String name, Exp value, Block body, int at) implements Stmt {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.local(this);
    }

    @Override
    public List<Block> blocks() {
      return List.of(body);
    }
  }

  /** {@code assume condition}. */
  record Assume(Cond condition, int at) implements Stmt {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.assume(this);
    }
  }

  /** {@code havoc name}. */
  record Havoc(String name, int at) implements Stmt {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.havoc(this);
    }
  }

  /** {@code halt}. */
  record Halt(int at) implements Stmt {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.halt(this);
    }
  }

  /** {@code proc name(parameters) global globals; body end}. It stands only at the top level. */
  record Proc(
      String name,
      List<String> parameters,
      List<String> globals,
      Contract contract,
      Block body,
      int at)
      implements Stmt {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.procedure(this);
    }

    @Override
    public List<Block> blocks() {
      return List.of(body);
    }
  }

  /** A call whose results are dropped. */
  record Call(Exp.Call call, int at) implements Stmt {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.call(this);
    }
  }

  /** {@code return values}, of which there may be none. */
  record Return(List<Exp> values, int at) implements Stmt {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.returnFrom(this);
    }
  }

  /** The blocks directly inside this statement. */
  default List<Block> blocks() {
    return List.of();
  }

  /**
   * A conditional. If {@code otherwise} holds only another conditional, that one's arms join it.
   */
  static Stmt conditional(List<Arm> arms, Block otherwise) {
    if (otherwise.statements().size() == 1 && otherwise.first() instanceof If rest) {
      List<Arm> all = new ArrayList<>(arms);
      all.addAll(rest.arms());
      return new If(List.copyOf(all), rest.otherwise());
    }
    return new If(List.copyOf(arms), otherwise);
  }

  /** A function on statements, by cases. The compiler checks that no case is missing. */
  interface Visitor<R> {
    R skip(Skip s);

    R assign(Assign s);

    R compoundAssign(CompoundAssign s);

    R conditional(If s);

    R whileLoop(While s);

    R repeatLoop(Repeat s);

    R doWhileLoop(DoWhile s);

    R breakLoop(Break s);

    R continueLoop(Continue s);

    R choice(Choice s);

    R assertion(Assert s);

    R read(Read s);

    R print(Print s);

    R printText(PrintText s);

    R putChar(PutChar s);

    R diverge(Diverge s);

    R assignPlaces(AssignPlaces s);

    R forLoop(For s);

    R local(Local s);

    R assume(Assume s);

    R havoc(Havoc s);

    R halt(Halt s);

    R procedure(Proc s);

    R call(Call s);

    R returnFrom(Return s);
  }

  <R> R accept(Visitor<R> visitor);
}
