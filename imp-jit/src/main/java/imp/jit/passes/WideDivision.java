package imp.jit.passes;

import imp.jit.ir.Cursor;
import imp.jit.ir.Interval;
import imp.jit.ir.Node;
import imp.jit.ir.Op;
import imp.jit.ir.Routine;
import imp.jit.runtime.WordArithmetic;
import java.math.BigInteger;
import java.util.Collections;
import java.util.List;

/** Divides an integer of several words by a power of two, or by one word. */
record WideDivision(Cursor out, Multiword words) {
  /** The dividend has a word more than it and the divisor need, which is its sign. */
  List<Node> byPowerOfTwo(Op op, List<Node> dividend, int bits) {
    int length = dividend.size();
    List<Node> mask =
        words.constant(BigInteger.ONE.shiftLeft(bits).subtract(BigInteger.ONE), length);
    // A shift rounds down. To round toward zero, a negative dividend is first raised by the mask.
    List<Node> bias =
        words.bitwise(
            Op.AND,
            mask,
            Collections.nCopies(
                length, op.roundsDown() ? out.constant(0) : dividend.get(length - 1)));
    List<Node> raised = words.add(Op.ADD, dividend, bias);
    return op.isQuotient()
        ? words.shiftRight(raised, bits)
        : words.add(Op.SUB, words.bitwise(Op.AND, raised, mask), bias);
  }

  /** Long division of the magnitudes, and then the signs. The dividend has room for any result. */
  List<Node> byWord(
      Op op, List<Node> dividend, Interval dividendRange, Node divisor, Interval divisorRange) {
    int length = dividend.size();
    Node dividendSign = out.sign(dividend.get(length - 1), dividendRange);
    Node divisorSign = out.sign(divisor, divisorRange);
    List<Node> digits =
        words.resized(
            words.negatedIf(dividendSign, dividend),
            Interval.natural(dividendRange.bits() + (dividendRange.isNonNegative() ? 0 : 1)),
            length);
    Node by = negatedIf(divisorSign, divisor);
    Node inverse =
        by.isConstant()
            ? out.constant(WordArithmetic.inverse(by.constant().longValue()))
            : out.call(Routine.INVERSE, by);
    Node rest = out.constant(0);
    for (int i = length - 1; i >= 0; i--) {
      Node word = digits.get(i);
      if (!word.isConstant(0) || !rest.isConstant(0)) {
        digits.set(
            i,
            rest.isConstant(0)
                ? out.call(Routine.DIVIDE_WORD, word, by, inverse)
                : out.call(Routine.DIVIDE_TWO_WORDS, rest, word, by, inverse));
        rest = out.word(Op.SUB, word, out.word(Op.MUL, digits.get(i), by));
      }
    }
    Node signsDiffer = out.word(Op.XOR, dividendSign, divisorSign);
    Node roundsAway =
        op.roundsDown() ? out.word(Op.AND, out.nonZero(rest), signsDiffer) : out.constant(0);
    return op.isQuotient()
        ? words.add(
            Op.ADD, words.negatedIf(signsDiffer, digits), Collections.nCopies(length, roundsAway))
        : List.of(
            out.word(Op.ADD, negatedIf(dividendSign, rest), out.word(Op.AND, divisor, roundsAway)));
  }

  private Node negatedIf(Node mask, Node word) {
    return words.negatedIf(mask, List.of(word)).get(0);
  }
}
