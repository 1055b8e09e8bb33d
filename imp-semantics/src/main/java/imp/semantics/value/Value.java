package imp.semantics.value;

import java.math.BigInteger;

/** What a variable or a cell holds. IMP has only integers and arrays, and FUNC has no arrays. */
public sealed interface Value permits Value.Int, ArrayValue, PairValue, FunctionValue, Constant {
  Int ZERO = new Int(BigInteger.ZERO);

  /** What a message calls such a value: "an integer", say. */
  String kind();

  /** An integer. */
  record Int(BigInteger value) implements Value {
    @Override
    public String kind() {
      return "an integer";
    }
  }

  static Value of(BigInteger integer) {
    return new Int(integer);
  }

  static Value of(long integer) {
    return new Int(BigInteger.valueOf(integer));
  }
}
