package imp.embed.library;

import imp.api.ImpValue;
import imp.frontend.text.Decimal;
import imp.semantics.run.OutcomeText;
import imp.semantics.value.ArrayValue;
import imp.semantics.value.Constant;
import imp.semantics.value.PairValue;
import imp.semantics.value.Value;
import imp.semantics.value.ValueText;
import java.math.BigInteger;
import java.util.Collections;
import java.util.SortedMap;
import java.util.TreeMap;

/** The implementation of {@link ImpValue}: a view of a value that no run changes any more. */
record EmbeddedValue(Value value) implements ImpValue {
  @Override
  public boolean isArray() {
    return value instanceof ArrayValue;
  }

  @Override
  public boolean isOpenArray() {
    return value instanceof ArrayValue array && array.isOpen();
  }

  @Override
  public BigInteger toBigInteger() {
    if (value instanceof Value.Int integer) {
      return integer.value();
    }
    throw new IllegalStateException("expected an integer but found " + value.kind());
  }

  @Override
  public int length() {
    if (isOpenArray()) {
      throw new IllegalStateException("an open array has no length");
    }
    return array().length();
  }

  @Override
  public ImpValue get(BigInteger index) {
    if (!isOpenArray()
        && (index.signum() < 0 || index.compareTo(BigInteger.valueOf(length())) >= 0)) {
      throw new IndexOutOfBoundsException(
          "the index is " + OutcomeText.brief(index) + " and the length is " + length());
    }
    return new EmbeddedValue(array().get(index));
  }

  @Override
  public SortedMap<BigInteger, ImpValue> toMap() {
    if (!array().isOpen()) {
      throw new IllegalStateException("the array is not open");
    }
    SortedMap<BigInteger, ImpValue> cells = new TreeMap<>();
    array().usedIndices().forEach(index -> cells.put(index, get(index)));
    return Collections.unmodifiableSortedMap(cells);
  }

  @Override
  public boolean isBoolean() {
    return value instanceof Constant constant && constant.isBoolean();
  }

  @Override
  public boolean toBoolean() {
    if (!isBoolean()) {
      throw new IllegalStateException("expected a boolean but found " + value.kind());
    }
    return value == Constant.TRUE;
  }

  @Override
  public boolean isPair() {
    return value instanceof PairValue;
  }

  @Override
  public ImpValue first() {
    return new EmbeddedValue(pair().first());
  }

  @Override
  public ImpValue second() {
    return new EmbeddedValue(pair().second());
  }

  private PairValue pair() {
    if (value instanceof PairValue pair) {
      return pair;
    }
    throw new IllegalStateException("expected a pair but found " + value.kind());
  }

  @Override
  public String toString() {
    return ValueText.cut(value, ValueText.MAX_CHARS, Decimal::format);
  }

  private ArrayValue array() {
    if (value instanceof ArrayValue array) {
      return array;
    }
    throw new IllegalStateException("expected an array but found " + value.kind());
  }
}
