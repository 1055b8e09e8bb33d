package imp.vm.heap;

import imp.semantics.run.Reason;
import imp.semantics.run.Stop;
import imp.semantics.value.Constant;
import imp.vm.flow.Statement;
import imp.vm.number.Boxes;
import imp.vm.number.Registers;
import java.util.List;

/**
 * The fast engines' operations on pairs, closures and constants. Values come and go as {@link
 * Boxes}, or as the word and the object of a slot. Generated code calls these too.
 */
public final class Tuples {

  private static final List<Constant> CONSTANTS = List.of(Constant.values());
  private static final Object FILLER = new Object();

  private Tuples() {}

  /** The object that goes with a word. */
  public static Object filler() {
    return FILLER;
  }

  /** A pair, or a closure with this {@link Tuple.Closure#code}. */
  public static Object pack(
      int code, long firstWord, Object first, long secondWord, Object second) {
    return code == Statement.Pack.PAIR
        ? new Tuple.Pair(firstWord, first, secondWord, second)
        : new Tuple.Closure(code, firstWord, first, secondWord, second);
  }

  /** The closure, which holds so many arguments, with one more. */
  public static Object extend(Object function, int held, long word, Object object) {
    Tuple.Closure closure = (Tuple.Closure) function;
    if (held == 0) {
      return pack(closure.code() + 1, word, object, 0, FILLER);
    }
    return pack(
        closure.code() + 1,
        held == 1 ? closure.word(0) : Registers.OBJECT,
        held == 1 ? closure.object(0) : closure,
        word,
        object);
  }

  public static long word(Object tuple, int side) {
    return ((Tuple) tuple).word(side);
  }

  public static Object box(Object tuple, int side) {
    return ((Tuple) tuple).box(side);
  }

  /**
   * The constant with this code. HotSpot can fold the tests for the booleans, but no look into a
   * list.
   */
  public static Object constant(int code) {
    return code == 0 ? Constant.TRUE : code == 1 ? Constant.FALSE : CONSTANTS.get(code);
  }

  /**
   * A number for what applying the value does: a closure's code, the complement of a constant's
   * code, or else 0.
   */
  public static int code(Object function) {
    return function instanceof Tuple.Closure closure
        ? closure.code()
        : function instanceof Constant constant ? ~constant.code() : 0;
  }

  public static Tuple pair(Object value, int at) {
    if (value instanceof Tuple.Pair pair) {
      return pair;
    }
    throw new Stop(Reason.Fault.NOT_A_PAIR, at, Boxes.kind(value));
  }

  public static boolean isTrue(Object value, int at) {
    if (value == Constant.TRUE) {
      return true;
    } else if (value == Constant.FALSE) {
      return false;
    }
    throw new Stop(Reason.Fault.NOT_A_BOOLEAN, at, Boxes.kind(value));
  }

  /** Applies a function that is no closure. */
  public static Object applyConstant(Object function, Object argument, int at) {
    if (function == Constant.FST || function == Constant.SND) {
      return pair(argument, at).box(function == Constant.FST ? 0 : 1);
    } else if (function == Constant.NOT) {
      return Constant.of(!isTrue(argument, at));
    } else if (function == Constant.IS_ZERO) {
      return Constant.of(Boxes.word(argument) == 0);
    }
    throw new Stop(Reason.Fault.NOT_A_FUNCTION, at, Boxes.kind(function));
  }
}
