package imp.api;

import java.math.BigInteger;
import java.util.List;
import java.util.SortedMap;
import java.util.stream.IntStream;

/**
 * What a variable or a cell held when a run ended: an integer or an array, or in FUNC a boolean, a
 * pair or a function. It never changes, and may be given to later runs.
 *
 * <p>{@code equals} is IMP's {@code =}: integers are compared by value and arrays by identity,
 * which shows sharing and cycles. {@code toString} gives the notation of {@code imp run}. A method
 * that does not apply to this kind of value throws an {@link IllegalStateException}.
 */
public interface ImpValue {
  /** {@return whether this is an array, open or not} */
  boolean isArray();

  /** {@return whether this is an open array, which has a cell for every integer and no length} */
  boolean isOpenArray();

  /** {@return this integer} */
  BigInteger toBigInteger();

  /**
   * {@return this integer}
   *
   * @throws ArithmeticException if it does not fit
   */
  default long toLong() {
    return toBigInteger().longValueExact();
  }

  /** {@return the length of this array, which is not open} */
  int length();

  /**
   * {@return the value in a cell of this array}
   *
   * @param index counted from 0
   * @throws IndexOutOfBoundsException if there is no such cell
   */
  ImpValue get(BigInteger index);

  /**
   * {@return the value in a cell of this array}
   *
   * @param index counted from 0
   * @throws IndexOutOfBoundsException if there is no such cell
   */
  default ImpValue get(long index) {
    return get(BigInteger.valueOf(index));
  }

  /** {@return the cells of this array, which is not open} */
  default List<ImpValue> toList() {
    return IntStream.range(0, length()).mapToObj(this::get).toList();
  }

  /**
   * {@return the cells of this array, which is not open and holds only integers}
   *
   * @throws ArithmeticException if one does not fit
   */
  default long[] toLongArray() {
    return IntStream.range(0, length()).mapToLong(index -> get(index).toLong()).toArray();
  }

  /** {@return the cells of this open array that do not hold 0, by their indices} */
  SortedMap<BigInteger, ImpValue> toMap();

  /** {@return whether this is {@code true} or {@code false}} */
  boolean isBoolean();

  /** {@return this boolean} */
  boolean toBoolean();

  /** {@return whether this is a pair} */
  boolean isPair();

  /** {@return the first part of this pair} */
  ImpValue first();

  /** {@return the second part of this pair} */
  ImpValue second();
}
