package imp.jit.build;

import imp.frontend.core.Operator;
import imp.jit.ir.Interval;
import imp.jit.ir.Op;
import imp.jit.ir.Region;
import imp.jit.profile.Profile;
import imp.jit.profile.ValueProfile;
import imp.vm.flow.Expr;
import imp.vm.flow.RegisterCode;
import imp.vm.flow.Statement;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Decides the {@link Width} of each variable and operation of a region. The profile decides where
 * it has seen a value. Elsewhere an operation is taken to be as wide as its operands.
 */
final class Widths {
  private final Profile profile;
  private final Map<Integer, Width> variables = new HashMap<>();

  /** The variables that are expected to hold other values than integers. */
  private final Set<Integer> others = new HashSet<>();

  /** A variable that is {@code shared} with other methods is never held in several words. */
  Widths(Linkage linkage, Region region, List<Integer> registers, BitSet shared) {
    profile = linkage.profile();
    for (int register : registers) {
      ValueProfile entry = profile.entry(region.start(), register);
      ValueProfile later = profile.variable(register);
      boolean isOther =
          entry.wasOther()
              || later.wasOther()
              || (!entry.isSeen() && linkage.facts().objects().holdsObjects(register));
      widen(register, Width.of(entry).max(Width.of(later)), isOther, shared);
    }
    propagate(linkage, region, shared);
    keepInSlots(linkage.code(), region);
    propagate(linkage, region, shared);
  }

  /** Widens each variable to all that the region assigns to it. */
  private void propagate(Linkage linkage, Region region, BitSet shared) {
    RegisterCode code = linkage.code();
    boolean changed = true;
    while (changed) {
      changed = false;
      for (int i = region.start(); i < region.end(); i++) {
        Statement statement = code.get(i);
        if (statement instanceof Statement.Assign s) {
          changed |=
              widen(
                  s.target().register(),
                  of(s.value()),
                  s.value() instanceof Expr.Var source && mayBeOther(source.register()),
                  shared);
        } else if (statement instanceof Statement.NewArray
            || statement instanceof Statement.Pack
            || statement instanceof Statement.SetConstant) {
          changed |= widen(statement.written().orElseThrow().register(), Width.WORD, true, shared);
        } else if (statement instanceof Statement.Producer producer) {
          for (Guess guess : linkage.products(i)) {
            changed |= widen(producer.target().register(), guess.width(), guess.isBox(), shared);
          }
        }
      }
    }
  }

  /**
   * Makes a variable of several words big if only the machine's arithmetic works on it, as with a
   * modulus of 128 bits. It would else be put together and taken apart at each operation.
   */
  private void keepInSlots(RegisterCode code, Region region) {
    Set<Integer> inSlots = new HashSet<>();
    Set<Integer> inWords = new HashSet<>();
    for (int i = region.start(); i < region.end(); i++) {
      Statement statement = code.get(i);
      for (Expr expression : statement.expressions()) {
        sortOperands(expression, inWords, inSlots, inWords);
      }
      if (statement instanceof Statement.Assign s
          && !(s.value() instanceof Expr.Binary operation && isExact(operation))) {
        inWords.add(s.target().register());
      }
    }
    for (int register : inSlots) {
      if (ofVariable(register) == Width.WIDE && !inWords.contains(register)) {
        variables.put(register, Width.BIG);
      }
    }
  }

  /** Adds a variable to {@code here}, and the operands of an operation to the set for its kind. */
  private void sortOperands(
      Expr expression, Set<Integer> here, Set<Integer> inSlots, Set<Integer> inWords) {
    if (expression instanceof Expr.Var variable) {
      here.add(variable.register());
    } else if (expression instanceof Expr.Binary operation) {
      Set<Integer> kind = isExact(operation) ? inSlots : inWords;
      sortOperands(operation.left(), kind, inSlots, inWords);
      sortOperands(operation.right(), kind, inSlots, inWords);
    }
  }

