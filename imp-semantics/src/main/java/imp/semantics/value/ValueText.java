package imp.semantics.value;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.function.Function;

/**
 * Writes values in the notation of states, arguments and {@code print}: {@code [1, [2, 3]]}, an
 * open array as <code>{-1: 5, 7: 2}</code>, a pair as {@code (1, true)}, and an array inside itself
 * as {@code [...]}. Cells for which there is no room are counted, as in {@code [1, 2, ... 98
 * more]}.
 */
public final class ValueText {
  /** No cell is begun after this many characters. */
  public static final int MAX_CHARS = 1 << 27;

  /**
   * A shared array is written at each place that holds it, which can take exponential space. So
   * only this many characters go to arrays that have been written before.
   */
  public static final int MAX_REPEATED_CHARS = 1 << 22;

  private static final int SLOW_BITS = 1 << 12;

  private final StringBuilder text = new StringBuilder();
  private final int maxChars;
  private final Function<BigInteger, String> digits;

  /** Many cells can hold one long integer, which is slow to convert. */
  private final Map<BigInteger, String> converted = new HashMap<>();

  /** Each array met so far, and whether it is still on the path. */
  private final IdentityHashMap<Value, Boolean> met = new IdentityHashMap<>();

  private final Deque<Level> path = new ArrayDeque<>();
  private long repeatedChars;

  /** An array whose closing bracket is still to be written. */
  private record Level(Cells cells, boolean isRepeated) {}

  private ValueText(int maxChars, Function<BigInteger, String> digits) {
    this.maxChars = maxChars;
    this.digits = digits;
  }

  public static String of(Value value) {
    return value instanceof Value.Int integer
        ? integer.value().toString()
        : cut(value, MAX_CHARS, BigInteger::toString);
  }

  /**
   * Begins no cell after {@code maxChars}, and leaves the text of long integers to {@code digits}.
   */
  public static String cut(Value value, int maxChars, Function<BigInteger, String> digits) {
    return new ValueText(maxChars, digits).write(value);
  }

  private String write(Value value) {
    begin(value);
    while (!path.isEmpty()) {
      Level level = path.element();
      int before = text.length();
      boolean hasRoom =
          before < maxChars && !(level.isRepeated() && repeatedChars >= MAX_REPEATED_CHARS);
      if (hasRoom && level.cells().left() > 0) {
        cell(level.cells());
      } else {
        close(path.pop().cells());
      }
      repeatedChars += level.isRepeated() ? text.length() - before : 0;
    }
    return text.toString();
  }

  private void begin(Value value) {
    if (value instanceof Value.Int integer) {
      integer(integer.value());
    } else if (!Cells.areIn(value)) {
      text.append(
          value instanceof Constant constant && constant.isBoolean()
              ? constant.toString()
              : "<function>");
    } else if (met.getOrDefault(value, false)) {
      text.append(value instanceof PairValue ? "(...)" : "[...]");
    } else {
      Cells cells = new Cells(value);
      text.append(cells.brackets().charAt(0));
      path.push(new Level(cells, met.containsKey(value)));
      met.put(value, true);
    }
  }

  private void cell(Cells cells) {
    separate(cells);
    BigInteger index = cells.nextIndex();
    if (cells.isOpen()) {
      integer(index);
      text.append(": ");
    }
    begin(cells.get(index));
  }

  private void close(Cells cells) {
    if (cells.left() > 0) {
      separate(cells);
      text.append("... ").append(cells.left()).append(" more");
    }
    text.append(cells.brackets().charAt(1));
    met.put(cells.whole(), false);
  }

  private void separate(Cells cells) {
    if (cells.taken() > 0) {
      text.append(", ");
    }
  }

  private void integer(BigInteger value) {
    if (value.bitLength() < Long.SIZE) {
      text.append(value.longValue());
    } else {
      text.append(
          value.bitLength() < SLOW_BITS
              ? digits.apply(value)
              : converted.computeIfAbsent(value, digits));
    }
  }
}
