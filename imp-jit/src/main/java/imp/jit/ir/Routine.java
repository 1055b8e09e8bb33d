package imp.jit.ir;

import imp.jit.ir.Op.Effect;
import imp.jit.runtime.Activation;
import imp.jit.runtime.WordArithmetic;
import imp.vm.heap.Tuples;
import imp.vm.number.Boxes;
import imp.vm.number.Words;

/**
 * A Java method that compiled code calls. One of {@link Activation} is called on the current one.
 */
public enum Routine {
  /** Stands in a node that calls nothing. */
  NONE(Math.class, "", "()V", Effect.NONE),

  // These give the exact result or throw, and the exception leads to the node's side exit.
  ADD_EXACT(Math.class, "addExact", "(JJ)J", Effect.NONE),
  SUB_EXACT(Math.class, "subtractExact", "(JJ)J", Effect.NONE),
  MUL_EXACT(Math.class, "multiplyExact", "(JJ)J", Effect.NONE),
  QUOT_EXACT(Words.class, "quot", "(JJ)J", Effect.NONE),
  DIV_EXACT(Words.class, "div", "(JJ)J", Effect.NONE),

  MIN(Math.class, "min", "(JJ)J", Effect.NONE),
  MAX(Math.class, "max", "(JJ)J", Effect.NONE),
  MIN_INT(Math.class, "min", "(II)I", Effect.NONE),
  MAX_INT(Math.class, "max", "(II)I", Effect.NONE),
  MUL_HIGH(Math.class, "multiplyHigh", "(JJ)J", Effect.NONE),
  TRAILING_ZEROS(Long.class, "numberOfTrailingZeros", "(J)I", Effect.NONE),
  UNSIGNED_MUL_HIGH(WordArithmetic.class, "unsignedMultiplyHigh", "(JJ)J", Effect.NONE),
  CARRY(WordArithmetic.class, "carry", "(JJ)J", Effect.NONE),
  BORROW(WordArithmetic.class, "borrow", "(JJ)J", Effect.NONE),
  ONE_MORE(WordArithmetic.class, "oneMore", "(I)I", Effect.NONE),
  APPEND_BYTE(WordArithmetic.class, "appendByte", "(JJ)J", Effect.NONE),
  MULTIPLIER(WordArithmetic.class, "multiplier", "(J)J", Effect.NONE),
  SHIFT(WordArithmetic.class, "shift", "(J)I", Effect.NONE),
  INVERSE(WordArithmetic.class, "inverse", "(J)J", Effect.NONE),
  DIVIDE_WORD(WordArithmetic.class, "divideWord", "(JJJ)J", Effect.NONE),
  DIVIDE_TWO_WORDS(WordArithmetic.class, "divideTwoWords", "(JJJJ)J", Effect.NONE),

  // In a descriptor here, L stands for a box.
  UNBOX(Boxes.class, "word", "(L)J", Effect.NONE),
  BOX_WORD(Boxes.class, "of", "(J)L", Effect.NONE),
  BOX_WORDS(Boxes.class, "of", "(JJJ)L", Effect.NONE),
  BOXES_DIFFER(Boxes.class, "differ", "(LL)Z", Effect.NONE),

  // These work on any array, or throw, and the exception leads to the node's side exit.
  NEW_ARRAY(Activation.class, "newArray", "(J)L", Effect.WRITES),
  NEW_OPEN_ARRAY(Activation.class, "newOpenArray", "()L", Effect.WRITES),
  LENGTH(Activation.class, "length", "(L)I", Effect.NONE),
  LOAD_WORD(Activation.class, "loadWord", "(LJ)J", Effect.READS),
  LOAD_BOX(Activation.class, "loadBox", "(LJ)L", Effect.READS),
  STORE_WORD(Activation.class, "storeWord", "(LJJ)V", Effect.WRITES),
  STORE_BOX(Activation.class, "storeBox", "(LJL)V", Effect.WRITES),

