package imp.semantics.value;

import imp.frontend.text.SafeText;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/**
 * Reads the notation of {@link ValueText}, as far as it says what the value is: with no {@code
 * ...}.
 */
public final class ValueReader {
  private static final String PUNCTUATION = "[]{}(),:";

  private final String text;
  private final Function<String, BigInteger> integers;
  private final Deque<Unclosed> path = new ArrayDeque<>();
  private final boolean isFunc;
  private int position;

  /** The text is not in the notation. */
  public static final class Malformed extends Exception {
    private static final long serialVersionUID = 1;

    Malformed(String message) {
      super(message);
    }
  }

  /** An array or a pair that has been read up to its next part. Only an open array has indices. */
  private record Unclosed(char closer, Set<BigInteger> indices, List<Value> cells) {
    boolean isOpen() {
      return closer == '}';
    }

    Value close() {
      if (closer == ')') {
        Value rest = cells.get(cells.size() - 1);
        for (int i = cells.size() - 2; i >= 0; i--) {
          rest = PairValue.of(cells.get(i), rest);
        }
        return rest;
      } else if (!isOpen()) {
        return HeapArray.of(cells);
      }
      HeapArray array = HeapArray.open();
      Iterator<Value> values = cells.iterator();
      indices.forEach(index -> array.set(index, values.next()));
      return array;
    }
  }

  private ValueReader(String text, Function<String, BigInteger> integers, boolean isFunc) {
    this.text = text;
    this.integers = integers;
    this.isFunc = isFunc;
  }

  /**
   * Whether the text is meant for something other than an integer: an array in IMP, and a boolean
   * or a pair in FUNC.
   */
  public static boolean beginsObject(String text, boolean isFunc) {
    return isFunc
        ? text.matches("(?s)true|false|\\(.*,.*")
        : text.startsWith("[") || text.startsWith("{");
  }

  /** Reads one value, and leaves each word between the punctuation to {@code integers}. */
  public static Value parse(String text, Function<String, BigInteger> integers) throws Malformed {
    return parse(text, integers, false);
  }

  /** The same for either language. */
  public static Value parse(String text, Function<String, BigInteger> integers, boolean isFunc)
      throws Malformed {
    return new ValueReader(text, integers, isFunc).whole();
  }

  private Value whole() throws Malformed {
    Value value = descend();
    while (!path.isEmpty()) {
      Unclosed array = path.element();
      array.cells().add(value);
      if (take(array.closer())) {
        value = path.pop().close();
      } else if (take(',')) {
        index(array);
        value = descend();
      } else {
        throw expected("',' or '" + array.closer() + "'");
      }
    }
    skipBlanks();
    if (position < text.length()) {
      throw expected("nothing more");
    }
    return value;
  }

  /** Opens arrays until it comes to a value that is complete: an integer, or an empty array. */
  private Value descend() throws Malformed {
    if (isFunc) {
      return descendPairs();
    }
    while (true) {
      boolean isOpen = take('{');
      if (!isOpen && !take('[')) {
        return Value.of(integer("a value"));
      }
      Unclosed array = new Unclosed(isOpen ? '}' : ']', new LinkedHashSet<>(), new ArrayList<>());
      if (take(array.closer())) {
        return array.close();
      }
      path.push(array);
      index(array);
    }
  }

  private Value descendPairs() throws Malformed {
    while (take('(')) {
      path.push(new Unclosed(')', Set.of(), new ArrayList<>()));
    }
    for (Constant truth : List.of(Constant.TRUE, Constant.FALSE)) {
      if (text.startsWith(truth.toString(), position)) {
        position += truth.toString().length();
        return truth;
      }
    }
    return Value.of(integer("a value"));
  }

  private void index(Unclosed array) throws Malformed {
    if (!array.isOpen()) {
      return;
    }
    BigInteger index = integer("an index");
    if (!array.indices().add(index)) {
      throw new Malformed("the index " + SafeText.quoted(index.toString()) + " is given twice");
    }
    if (!take(':')) {
      throw expected("':'");
    }
  }

  private BigInteger integer(String role) throws Malformed {
    skipBlanks();
    int start = position;
    while (position < text.length()
        && PUNCTUATION.indexOf(text.charAt(position)) < 0
        && !Character.isWhitespace(text.charAt(position))) {
      position++;
    }
    if (position == start) {
      throw expected(role);
    } else if (text.startsWith("...", start)) {
      throw new Malformed("'...' does not say what the cells hold");
    }
    return integers.apply(text.substring(start, position));
  }

  private boolean take(char symbol) {
    skipBlanks();
    boolean isNext = position < text.length() && text.charAt(position) == symbol;
    position += isNext ? 1 : 0;
    return isNext;
  }

  private void skipBlanks() {
    while (position < text.length() && Character.isWhitespace(text.charAt(position))) {
      position++;
    }
  }

  private Malformed expected(String what) {
    return new Malformed(
        "expected "
            + what
            + " but found "
            + (position == text.length()
                ? "the end; an argument with spaces needs quotes"
                : SafeText.quoted(text.substring(position))));
  }
}
