package imp.difftest.syntax;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The spellings that {@link SyntaxLearner} tries, the likeliest first. */
final class Spellings {
  private static final Pattern WORD = Pattern.compile("(?<!'')\\b[a-z]+");

  private Spellings() {}

  /** The syntaxes that can say {@code x := 1} and no more. */
  static List<Syntax> assignments() {
    Syntax base =
        Syntax.EMPTY
            .with(Construct.PROGRAM, "$1")
            .with(Construct.NUMBER, "$1")
            .with(Construct.VARIABLE, "$1");
    List<Syntax> all = new ArrayList<>();
    for (String spelling :
        List.of(
            "$1 := $2",
            "$1 = $2;",
            "$1 = $2",
            "$1 ::= $2",
            "$1 := $2;",
            "$1 <- $2",
            "$1 ← $2",
            "$1 :== $2",
            "$1 <- $2;")) {
      all.add(base.with(Construct.ASSIGN, spelling));
    }
    for (Syntax plain : List.copyOf(all.subList(0, 5))) {
      all.add(plain.with(Construct.DECLARE, Construct.DECLARE.usual()));
    }
    all.add(
        base.with(Construct.ASSIGN, "''$1'' ::= $2")
            .with(Construct.NUMBER, "N $1")
            .with(Construct.VARIABLE, "V ''$1''")
            .with(Construct.GROUP, "($1)")
            .withBrackets(Syntax.Brackets.ALL));
    return all;
  }

  /** The spellings that go with what is known of the syntax. */
  static List<String> of(Construct construct, Syntax known) {
    String assign = known.spellings().getOrDefault(Construct.ASSIGN, "");
    boolean terminates = assign.endsWith(";");
    if (construct == Construct.SEQUENCE) {
      return terminates
          ? List.of("$1\n$2", "$1 $2")
          : List.of("$1;\n$2", "$1;;\n$2", "$1\n$2", "$1; $2", "$1;; $2");
    }
    boolean hasLines = known.spellings().getOrDefault(Construct.SEQUENCE, "").contains("\n");
    Stream<String> terms =
        known.brackets() == Syntax.Brackets.ALL ? terms(construct).stream() : Stream.empty();
    List<String> words =
        words(construct, assign).stream()
            .map(text -> terminates && isSimple(construct) ? terminated(text) : text)
            .map(text -> hasLines ? text : text.replaceAll("\n *", " "))
            .toList();
    return Stream.concat(terms, cases(known).stream().flatMap(c -> words.stream().map(c)))
        .distinct()
        .toList();
  }

  private static String terminated(String spelling) {
    return spelling.equals("{}") || spelling.endsWith(";") ? spelling : spelling + ";";
  }

  private static boolean isSimple(Construct construct) {
    return construct == Construct.SKIP
        || EnumSet.range(Construct.REPEAT, Construct.PRINT_TEXT).contains(construct);
  }

  /** Keywords are in lower case, or else in the case that {@code if} has. */
  private static List<UnaryOperator<String>> cases(Syntax known) {
    UnaryOperator<String> lower = text -> text;
    UnaryOperator<String> upper = text -> text.toUpperCase(Locale.ROOT);
    UnaryOperator<String> capitalised =
        text ->
            WORD.matcher(text)
                .replaceAll(w -> upper.apply(w.group().substring(0, 1)) + w.group().substring(1));
    String conditional = known.spellings().getOrDefault(Construct.IF, "");
    if (conditional.isEmpty()) {
      return List.of(lower, upper, capitalised);
    }
    return Character.isLowerCase(conditional.charAt(0))
        ? List.of(lower)
        : List.of(Character.isUpperCase(conditional.charAt(1)) ? upper : capitalised, lower);
  }

  private static List<String> words(Construct construct, String assign) {
    String usual = construct.usual();
    return switch (construct) {
      case BLOCK -> List.of(usual, "begin\n  $1\nend", "{\n  $1\n}");
      case SKIP -> List.of(usual, "{}");
      case IF -> conditionals("\nelse\n  $3", " else {\n  $3\n}", " else $3");
      case IF_THEN -> conditionals("", "", "");
      case WHILE ->
          Stream.concat(
                  Stream.of("done", "end", "od", "endwhile")
                      .map(closer -> "while $1 do\n  $2\n" + closer),
                  Stream.of(
                      "while ($1) {\n  $2\n}",
                      "while $1 do {\n  $2\n}",
                      "while $1 do $2",
                      "while $1 {\n  $2\n}",
                      "while ($1) $2"))
              .toList();
      case ASSERT -> List.of(usual, "assert($1)");
      case READ ->
          List.of(
              usual,
              "input $1",
              "read($1)",
              assign.replace("$2", "read()"),
              assign.replace("$2", "read"));
      case PRINT -> List.of(usual, "print($1)", "write $1", "write($1)");
      case PRINT_TEXT -> List.of(usual, "print(\"$1\")", "write \"$1\"");
      case NEGATIVE, MINUS -> List.of(usual, "−$1");
      case SUB -> infix("-", "−");
      case MUL -> infix("*", "×");
      case EQ -> infix("=", "==");
      case NE -> infix("!=", "<>", "≠", "~=", "/=", "#");
      case LE -> infix("<=", "≤");
      case GE -> infix(">=", "≥");
      case NOT -> List.of(usual, "not ($1)", "!($1)", "~($1)", "¬($1)");
      case AND -> infix("and", "&&", "&", "∧", "/\\");
      case OR -> infix("or", "||", "∨", "\\/");
      default -> List.of(usual);
    };
  }

  /** Closed forms come first, as an engine that takes both is less ambiguous in them. */
  private static List<String> conditionals(String closed, String braced, String open) {
    return List.of(
        "if $1 then\n  $2" + closed + "\nend",
        "if $1 then\n  $2" + closed + "\nfi",
        "if $1 then\n  $2" + closed + "\nendif",
        "if ($1) {\n  $2\n}" + braced,
        "if $1 then {\n  $2\n}" + braced,
        "if $1 then $2" + open,
        "if $1 {\n  $2\n}" + braced,
        "if ($1) $2" + open,
        "test $1 then\n  $2" + closed + "\nfi",
        "ifb $1 then\n  $2" + closed + "\nfi");
  }

  private static List<String> infix(String... symbols) {
    return Stream.of(symbols).map(symbol -> "$1 " + symbol + " $2").toList();
  }

  /** Isabelle's constructors. */
  private static List<String> terms(Construct construct) {
    return switch (construct) {
      case NEGATIVE -> List.of("N (-$1)", "N -$1");
      case ADD -> List.of("Plus $1 $2");
      case SUB -> List.of("Minus $1 $2");
      case MUL -> List.of("Times $1 $2");
      case LT -> List.of("Less $1 $2");
      case TRUE -> List.of("Bc True", "B True");
      case FALSE -> List.of("Bc False", "B False");
      case NOT -> List.of("Not $1");
      case AND -> List.of("And $1 $2");
      default -> List.of();
    };
  }
}
