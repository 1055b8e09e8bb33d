package imp.jit.passes;

import imp.frontend.core.Lists;
import imp.jit.ir.Block;
import imp.jit.ir.Cursor;
import imp.jit.ir.Graph;
import imp.jit.ir.Interval;
import imp.jit.ir.Loop;
import imp.jit.ir.Node;
import imp.jit.ir.Op;
import imp.jit.ir.Routine;
import imp.jit.profile.Profile;
import imp.jit.runtime.WordArithmetic;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Replaces divisions of words by cheaper operations. HotSpot turns a division by a constant into a
 * multiplication by itself, but it does not know signs and sizes, and so has to allow for all of
 * them.
 */
final class StrengthReduction {

  private final Cursor out;
  private final Node divisor;
  private final Interval divisorRange;

  /** The multiplier and the shift, if the divisor is not constant but stays the same for long. */
  private final List<Node> reciprocal;

  private StrengthReduction(Cursor out, Node division, List<Node> reciprocal) {
    this.out = out;
    this.divisorRange = division.rangeOf(1);
    this.divisor = divisorRange.isConstant() ? out.constant(divisorRange.min()) : division.input(1);
    this.reciprocal = reciprocal;
  }

  static void run(Graph graph, Profile profile) {
    Set<Node> shifts = byVaryingPowersOfTwo(graph);
    Map<Node, List<Node>> reciprocals = reciprocals(graph, profile, shifts);
    for (Block block : graph.blocks()) {
      for (Node node : block.takeNodes()) {
        if (node.op().isDivision()) {
          int known = graph.nodeCount();
          StrengthReduction reduction =
              new StrengthReduction(
                  new Cursor(graph, block, node.statement()),
                  node,
                  reciprocals.getOrDefault(node, List.of()));
          Node result =
              shifts.contains(node)
                  ? reduction.shift(node.op(), node.input(0), node.rangeOf(0))
                  : reduction.divide(node.op(), node.input(0), node.rangeOf(0));
          node.replaceWith(
              result.id() >= known && !result.isConstant()
                  ? result.setRange(node.range())
                  : result);
        } else {
          block.add(node);
        }
      }
    }
    graph.tidy();
  }

  private static Set<Node> byVaryingPowersOfTwo(Graph graph) {
    List<Node> divisions =
        Lists.filter(
            graph.nodes(),
            node ->
                node.op().isDivision()
                    && !node.rangeOf(1).isConstant()
                    && node.rangeOf(1).min().signum() > 0);
    if (divisions.isEmpty()) {
      return Set.of();
    }
    PowersOfTwo powers = new PowersOfTwo(graph);
    return new HashSet<>(Lists.filter(divisions, node -> powers.contains(node.input(1))));
  }

  /**
   * Computes a multiplier and a shift before each loop, once for all its divisions by one divisor.
   */
  private static Map<Node, List<Node>> reciprocals(Graph graph, Profile profile, Set<Node> shifts) {
    List<Loop> loops = Loop.treeOf(graph);
    Map<List<Object>, List<Node>> byLoopAndDivisor = new HashMap<>();
    Map<Node, List<Node>> byDivision = new HashMap<>();
    for (Node node : graph.nodes()) {
      Optional<Loop> loop =
          node.op().isDivision() ? Loop.around(node.block(), loops) : Optional.empty();
      if (loop.isPresent()
          && !node.rangeOf(1).isConstant()
          && !shifts.contains(node)
          && repays(node.input(1), loop.get(), profile)) {
        List<Object> key = List.of(loop.get(), node.input(1));
        List<Node> reciprocal = byLoopAndDivisor.get(key);
        if (reciprocal == null) {
          Cursor before = new Cursor(graph, loop.get().preheader(), node.statement());
          reciprocal =
              List.of(
                  before.call(Routine.MULTIPLIER, node.input(1)),
                  before.call(Routine.SHIFT, node.input(1)));
          byLoopAndDivisor.put(key, reciprocal);
        }
        byDivision.put(node, reciprocal);
      }
    }
    return byDivision;
  }

  /** Whether the divisor stays the same for enough turns to repay a multiplier. */
  private static boolean repays(Node divisor, Loop loop, Profile profile) {
    if (!loop.isInvariant(divisor)) {
      return false;
    }
    return (loop.parent().isPresent() && loop.parent().get().isInvariant(divisor))
        || !profile.branch(loop.latches().get(0).last().statement()).isShortLoop();
  }

  /** A shift rounds down. To round toward zero, a negative dividend is first raised by the mask. */
  private Node shift(Op op, Node dividend, Interval range) {
    Node mask = out.word(Op.SUB, divisor, 1);
    Node bias =
        op.roundsDown() ? out.constant(0) : out.word(Op.AND, out.sign(dividend, range), mask);
    Node raised = out.word(Op.ADD, dividend, bias);
    return op.isQuotient()
        ? out.word(Op.SAR, raised, out.call(Routine.TRAILING_ZEROS, divisor))
        : out.word(Op.SUB, out.word(Op.AND, raised, mask), bias);
  }

