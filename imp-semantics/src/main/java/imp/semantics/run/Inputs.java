package imp.semantics.run;

import imp.frontend.text.Decimal;
import imp.frontend.text.Names;
import imp.frontend.text.NearestWord;
import imp.frontend.text.SafeText;
import imp.semantics.value.Value;
import imp.semantics.value.ValueReader;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Initial values that were written as {@code name=value}, in the order given. */
public record Inputs(
    Map<String, BigInteger> integers, Map<String, Rational> reals, Map<String, Value> objects) {
  /** Reads the values of a program of exact integers. */
  public static Inputs parse(List<String> words, int maxBits) {
    return parse(words, Set.of(), IntegerKind.EXACT, maxBits);
  }

  /**
   * Reads values, of which those of the named variables are reals.
   *
   * @throws IllegalArgumentException with a message for the user
   */
  public static Inputs parse(
      List<String> words, Set<String> realNames, IntegerKind ints, int maxBits) {
    return parse(words, realNames, ints, maxBits, false);
  }

  /** Reads the values of a FUNC program: integers, booleans and pairs. */
  public static Inputs parseForFunc(List<String> words, int maxBits) {
    return parse(words, Set.of(), IntegerKind.EXACT, maxBits, true);
  }

  private static Inputs parse(
      List<String> words, Set<String> realNames, IntegerKind ints, int maxBits, boolean isFunc) {
    Inputs inputs = new Inputs(new LinkedHashMap<>(), new LinkedHashMap<>(), new LinkedHashMap<>());
    for (String word : words) {
      int equals = word.indexOf('=');
      String name = Names.canonical(word.substring(0, Math.max(equals, 0)));
      String digits = word.substring(equals + 1).replace('−', '-');
      if (!Names.isName(name)) {
        throw new IllegalArgumentException(
            "expected name=value but found " + SafeText.quoted(word));
      } else if (inputs.integers.containsKey(name)
          || inputs.reals.containsKey(name)
          || inputs.objects.containsKey(name)) {
        throw new IllegalArgumentException(name + " is given a value twice");
      } else if (realNames.contains(name)) {
        Rational value =
            Rational.parse(digits)
                .orElseThrow(() -> notA("number such as 1.5 or 1/3", name, digits));
        if (value.bits() > maxBits) {
          throw tooLarge(name, maxBits);
        }
        inputs.reals.put(name, value);
      } else if (ValueReader.beginsObject(digits, isFunc)) {
        inputs.objects.put(name, object(name, digits, ints, maxBits, isFunc));
      } else {
        inputs.integers.put(name, ints.admit(name, integer(name, digits, maxBits)));
      }
    }
    return inputs;
  }

  private static Value object(
      String name, String text, IntegerKind ints, int maxBits, boolean isFunc) {
    String cell = (isFunc ? "a part of " : "a cell of ") + name;
    try {
      return ValueReader.parse(
          text, word -> ints.admit(cell, integer(cell, word, maxBits)), isFunc);
    } catch (ValueReader.Malformed e) {
      throw new IllegalArgumentException("in the value of " + name + ", " + e.getMessage(), e);
    }
  }

  private static BigInteger integer(String name, String text, int maxBits) {
    if (Decimal.isInteger(text)) {
      return Decimal.parse(text, maxBits).orElseThrow(() -> tooLarge(name, maxBits));
    }
    return Optional.of(
            Decimal.shorthand(text).orElseThrow(() -> notA("decimal integer", name, text)))
        .filter(value -> (long) value.precision() - value.scale() <= Decimal.maxDigits(maxBits))
        .map(BigDecimal::toBigIntegerExact)
        .filter(value -> value.abs().bitLength() <= maxBits)
        .orElseThrow(() -> tooLarge(name, maxBits));
  }

  public Set<String> names() {
    Set<String> names = new LinkedHashSet<>(integers.keySet());
    names.addAll(reals.keySet());
    names.addAll(objects.keySet());
    return names;
  }

  public State state() {
    return new State(integers, reals, objects);
  }

  /** What to say of a name that is not among the program's variables. */
  public static String unknownName(String name, Collection<String> variables) {
    Optional<String> nearest = NearestWord.nearest(name, variables, Integer.MAX_VALUE);
    return "the program has no variable "
        + SafeText.quoted(name)
        + (nearest.isPresent() ? "; the nearest is " + SafeText.quoted(nearest.get()) : "");
  }

  public static IllegalArgumentException tooLarge(String name, int maxBits) {
    return new IllegalArgumentException(
        "the value of "
            + name
            + " is over the size limit of "
            + maxBits
            + " bits (see --max-bits)");
  }

  private static IllegalArgumentException notA(String kind, String name, String text) {
    return new IllegalArgumentException(
        "the value of " + name + " must be a " + kind + ", not " + SafeText.quoted(text));
  }
}
