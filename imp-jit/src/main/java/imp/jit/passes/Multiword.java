package imp.jit.passes;

import imp.jit.ir.Cursor;
import imp.jit.ir.Interval;
import imp.jit.ir.Node;
import imp.jit.ir.Op;
import imp.jit.ir.Routine;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Builds arithmetic on integers that are lists of words, in two's complement with the lowest first.
 * The operands have the same length as the result, which wraps round. Words that are known to be
 * zero cost nothing, and those that nobody uses are removed later.
 */
record Multiword(Cursor out) {
  /** How many words the integers of a range need. */
  static int length(Interval range) {
    return range.bits() / Long.SIZE + 1;
  }

  List<Node> constant(BigInteger value, int length) {
    List<Node> words = new ArrayList<>();
    for (int i = 0; i < length; i++) {
      words.add(out.constant(value.shiftRight(i * Long.SIZE).longValue()));
    }
    return words;
  }

  /** Cuts or extends an integer, which is in the range, to so many words. */
  List<Node> resized(List<Node> words, Interval range, int length) {
    int significant =
        range.isNonNegative() ? (range.bits() + Long.SIZE - 1) / Long.SIZE : length(range);
    List<Node> result =
        new ArrayList<>(words.subList(0, Math.min(Math.min(significant, length), words.size())));
    if (result.size() < length) {
      Node fill =
          result.isEmpty() ? out.constant(0) : out.sign(result.get(result.size() - 1), range);
      result.addAll(Collections.nCopies(length - result.size(), fill));
    }
    return result;
  }

  /** The sum if {@code op} is {@link Op#ADD}, and the difference if it is {@link Op#SUB}. */
  List<Node> add(Op op, List<Node> a, List<Node> b) {
    List<Node> sum = new ArrayList<>();
    Node carry = out.constant(0);
    for (int i = 0; i < a.size(); i++) {
      Node partial = out.word(op, a.get(i), b.get(i));
      sum.add(out.word(op, partial, carry));
      if (i < a.size() - 1) {
        carry = out.word(Op.ADD, carry(op, a.get(i), b.get(i)), carry(op, partial, carry));
      }
    }
    return sum;
  }

  private Node carry(Op op, Node a, Node b) {
    return b.isConstant(0) || (op == Op.ADD && a.isConstant(0))
        ? out.constant(0)
        : out.call(op == Op.ADD ? Routine.CARRY : Routine.BORROW, a, b);
  }

  List<Node> multiply(List<Node> a, List<Node> b) {
    int length = a.size();
    List<Node> product = constant(BigInteger.ZERO, length);
    for (int i = 0; i < length; i++) {
      List<Node> lows = constant(BigInteger.ZERO, length);
      List<Node> highs = constant(BigInteger.ZERO, length);
      for (int j = 0; i + j < length; j++) {
        if (!a.get(i).isConstant(0) && !b.get(j).isConstant(0)) {
          lows.set(i + j, out.word(Op.MUL, a.get(i), b.get(j)));
          if (i + j + 1 < length) {
            highs.set(i + j + 1, out.call(Routine.UNSIGNED_MUL_HIGH, a.get(i), b.get(j)));
          }
        }
      }
      product = add(Op.ADD, add(Op.ADD, product, lows), highs);
    }
    return product;
  }

  List<Node> bitwise(Op op, List<Node> a, List<Node> b) {
    List<Node> result = new ArrayList<>();
    for (int i = 0; i < a.size(); i++) {
      result.add(out.word(op, a.get(i), b.get(i)));
    }
    return result;
  }

  /** Divides by {@code 2^bits} and rounds down. The last word of the operand must be its sign. */
  List<Node> shiftRight(List<Node> a, int bits) {
    List<Node> result = new ArrayList<>();
    int shift = bits % Long.SIZE;
    for (int i = 0; i < a.size(); i++) {
      Node low = a.get(Math.min(i + bits / Long.SIZE, a.size() - 1));
      Node high = a.get(Math.min(i + bits / Long.SIZE + 1, a.size() - 1));
      result.add(
          shift == 0
              ? low
              : out.word(
                  Op.OR, out.word(Op.SHR, low, shift), out.word(Op.SHL, high, Long.SIZE - shift)));
    }
    return result;
  }

  /** The integer if the mask is zero, and its negation if the mask is all ones. */
  List<Node> negatedIf(Node mask, List<Node> a) {
    List<Node> masks = Collections.nCopies(a.size(), mask);
    return add(Op.SUB, bitwise(Op.XOR, a, masks), masks);
  }

  /** A word that is zero only if all of these are. */
  Node union(List<Node> a) {
    Node union = out.constant(0);
    for (Node word : a) {
      union = out.word(Op.OR, union, word);
    }
    return union;
  }
}
