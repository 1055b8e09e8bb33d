package imp.verify.smt;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The constants of an SMT-LIB problem. Each value gets a name and is written once, which keeps
 * conditions linear.
 */
public final class SmtScript {
  public static final String TRUE = "true";
  public static final String FALSE = "false";

  /** SMT-LIB's own division leaves a remainder that is never negative, which is neither of ours. */
  private static final String PRELUDE =
      """
      (define-fun quot ((a Int) (b Int)) Int (ite (>= a 0) (div a b) (- (div (- a) b))))
      (define-fun quot-rest ((a Int) (b Int)) Int (ite (>= a 0) (mod a b) (- (mod (- a) b))))
      (define-fun floor-div ((a Int) (b Int)) Int (ite (> b 0) (div a b) (div (- a) (- b))))
      (define-fun floor-rest ((a Int) (b Int)) Int (ite (> b 0) (mod a b) (- (mod (- a) (- b)))))
      (declare-fun input (Int) Int)
      """;

  /** The kinds of value. */
  public enum Sort {
    INT("Int"),
    BOOL("Bool"),
    ARRAY("(Array Int Int)");

    public final String text;

    Sort(String text) {
      this.text = text;
    }
  }

  /** A constant. One with no definition can have any value. */
  public record Symbol(String name, Sort sort, Optional<String> definition) {}

  /**
   * A formula that would help the solver, and that may hold whatever the value named {@code about}
   * is.
   */
  public record Guess(String formula, String about) {}

  private final List<Symbol> symbols = new ArrayList<>();
  private final Set<String> indicators = new HashSet<>();
  private final List<String> facts = new ArrayList<>();
  private final List<Guess> guesses = new ArrayList<>();
  private final Map<String, Integer> places = new HashMap<>();
  private final StringBuilder functions = new StringBuilder();
  private final StringBuilder opaqueFunctions = new StringBuilder();
  private final List<String> equations = new ArrayList<>();
  private int names;

  public List<Symbol> symbols() {
    return symbols;
  }

  /** The place of a constant among the {@link #symbols}, or -1 for any other word. */
  public int placeOf(String name) {
    return places.getOrDefault(name, -1);
  }

  /** Adds the definition of a function, which mentions no constant. */
  public void function(String definition) {
    functions.append(definition).append('\n');
    opaqueFunctions.append(definition);
  }

  /** Adds a function whose body may apply it. It must terminate. */
  public void recursive(String name, List<Symbol> parameters, Sort result, String body) {
    functions
        .append(apply("define-fun-rec", name, binders(parameters), result.text, body))
        .append('\n');
    opaqueFunctions.append(declaration(name, parameters, result));
    equations.add(
        forAll(
            parameters,
            apply(
                "=",
                apply(name, parameters.stream().map(Symbol::name).toArray(String[]::new)),
                body)));
  }

  public static String binders(List<Symbol> parameters) {
    return parameters.stream()
        .map(each -> apply(each.name(), each.sort().text))
        .collect(Collectors.joining(" ", "(", ")"));
  }

  /** Declares a function of which nothing is known. */
  public static String declaration(String name, List<Symbol> parameters, Sort result) {
    return apply(
        "declare-fun",
        name,
        parameters.stream()
            .map(each -> each.sort().text)
            .collect(Collectors.joining(" ", "(", ")")),
        result.text);
  }

  /** The {@link #prelude} with nothing known of the recursive functions. */
  String opaquePrelude() {
    return PRELUDE + opaqueFunctions;
  }

  /** For each recursive function, the formula that it equals its body for all arguments. */
  List<String> equations() {
    return equations;
  }

  /** The definitions of all functions. */
  String prelude() {
    return PRELUDE + functions;
  }

  /**
   * A fresh name that is based on the hint. Of the hint, only ASCII letters and digits get into the
   * script.
   */
  public String fresh(String hint) {
    return hint.replaceAll("[^A-Za-z0-9]", "_") + "." + names++;
  }

  public String declare(String hint, Sort sort) {
    return add(new Symbol(fresh(hint), sort, Optional.empty()));
  }

  public String define(String hint, Sort sort, String term) {
    return add(new Symbol(fresh(hint), sort, Optional.of(term)));
  }

  /**
   * An integer that is 1 if the formula holds and else 0. It is stated by facts, as the solver
   * would simplify its bounds away from a definition.
   */
  public String indicator(String formula) {
    String name = define("taken", Sort.INT, apply("ite", formula, "1", "0"));
    indicators.add(name);
    fact(and(List.of(apply("<=", "0", name, "1"), apply("=", formula, apply(">=", name, "1")))));
    return name;
  }

  /** States something that follows from the definitions. */
  public void fact(String formula) {
    facts.add(formula);
  }

  public void guess(Guess guess) {
    guesses.add(guess);
  }

  public List<String> facts() {
    return facts;
  }

  public List<Guess> guesses() {
    return guesses;
  }

  /** The constants, and then an assertion for each fact. */
  public String text() {
    StringBuilder text = new StringBuilder(prelude());
    for (Symbol symbol : symbols) {
      text.append(
              symbol
                  .definition()
                  .filter(term -> !indicators.contains(symbol.name()))
                  .map(term -> apply("define-fun", symbol.name(), "()", symbol.sort().text, term))
                  .orElse(apply("declare-const", symbol.name(), symbol.sort().text)))
          .append('\n');
    }
    facts.forEach(fact -> text.append(apply("assert", fact)).append('\n'));
    return text.toString();
  }

  /**
   * Says that the claim holds whatever the constants from {@code first} up to {@code end} are.
   * Their names are bound anew.
   */
  public String forAll(int first, int end, String claim) {
    return forAll(symbols.subList(first, end), claim);
  }

  static String forAll(List<Symbol> bound, String claim) {
    StringBuilder variables = new StringBuilder();
    StringBuilder lets = new StringBuilder();
    int open = 0;
    for (Symbol symbol : bound) {
      if (symbol.definition().isPresent()) {
        lets.append("(let (").append(apply(symbol.name(), symbol.definition().get())).append(") ");
        open++;
      } else {
        variables.append(apply(symbol.name(), symbol.sort().text));
      }
    }
    String body = lets + claim + ")".repeat(open);
    return variables.isEmpty() ? body : apply("forall", "(" + variables + ")", body);
  }

  /** A whole problem, which asks whether any of the formulas can hold, given a {@link #text}. */
  public static String query(String definitions, List<String> formulas) {
    return "(set-logic ALL)\n" + definitions + apply("assert", or(formulas)) + "\n(check-sat)\n";
  }

  public static String apply(String function, String... arguments) {
    return "(" + function + " " + String.join(" ", arguments) + ")";
  }

  public static String not(String formula) {
    return apply("not", formula);
  }

  public static String and(List<String> formulas) {
    return join("and", TRUE, formulas);
  }

  public static String or(List<String> formulas) {
    return join("or", FALSE, formulas);
  }

  public static String number(BigInteger value) {
    return value.signum() < 0 ? apply("-", value.negate().toString()) : value.toString();
  }

  private static String join(String connective, String neutral, List<String> formulas) {
    String[] kept =
        formulas.stream().filter(formula -> !formula.equals(neutral)).toArray(String[]::new);
    return kept.length == 0 ? neutral : kept.length == 1 ? kept[0] : apply(connective, kept);
  }

  private String add(Symbol symbol) {
    places.put(symbol.name(), symbols.size());
    symbols.add(symbol);
    return symbol.name();
  }
}
