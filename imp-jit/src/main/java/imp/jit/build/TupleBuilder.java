package imp.jit.build;

import imp.jit.ir.Cursor;
import imp.jit.ir.FrameState;
import imp.jit.ir.Interval;
import imp.jit.ir.Node;
import imp.jit.ir.Routine;
import imp.jit.ir.SideExit;
import imp.vm.flow.Statement;
import imp.vm.flow.Subroutine;
import java.util.ArrayList;
import java.util.List;

/**
 * Builds the nodes that make pairs and closures, and take them apart. A word goes in and comes out
 * with no box.
 */
record TupleBuilder(Cursor out, Linkage linkage, FrameState before) {
  /** Each part is a word or a box. */
  Node pack(int code, Node first, Node second) {
    return out.call(
        Routine.PACK, out.constant(code), word(first), object(first), word(second), object(second));
  }

  /** The closure, which is known to hold so many arguments, with one more. */
  Node extend(Node closure, int held, Node argument) {
    return out.call(Routine.EXTEND, closure, out.constant(held), word(argument), object(argument));
  }

  Node unpack(Statement.Unpack.Part part, Node whole) {
    Node box = Conversions.box(out, whole);
    if (part == Statement.Unpack.Part.TRUTH) {
      return out.call(Routine.IS_TRUE, box).setExit(toMachine()).setLimit(Interval.of(0, 1));
    }
    return part(
        out.call(Routine.PAIR_OF, box).setExit(toMachine()),
        part.code(),
        linkage.load(before.statement()));
  }

  /**
   * The arguments in a closure that is known to hold so many for the procedure, in the forms that
   * it takes.
   */
  List<Node> held(Node closure, int count, Subroutine procedure) {
    List<Node> arguments = new ArrayList<>();
    Node link = closure;
    for (int i = count - 1; i >= 0; i--) {
      arguments.add(0, part(link, Math.min(i, 1), linkage.parameter(procedure, i)));
      link = i > 1 ? out.call(Routine.PART_BOX, link, out.constant(0)) : link;
    }
    return arguments;
  }

  Node applyConstant(int ordinal, Node argument) {
    Node result =
        out.call(Routine.APPLY_CONSTANT, out.constant(ordinal), Conversions.box(out, argument))
            .setExit(toMachine());
    return Conversions.as(out, result, linkage.load(before.statement()), before);
  }

  private Node part(Node tuple, int side, Guess guess) {
    return guess.isBox()
        ? out.call(Routine.PART_BOX, tuple, out.constant(side))
        : out.narrow(
            out.call(Routine.PART_WORD, tuple, out.constant(side)),
            guess.words().orElseThrow(),
            new SideExit(before, guess.profile()));
  }

  private Node word(Node value) {
    return value.isBox()
        ? out.call(Routine.UNBOX, value)
        : Conversions.word(out, value, Interval.PLAIN_WORD, toMachine());
  }

  private Node object(Node value) {
    return value.isBox() ? value : out.call(Routine.FILLER);
  }

  private SideExit toMachine() {
    return new SideExit(SideExit.Cause.YIELD, before);
  }
}
