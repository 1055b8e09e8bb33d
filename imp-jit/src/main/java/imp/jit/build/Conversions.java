package imp.jit.build;

import imp.jit.ir.Cursor;
import imp.jit.ir.FrameState;
import imp.jit.ir.Interval;
import imp.jit.ir.Node;
import imp.jit.ir.Op;
import imp.jit.ir.Routine;
import imp.jit.ir.SideExit;

/** Moves values between the forms that a graph has for them: integers, boxes and slots. */
final class Conversions {
  private Conversions() {}

  static Node box(Cursor out, Node value) {
    return value.isBox() ? value : out.add(Op.BOX, value);
  }

  /** The value as an integer. A box must hold a word. */
  static Node integer(Cursor out, Node value, SideExit otherwise) {
    return value.isBox() ? word(out, value, Interval.PLAIN_WORD, otherwise) : value;
  }

  /** The value as a word within a limit that excludes the reserved word. */
  static Node word(Cursor out, Node value, Interval limit, SideExit otherwise) {
    return out.narrow(
        value.isBox()
            ? out.call(Routine.UNBOX, value)
            : out.narrow(value, Interval.WORD, otherwise),
        limit,
        otherwise);
  }

  /** The value in the form of the guess. */
  static Node as(Cursor out, Node value, Guess guess, FrameState otherwise) {
    return guess.isBox()
        ? box(out, value)
        : word(out, value, guess.words().orElseThrow(), new SideExit(otherwise, guess.profile()));
  }

  /** The value of a slot, in the form of the guess. */
  static Node load(Cursor out, int slot, Guess guess, FrameState otherwise) {
    return guess.isBox()
        ? out.call(Routine.GET_BOX, out.constant(slot))
        : out.narrow(
            out.add(Op.LOAD).setSlot(slot).setLimit(Interval.ALL),
            guess.words().orElseThrow(),
            new SideExit(otherwise, guess.profile()));
  }

  static void store(Cursor out, int slot, Node value) {
    if (value.isBox()) {
      out.call(Routine.SET_BOX, out.constant(slot), value);
    } else {
      out.add(Op.STORE, value).setSlot(slot);
    }
  }
}