  private boolean widen(int register, Width width, boolean isOther, BitSet shared) {
    Width old = ofVariable(register);
    boolean changed = isOther && others.add(register);
    Width wider = old.max(width);
    variables.put(
        register,
        wider == Width.WIDE && (mayBeOther(register) || shared.get(register)) ? Width.BIG : wider);
    return changed || ofVariable(register) != old;
  }

  boolean mayBeOther(int register) {
    return others.contains(register);
  }

  Width ofVariable(int register) {
    return variables.getOrDefault(register, Width.WORD);
  }

  Width of(Expr expression) {
    if (expression instanceof Expr.Const constant) {
      return Width.of(constant.value().bitLength(), constant.value().signum() < 0);
    } else if (expression instanceof Expr.Var variable) {
      return ofVariable(variable.register());
    }
    Expr.Binary operation = (Expr.Binary) expression;
    if (operation.operator().isRemainder() && isWidePowerOfTwo(operation.right())) {
      int bits = ((Expr.Const) operation.right()).value().getLowestSetBit();
      if (bits < Long.SIZE || isTruncation(operation)) {
        return Width.of(bits, false);
      }
    }
    ValueProfile seen = profile.operation(operation);
    if (seen.isSeen()) {
      return Width.of(seen);
    }
    return operation.operator().isRemainder()
        ? of(operation.right())
        : operation.operator().isQuotient()
            ? of(operation.left())
            : of(operation.left()).max(of(operation.right()));
  }

  /** The values that an operation which is not {@link Width#BIG} is guessed to give. */
  Interval limit(Expr.Binary operation) {
    if (of(operation) == Width.WORD) {
      return Interval.WORD;
    }
    return isTruncation(operation) || profile.operation(operation).bits() == Width.WIDE_BITS
        ? Interval.natural(Width.WIDE_BITS)
        : Interval.signed(Width.WIDE_BITS - 1);
  }

  /** Whether the operation is left to the machine's arithmetic on slots. */
  boolean isExact(Expr.Binary operation) {
    if (isTruncation(operation)) {
      return false;
    }
    if (Op.of(operation.operator()).isEmpty()
        || of(operation) == Width.BIG
        || of(operation.left()) == Width.BIG) {
      return true;
    }
    return operation.operator().hasDivisor()
        ? of(operation.right()) != Width.WORD && !isWidePowerOfTwo(operation.right())
        : of(operation.right()) == Width.BIG;
  }

  boolean isBigTimesWord(Expr expression) {
    return expression instanceof Expr.Binary product
        && product.operator() == Operator.MUL
        && of(product) == Width.BIG
        && (of(product.left()) == Width.WORD) != (of(product.right()) == Width.WORD);
  }

  /**
   * Whether this takes the low bits of sums and products, so that their high bits are never needed
   * and they cannot overflow. For {@code %} that holds only if no term is negative, which takes
   * guards.
   */
  boolean isTruncation(Expr.Binary operation) {
    if (!operation.operator().isRemainder() || !isWidePowerOfTwo(operation.right())) {
      return false;
    }
    boolean signed = operation.operator().roundsDown();
    return isTruncated(operation.left(), signed)
        && hasNoBigTerm(operation.left(), signed)
        && (signed
            || (of(operation.left()) != Width.WORD
                && profile.operation(operation).failures() == 0));
  }

  /**
   * Whether this part of the dividend of a truncation is itself truncated, and not one of its
   * terms.
   */
  static boolean isTruncated(Expr part, boolean signed) {
    return part instanceof Expr.Binary binary
        && (binary.operator() == Operator.ADD
            || binary.operator() == Operator.MUL
            || (signed && binary.operator() == Operator.SUB));
  }

  private boolean hasNoBigTerm(Expr part, boolean signed) {
    return (isTruncated(part, signed) && part instanceof Expr.Binary binary)
        ? (hasNoBigTerm(binary.left(), signed) && hasNoBigTerm(binary.right(), signed))
        : of(part) != Width.BIG;
  }

  private static boolean isWidePowerOfTwo(Expr divisor) {
    return divisor instanceof Expr.Const constant
        && constant.isPowerOfTwo()
        && constant.value().getLowestSetBit() <= Width.WIDE_BITS;
  }
}
