package imp.frontend.syntax;

import imp.frontend.text.Visible;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * The words and symbols that one file uses. They show its dialect, which settles the few cases that
 * the next tokens do not, and lets messages speak that dialect.
 */
final class Vocabulary {
  private static final Set<Kind> BEFORE_CONDITIONS =
      Set.of(Kind.IF, Kind.ELIF, Kind.WHILE, Kind.UNTIL, Kind.ASSERT, Kind.NOT, Kind.AND, Kind.OR);

  private final Set<Kind> mentioned = EnumSet.noneOf(Kind.class);
  private final Map<Kind, String> firstSpelling = new EnumMap<>(Kind.class);
  private final Set<String> assigned = new HashSet<>();
  private final Set<String> operands = new HashSet<>();
  private String firstKeyword = "";
  private int unmatchedEnds;
  private boolean assignsWithEquals;
  private boolean hasTerms;
  private boolean hasElseIf;

  Vocabulary(Lexer lexer) {
    Token before = Lexer.START;
    Token token = lexer.after(before);
    boolean awaitsRelation = false;
    while (token.kind() != Kind.EOF) {
      Kind kind = token.kind();
      boolean endsOperand = kind == Kind.NAME || kind == Kind.INTEGER || kind == Kind.CLOSE;
      awaitsRelation =
          BEFORE_CONDITIONS.contains(kind)
              || (awaitsRelation
                  && (endsOperand || kind == Kind.OPEN || kind.operator().isPresent()));
      Optional<Token> hash =
          awaitsRelation && endsOperand ? lexer.hashAfter(token) : Optional.empty();
      Token next = hash.isPresent() ? hash.get() : lexer.after(token);
      mentioned.add(kind);
      hasElseIf |= kind == Kind.ELSE && next.kind() == Kind.IF;
      note(before, token, next);
      before = token;
      token = next;
    }
  }

  private void note(Token before, Token token, Token next) {
    Kind kind = token.kind();
    boolean equated =
        next.kind() == Kind.EQ
            && (token.startsLine()
                || before.kind() == Kind.SEMICOLON
                || before.kind() == Kind.OPEN_BRACE);
    assignsWithEquals |= equated;
    hasTerms |= kind == Kind.QUOTED_NAME || IsabelleTerms.begins(token, next);
    if (kind != Kind.NAME && kind != Kind.QUOTED_NAME && token.canBeName()) {
      boolean listed =
          !token.startsLine()
              && (before.kind() == Kind.INT
                  || before.kind() == Kind.READ
                  || before.kind() == Kind.COMMA);
      if (equated || listed || next.kind().assigns()) {
        assigned.add(token.text());
        return;
      } else if (next.kind().followsOperand()
          || next.kind() == Kind.DO
          || next.kind() == Kind.THEN) {
        operands.add(token.text());
        return;
      }
    }
    firstSpelling.putIfAbsent(kind, token.text());
    unmatchedEnds += kind == Kind.END ? 1 : kind == Kind.BEGIN ? -1 : 0;
    if (firstKeyword.isEmpty() && kind.beginsCommand()) {
      firstKeyword = token.text();
    }
  }

  boolean has(Kind kind) {
    return firstSpelling.containsKey(kind);
  }

  /** Whether some {@code end} is not that of a {@code begin}. */
  boolean closesWithEnd() {
    return unmatchedEnds > 0;
  }

  /** Whether any word could close a body, even one that looks like a variable. */
  boolean mentionsClosers() {
    return mentioned.contains(Kind.DONE)
        || mentioned.contains(Kind.FI)
        || mentioned.contains(Kind.END);
  }

  boolean hasElseIf() {
    return hasElseIf;
  }

  boolean hasIsabelleTerms() {
    return hasTerms;
  }

  /** Whether the file assigns, reads or declares a variable that is spelled as this keyword. */
  boolean assigns(Token keyword) {
    return assigned.contains(keyword.text());
  }

  boolean usesAsVariable(Token keyword) {
    return assigns(keyword) || operands.contains(keyword.text());
  }

  /** How this file writes the token, or would write it, in quotes. */
  String spell(Kind kind) {
    boolean endClosesLoops = closesWithEnd() && (has(Kind.FI) || !has(Kind.IF));
    if (has(kind)) {
      return Visible.quoted(firstSpelling.getOrDefault(kind, ""));
    } else if (kind == Kind.FI || (kind == Kind.DONE && endClosesLoops)) {
      return spell(Kind.END);
    } else if ((kind == Kind.ASSIGN || kind == Kind.AND)
        && assignsWithEquals
        && !has(Kind.ASSIGN)) {
      return kind == Kind.ASSIGN ? "'='" : "'&&'";
    }
    return Visible.quoted(inCase(kind.spellings().get(0)));
  }

  /** The keyword in lower case, upper case or capitalised, as the file has its first one. */
  String inCase(String keyword) {
    if (firstKeyword.isEmpty() || Character.isLowerCase(firstKeyword.charAt(0))) {
      return keyword;
    }
    return Character.isLowerCase(firstKeyword.charAt(1))
        ? Spellings.capitalised(keyword)
        : keyword.toUpperCase(Locale.ROOT);
  }
}
