package imp.semantics.value;

import java.math.BigInteger;

/** What a variable or a cell holds: an integer, or a reference to an array. */
public sealed interface Value permits Value.Int, ArrayValue {
  Int ZERO = new Int(BigInteger.ZERO);

  /** An integer. */
  record Int(BigInteger value) implements Value {}

  static Value of(BigInteger integer) {
    return new Int(integer);
  }

  static Value of(long integer) {
    return new Int(BigInteger.valueOf(integer));
  }
}