  private Node divide(Op op, Node dividend, Interval range) {
    if (divisorRange.min().signum() <= 0) {
      return bySigned(op, dividend, range);
    }
    boolean isPowerOfTwo = divisor.isConstant() && divisor.constant().bitCount() == 1;
    if (isPowerOfTwo && (op.roundsDown() || range.isNonNegative())) {
      return op.isQuotient()
          ? out.word(Op.SAR, dividend, divisor.constant().getLowestSetBit())
          : out.word(Op.AND, dividend, divisor.constant().longValue() - 1);
    }
    if (!op.isQuotient()
        && range.isNonNegative()
        && range.max().compareTo(divisorRange.min().shiftLeft(1)) < 0) {
      // The divisor goes in at most once.
      Node less = out.word(Op.SUB, dividend, divisor);
      return out.word(Op.ADD, less, out.word(Op.AND, out.sign(less, Interval.WORD), divisor));
    }
    if (op == Op.REM && !divisor.isConstant() && reciprocal.isEmpty()) {
      return hardware(op, dividend, range);
    }
    Node quotient =
        op.roundsDown() && !range.isNonNegative()
            ? floor(dividend, range)
            : quotient(dividend, range);
    return op.isQuotient()
        ? quotient
        : out.word(Op.SUB, dividend, out.word(Op.MUL, quotient, divisor));
  }

  /** For a negative x, {@code x div d} is {@code ~(~x / d)}, and {@code ~x} is not negative. */
  private Node floor(Node dividend, Interval range) {
    Node sign = out.sign(dividend, range);
    return out.word(
        Op.XOR, quotient(out.word(Op.XOR, dividend, sign), Interval.natural(range.bits())), sign);
  }

  /** Divides by a positive divisor, and rounds toward zero. */
  private Node quotient(Node dividend, Interval range) {
    if (divisor.isConstant()
        && range.isNonNegative()
        && range.bits() < Long.SIZE - 1
        && divisor.constant().bitCount() > 1) {
      return byConstant(dividend, range);
    }
    if (divisor.isConstant() ? !range.isNonNegative() : reciprocal.isEmpty()) {
      return hardware(Op.QUOT, dividend, range);
    }
    long constant = divisor.isConstant() ? divisor.constant().longValue() : 0;
    Node multiplier =
        divisor.isConstant()
            ? out.constant(WordArithmetic.multiplier(constant))
            : reciprocal.get(0);
    Node shift =
        divisor.isConstant() ? out.constant(WordArithmetic.shift(constant)) : reciprocal.get(1);
    Node scaled = out.word(Op.ADD, out.call(Routine.MUL_HIGH, dividend, multiplier), dividend);
    return out.word(Op.SUB, out.word(Op.SAR, scaled, shift), out.sign(dividend, range));
  }

  /**
   * {@code x / d} is {@code x * m >> s}, where m is {@code 2^s / d} rounded up, if the error of
   * that rounding times the largest x stays below {@code 2^s}. The fewer bits x has, the smaller s
   * can be.
   */
  private Node byConstant(Node dividend, Interval range) {
    int enough = range.bits() + divisor.constant().bitLength();
    boolean fitsWord =
        range.max().multiply(multiplier(enough)).bitLength() <= Long.SIZE && enough < Long.SIZE;
    if (fitsWord) {
      return out.word(Op.SHR, out.word(Op.MUL, dividend, multiplier(enough).longValue()), enough);
    }
    int scale = Math.max(Long.SIZE, enough);
    return out.word(
        Op.SAR,
        out.call(Routine.MUL_HIGH, dividend, out.constant(multiplier(scale).longValueExact())),
        scale - Long.SIZE);
  }

  private BigInteger multiplier(int scale) {
    return BigInteger.ONE.shiftLeft(scale).divide(divisor.constant()).add(BigInteger.ONE);
  }

  /**
   * Where the remainder and the divisor differ in sign, rounding down takes one more divisor off.
   */
  private Node bySigned(Op op, Node dividend, Interval range) {
    if (!op.roundsDown()) {
      return hardware(op, dividend, range);
    }
    Node quotient = out.add(Op.QUOT, dividend, divisor);
    Node rest = out.word(Op.SUB, dividend, out.word(Op.MUL, quotient, divisor));
    Node more =
        out.word(
            Op.AND, out.sign(out.word(Op.XOR, rest, divisor), Interval.WORD), out.nonZero(rest));
    return op.isQuotient()
        ? out.word(Op.ADD, quotient, more)
        : out.word(Op.ADD, rest, out.word(Op.AND, more, divisor));
  }

  private Node hardware(Op op, Node dividend, Interval range) {
    Node division = out.add(op, dividend, divisor);
    division.setRangeOf(0, range);
    division.setRangeOf(1, divisorRange);
    return division;
  }
}
