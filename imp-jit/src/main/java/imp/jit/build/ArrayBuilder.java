package imp.jit.build;

import imp.jit.ir.Cursor;
import imp.jit.ir.FrameState;
import imp.jit.ir.Interval;
import imp.jit.ir.Node;
import imp.jit.ir.Op;
import imp.jit.ir.Routine;
import imp.jit.ir.SideExit;
import imp.semantics.run.Limits;
import imp.vm.flow.Expr;
import imp.vm.flow.Statement;

/**
 * Builds the nodes for one statement on an array. A load or a store is guessed to find a plain
 * array of words, and is then the JVM's own, with its test of the bounds. So is a load that has
 * only ever found arrays, such as the rows of a table. Once that has been seen to be wrong, it
 * calls a routine that takes any array.
 */
record ArrayBuilder(Cursor out, Linkage linkage, ExpressionBuilder expressions, FrameState before) {
  Node create(Statement.NewArray s) {
    return s.size().isEmpty()
        ? out.call(Routine.NEW_OPEN_ARRAY)
        : orToMachine(out.call(Routine.NEW_ARRAY, word(s.size().get())));
  }

  Node length(Statement.Length s) {
    return orToMachine(out.call(Routine.LENGTH, array(s.array())))
        .setLimit(Interval.of(0, Limits.LARGEST_COUNT));
  }

  Node load(Statement.Load s) {
    Guess guess = linkage.load(before.statement());
    Node array = array(s.array());
    Node index = word(s.index());
    if (guess.isBox() && !guess.profile().wasInteger() && guess.profile().failures() == 0) {
      SideExit noArray = new SideExit(before, guess.profile());
      return out.add(Op.LOAD_ARRAY, array, out.narrow(index, Interval.INT, noArray))
          .setExit(noArray);
    } else if (guess.isBox()) {
      return orToMachine(out.call(Routine.LOAD_BOX, array, index));
    }
    Node word =
        isPlain()
            ? out.add(Op.LOAD_CELL, array, out.narrow(index, Interval.INT, notPlain()))
                .setExit(notPlain())
            : orToMachine(out.call(Routine.LOAD_WORD, array, index));
    return out.narrow(word, guess.words().orElseThrow(), new SideExit(before, guess.profile()));
  }

  void store(Statement.Store s) {
    Node array = array(s.array());
    Node index = word(s.index());
    Node value = expressions.wordOrBox(s.value());
    if (value.isBox()) {
      orToMachine(out.call(Routine.STORE_BOX, array, index, value));
      return;
    }
    Node word = Conversions.word(out, value, Interval.PLAIN_WORD, toMachine());
    if (isPlain()) {
      out.add(Op.STORE_CELL, array, out.narrow(index, Interval.INT, notPlain()), word)
          .setExit(notPlain());
    } else {
      orToMachine(out.call(Routine.STORE_WORD, array, index, word));
    }
  }

  private Node array(Expr.Leaf array) {
    return Conversions.box(out, expressions.any(array));
  }

  /** An index that is no word is left to the machine. */
  private Node word(Expr index) {
    return Conversions.word(out, expressions.any(index), Interval.PLAIN_WORD, toMachine());
  }

  private boolean isPlain() {
    return linkage.profile().access(before.statement()).failures() == 0;
  }

  private SideExit notPlain() {
    return new SideExit(before, linkage.profile().access(before.statement()));
  }

  private SideExit toMachine() {
    return new SideExit(SideExit.Cause.YIELD, before);
  }

  private Node orToMachine(Node call) {
    return call.setExit(toMachine());
  }
}
