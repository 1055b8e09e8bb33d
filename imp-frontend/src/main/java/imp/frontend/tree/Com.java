package imp.frontend.tree;

import java.util.ArrayList;
import java.util.List;

/**
 * A command. Sequences, {@code else if} chains and choices are lists where the papers nest pairs,
 * so the depth of a tree is bounded by the nesting of its text. The lists are never changed.
 */
public sealed interface Com {
  /** The position of the command's first word. */
  int at();

  /** Does nothing. An empty block is a {@code Skip} too. */
  record Skip(int at) implements Com {}

  /** {@code name := value}. */
  record Assign(String name, Aexp value, int at) implements Com {}

  /** Two or more commands, one after another. None of them is a sequence. */
  record Seq(List<Com> commands) implements Com {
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
    public int at() {
      return arms.get(0).at();
    }
  }

  /** One {@code if condition then body} of a conditional. */
  record Arm(Bexp condition, Com body, int at) {}

  /** {@code while condition do body done}. */
  record While(Bexp condition, Com body, int at) implements Com {}

  /** {@code repeat body until condition}. */
  record Repeat(Com body, Bexp condition, int at) implements Com {}

  /** Leaves the innermost loop. */
  record Break(int at) implements Com {}

  /** Ends this turn of the innermost loop. */
  record Continue(int at) implements Com {}

  /** {@code c1 or c2 or ...}, grouped to the right: each option but the last takes one bit. */
  record Choice(List<Com> options) implements Com {
    @Override
    public int at() {
      return options.get(0).at();
    }
  }

  /** Goes wrong unless the condition holds. */
  record Assert(Bexp condition, int at) implements Com {}

  /** Takes the next integer of the input. */
  record Read(String name, int at) implements Com {}

  /** Writes an integer on a line. */
  record Print(Aexp value, int at) implements Com {}

  /** Writes a string on a line. */
  record PrintText(String text, int at) implements Com {}

  /** An empty endless loop. */
  record Diverge(int at) implements Com {}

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
    return this instanceof While || this instanceof Repeat;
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
  }

  default <R> R accept(Visitor<R> visitor) {
    if (this instanceof Assign c) {
      return visitor.assign(c);
    } else if (this instanceof Seq c) {
      return visitor.seq(c);
    } else if (this instanceof If c) {
      return visitor.conditional(c);
    } else if (this instanceof Skip c) {
      return visitor.skip(c);
    } else if (this instanceof While c) {
      return visitor.whileLoop(c);
    } else if (this instanceof Repeat c) {
      return visitor.repeatLoop(c);
    } else if (this instanceof Break c) {
      return visitor.breakLoop(c);
    } else if (this instanceof Continue c) {
      return visitor.continueLoop(c);
    } else if (this instanceof Choice c) {
      return visitor.choice(c);
    } else if (this instanceof Assert c) {
      return visitor.assertion(c);
    } else if (this instanceof Read c) {
      return visitor.read(c);
    } else if (this instanceof Print c) {
      return visitor.print(c);
    } else if (this instanceof PrintText c) {
      return visitor.printText(c);
    }
    return visitor.diverge((Diverge) this);
  }
}
