package imp.verify.smt;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A question about a part of an {@link SmtScript}: some formulas, and the constants that they
 * depend on. A constant from before a given place loses its definition and may have any value. So
 * what is impossible in the slice is impossible in the script, and the cost of asking does not grow
 * with the program.
 */
public final class Slice {
  private static final Pattern NAME = Pattern.compile("\\w++\\.\\d++");

  private final SmtScript script;
  private final int from;
  private final SortedMap<Integer, SmtScript.Symbol> symbols = new TreeMap<>();
  private final List<String> assertions = new ArrayList<>();
  private final Set<String> wanted = new LinkedHashSet<>();

  /**
   * The definitions from this place on are kept, and so is all of the formula that is {@code
   * given}, which is asserted.
   */
  public Slice(SmtScript script, int from, String given) {
    this.script = script;
    this.from = from;
    include(given, 0);
    assertions.add(given);
  }

  /** An empty question in which every constant keeps its definition. */
  public Slice(SmtScript script) {
    this(script, 0, SmtScript.TRUE);
  }

  public Slice asserting(String formula) {
    include(formula);
    assertions.add(formula);
    return this;
  }

  /** Lets an example be asked for these constants. */
  public Slice wanting(Collection<String> names) {
    names.forEach(this::include);
    names.stream().filter(name -> script.placeOf(name) >= 0).forEach(wanted::add);
    return this;
  }

  /** Those of the constants that are in the slice, by their places in the script. */
  public <T> List<T> present(Map<String, T> byName) {
    return symbols.values().stream()
        .map(SmtScript.Symbol::name)
        .filter(byName::containsKey)
        .map(byName::get)
        .toList();
  }

  /** The claim that the assertions imply the conclusion, whatever the constants are. */
  public String implying(String conclusion) {
    include(conclusion);
    return SmtScript.forAll(
        List.copyOf(symbols.values()),
        SmtScript.apply("=>", SmtScript.and(assertions), conclusion));
  }

  void include(String term) {
    include(term, from);
  }

  private void include(String term, int first) {
    Deque<String> pending = new ArrayDeque<>(List.of(term));
    while (!pending.isEmpty()) {
      Matcher names = NAME.matcher(pending.pop());
      while (names.find()) {
        int place = script.placeOf(names.group());
        if (place >= 0 && !symbols.containsKey(place)) {
          SmtScript.Symbol symbol = script.symbols().get(place);
          Optional<String> kept =
              symbol
                  .definition()
                  .filter(text -> place >= first || text.chars().allMatch(Character::isDigit));
          symbols.put(place, new SmtScript.Symbol(symbol.name(), symbol.sort(), kept));
          kept.ifPresent(pending::push);
        }
      }
    }
  }

  List<SmtScript.Symbol> wanted() {
    return wanted.stream().map(name -> script.symbols().get(script.placeOf(name))).toList();
  }

  List<String> equations() {
    return script.equations();
  }

  /**
   * The constants, and one assertion. The recursive functions are left unknown if {@code isOpaque}.
   */
  String text(boolean isOpaque) {
    StringBuilder text = new StringBuilder(isOpaque ? script.opaquePrelude() : script.prelude());
    for (SmtScript.Symbol symbol : symbols.values()) {
      text.append(
          symbol
              .definition()
              .map(
                  term ->
                      SmtScript.apply("define-fun", symbol.name(), "()", symbol.sort().text, term))
              .orElseGet(
                  () -> SmtScript.apply("declare-const", symbol.name(), symbol.sort().text)));
    }
    return text + SmtScript.apply("assert", SmtScript.and(assertions));
  }
}
