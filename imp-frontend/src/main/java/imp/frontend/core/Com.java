package imp.frontend.core;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A command. Sequences, {@code else if} chains and choices are lists where the papers nest pairs,
 * so the depth of a tree is bounded by the nesting of its text. The lists are never changed.
 */
public sealed interface Com {
  /** The position of the command's first word. */
  int at();

  /** Does nothing. An empty block is a {@code Skip} too. */
  record Skip(int at) implements Com {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.skip(this);
    }
  }

  /** {@code name := value}. */
  record Assign(String name, Aexp value, int at) implements Com {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.assign(this);
    }
  }

  /** Two or more commands, one after another. None of them is a sequence. */
  record Seq(List<Com> commands) implements Com {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.seq(this);
    }

    @Override
    public int at() {
      return commands.get(0).at();
    }
  }

  /**
   * Runs the first arm whose condition holds, or else {@code otherwise}, which is no {@code If}.
   */
  record If(List<Arm> arms, Com otherwise) implements Com {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.conditional(this);
    }

    @Override
    public int at() {
      return arms.get(0).at();
    }
  }

  /** One {@code if condition then body} of a conditional. */
  record Arm(Bexp condition, Com body, int at) {}

  /** A {@code while} or a {@code repeat}. */
  sealed interface Loop extends Com {
    Bexp condition();

    Com body();
  }

  /** {@code while condition do body done}. */
  record While(Bexp condition, Com body, int at) implements Loop {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.whileLoop(this);
    }
  }

  /** {@code repeat body until condition}. */
  record Repeat(Com body, Bexp condition, int at) implements Loop {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.repeatLoop(this);
    }
  }

  /** Leaves the innermost loop. */
  record Break(int at) implements Com {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.breakLoop(this);
    }
  }

  /** Ends this turn of the innermost loop. */
  record Continue(int at) implements Com {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.continueLoop(this);
    }
  }

  /** {@code c1 or c2 or ...}, grouped to the right: each option but the last takes one bit. */
  record Choice(List<Com> options) implements Com {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.choice(this);
    }

    @Override
    public int at() {
      return options.get(0).at();
    }
  }

  /** Goes wrong unless the condition holds. */
  record Assert(Bexp condition, int at) implements Com {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.assertion(this);
    }
  }

  /** Takes the next integer of the input. */
  record Read(String name, int at) implements Com {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.read(this);
    }
  }

  /** Writes an integer on a line. */
  record Print(Aexp value, int at) implements Com {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.print(this);
    }
  }

  /** Writes a string on a line. */
  record PrintText(String text, int at) implements Com {
    /**
     * The line that says that the next line is the code of one character. Engines write only lines,
     * so {@code putchar} is these two, and what shows the output decodes them. The text begins with
     * a code point that Unicode sets aside for such internal use.
     */
    public static final String CHARACTER_FOLLOWS = "\uFDD0putchar";

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.printText(this);
    }
  }

  /** An empty endless loop. */
  record Diverge(int at) implements Com {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.diverge(this);
    }
  }

  /** {@code name := array(size)}. With no size, the array is open: every integer is an index. */
  record NewArray(String name, Optional<Aexp> size, int at) implements Com {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.newArray(this);
    }
  }

  /**
   * {@code array[index] := value}. All three are evaluated, in this order, before any is checked.
   */
  record Store(Aexp array, Aexp index, Aexp value, int at) implements Com {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.store(this);
    }
  }

  /**
   * Evaluates the arguments, spends a unit of fuel, tests the depth, and runs the procedure.
   *
   * @param targets a distinct variable for each result, or none if the results are dropped
   */
  record Call(List<String> targets, String procedure, List<Aexp> arguments, int at) implements Com {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.call(this);
    }
  }

  /** Ends the innermost call, with exactly as many values as its procedure has results. */
  record Return(List<Aexp> values, int at) implements Com {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.returnFrom(this);
    }
  }

  /** Terminates the program, from any depth of calls. */
  record Halt(int at) implements Com {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.halt(this);
    }
  }

  /**
   * One or more procedures, and the top level that may call them. This is only ever the root of a
   * tree.
   */
  record Procedures(List<Procedure> procedures, Com body) implements Com {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.procedures(this);
    }

    @Override
    public int at() {
      return Math.min(procedures.get(0).at(), body.at());
    }
  }

  /** The commands in order, or a {@code Skip} at {@code at} if there are none. */
  static Com seq(List<Com> commands, int at) {
    List<Com> flat = new ArrayList<>();
    for (Com command : commands) {
      if (command instanceof Seq inner) {
        flat.addAll(inner.commands());
      } else {
        flat.add(command);
      }
    }
    return switch (flat.size()) {
      case 0 -> new Skip(at);
      case 1 -> flat.get(0);
      default -> new Seq(List.copyOf(flat));
    };
  }

  /** The commands of a sequence, or else this one alone. */
  default List<Com> parts() {
    return this instanceof Seq seq ? seq.commands() : List.of(this);
  }

  default boolean isLoop() {
    return this instanceof Loop;
  }

  /** A conditional with no {@code else}. */
  static Com when(Bexp condition, Com body) {
    return new If(List.of(new Arm(condition, body, condition.at())), new Skip(condition.at()));
  }

  /** A choice among one or more options. */
  static Com choice(List<Com> options) {
    return options.size() == 1 ? options.get(0) : new Choice(List.copyOf(options));
  }

  /** A conditional with any number of arms, keeping {@code else if} chains flat. */
  static Com conditional(List<Arm> arms, Com otherwise) {
    if (arms.isEmpty()) {
      return otherwise;
    }
    if (otherwise instanceof If rest) {
      List<Arm> all = new ArrayList<>(arms);
      all.addAll(rest.arms());
      return new If(List.copyOf(all), rest.otherwise());
    }
    return new If(List.copyOf(arms), otherwise);
  }

  /** A function on commands, by cases. The compiler checks that no case is missing. */
  interface Visitor<R> {
    R skip(Skip c);

    R assign(Assign c);

    R seq(Seq c);

    R conditional(If c);

    R whileLoop(While c);

    R repeatLoop(Repeat c);

    R breakLoop(Break c);

    R continueLoop(Continue c);

    R choice(Choice c);

    R assertion(Assert c);

    R read(Read c);

    R print(Print c);

    R printText(PrintText c);

    R diverge(Diverge c);

    R newArray(NewArray c);

    R store(Store c);

    R call(Call c);

    R returnFrom(Return c);

    R halt(Halt c);

    R procedures(Procedures c);
  }

  <R> R accept(Visitor<R> visitor);
}