  PAIR_OF(Activation.class, "pair", "(L)L", Effect.NONE),
  IS_TRUE(Activation.class, "isTrue", "(L)Z", Effect.NONE),
  APPLY_CONSTANT(Activation.class, "applyConstant", "(IL)L", Effect.NONE),

  CONSTANT(Tuples.class, "constant", "(I)L", Effect.NONE),
  FILLER(Tuples.class, "filler", "()L", Effect.NONE),
  CODE(Tuples.class, "code", "(L)I", Effect.NONE),
  // Each tuple is a new object, and a part is read only once the tuple has been tested. So these
  // must stay in their places.
  PACK(Tuples.class, "pack", "(IJLJL)L", Effect.READS),
  EXTEND(Tuples.class, "extend", "(LIJL)L", Effect.READS),
  PART_WORD(Tuples.class, "word", "(LI)J", Effect.READS),
  PART_BOX(Tuples.class, "box", "(LI)L", Effect.READS),

  FIXED_BOX(Activation.class, "fixedBox", "(I)L", Effect.NONE),
  ROOM(Activation.class, "room", "()I", Effect.READS),
  PAY_FOR_CALL(Activation.class, "payForCall", "(I)V", Effect.WRITES),
  SET_FUEL(Activation.class, "setFuel", "(I)V", Effect.WRITES),
  FUEL(Activation.class, "fuel", "()I", Effect.READS),
  END_OF_SLICE(Activation.class, "endOfSlice", "()I", Effect.READS),
  READ(Activation.class, "read", "()J", Effect.WRITES),
  PRINT(Activation.class, "print", "(J)Z", Effect.WRITES),
  PRINT_TEXT(Activation.class, "printText", "(I)Z", Effect.WRITES),
  CHOOSE(Activation.class, "choose", "()Z", Effect.WRITES),

  // These work on slots, whatever the size of their integers.
  APPLY(Activation.class, "apply", "(IIII)V", Effect.WRITES),
  MULTIPLY_ADD(Activation.class, "multiplyAdd", "(IIIIIII)V", Effect.WRITES),
  REMAINDER(Activation.class, "remainder", "(IJZ)J", Effect.WRITES),
  COMPARE(Activation.class, "compare", "(II)I", Effect.READS),
  DIFFER(Activation.class, "differ", "(II)Z", Effect.READS),
  GET_BOX(Activation.class, "getBox", "(I)L", Effect.READS),
  SET_BOX(Activation.class, "setBox", "(IL)V", Effect.WRITES),
  COPY(Activation.class, "copy", "(II)V", Effect.WRITES),
  BIT_LENGTH(Activation.class, "bitLength", "(I)I", Effect.READS),
  WORD(Activation.class, "word", "(II)J", Effect.READS),
  SET_WORD(Activation.class, "setWord", "(IJ)V", Effect.WRITES),
  SET_WORDS(Activation.class, "setWords", "(IJJJ)V", Effect.WRITES);

  private final Class<?> owner;
  private final String method;
  private final String descriptor;
  private final Effect effect;

  Routine(Class<?> owner, String method, String descriptor, Effect effect) {
    this.owner = owner;
    this.method = method;
    this.descriptor = descriptor;
    this.effect = effect;
  }

  public Class<?> owner() {
    return owner;
  }

  public String method() {
    return method;
  }

  public String descriptor() {
    return descriptor.replace("L", "Ljava/lang/Object;");
  }

  Effect effect() {
    return effect;
  }

  /** How the method takes an argument. */
  public Representation parameter(int index) {
    return representation(descriptor.charAt(index + 1));
  }

  public Representation result() {
    return representation(descriptor.charAt(descriptor.length() - 1));
  }

  private static Representation representation(char type) {
    return type == 'V'
        ? Representation.NONE
        : type == 'L' ? Representation.BOX : type == 'J' ? Representation.LONG : Representation.INT;
  }
}
