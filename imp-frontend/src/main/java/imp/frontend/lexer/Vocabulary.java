package imp.frontend.lexer;

import imp.frontend.text.SafeText;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * The words and symbols that one file uses. They show its dialect. The parser asks when lookahead
 * cannot decide, and messages use the file's own spellings.
 */
public final class Vocabulary {
  private static final Set<TokenKind> BEFORE_CONDITIONS =
      Set.of(
          TokenKind.IF,
          TokenKind.ELIF,
          TokenKind.WHILE,
          TokenKind.UNTIL,
          TokenKind.ASSERT,
          TokenKind.NOT,
          TokenKind.AND,
          TokenKind.OR);

  private final Set<TokenKind> mentioned = EnumSet.noneOf(TokenKind.class);
  private final Map<TokenKind, String> firstSpelling = new EnumMap<>(TokenKind.class);

  /** The keywords that the file assigns, reads into or declares, as if they were variables. */
  private final Set<String> assigned = new HashSet<>();

  /** The keywords that stand where only an operand can, as in {@code end + 1}. */
  private final Set<String> operands = new HashSet<>();

  private final Set<String> procedures = new LinkedHashSet<>();

  private final CourseVocabulary courses = new CourseVocabulary();
  private final Set<String> functions = new HashSet<>();
  private String firstKeyword = "";
  private int unmatchedEnds;
  private boolean assignsWithEquals;
  private boolean hasTerms;
  private boolean hasElseIf;

  Vocabulary(Lexer lexer, Reading reading) {
    Token before = Lexer.START;
    Token token = lexer.after(before);
    boolean awaitsRelation = false;
    while (token.kind() != TokenKind.EOF) {
      TokenKind kind = token.kind();
      boolean endsOperand =
          kind == TokenKind.NAME
              || kind == TokenKind.INTEGER
              || kind == TokenKind.CLOSE
              || kind == TokenKind.CLOSE_BRACKET;
      awaitsRelation =
          BEFORE_CONDITIONS.contains(kind)
              || (awaitsRelation
                  && (endsOperand
                      || kind == TokenKind.OPEN
                      || kind == TokenKind.OPEN_BRACKET
                      || kind.operator().isPresent()));
      Optional<Token> hash =
          awaitsRelation && endsOperand ? lexer.hashAfter(token) : Optional.empty();
      Token next = hash.isPresent() ? hash.get() : lexer.after(token);
      mentioned.add(kind);
      hasElseIf |= kind == TokenKind.ELSE && next.kind() == TokenKind.IF;
      if (Word.PROC.matches(before)
          && !token.startsLine()
          && token.canBeName()
          && next.kind() == TokenKind.OPEN) {
        procedures.add(token.text());
      }
      if (reading != Reading.PLAIN && courses.note(before, token, next)) {
        procedures.add(token.text());
      }
      if (Word.DEFINE.matches(before) && !token.startsLine() && next.kind() == TokenKind.OPEN) {
        functions.add(token.text());
      }
      note(before, token, next);
      before = token;
      token = next;
    }
  }

  private void note(Token before, Token token, Token next) {
    TokenKind kind = token.kind();
    boolean assignedWithEquals =
        next.kind() == TokenKind.EQ
            && (token.startsLine()
                || before.kind() == TokenKind.SEMICOLON
                || before.kind() == TokenKind.OPEN_BRACE);
    assignsWithEquals |= assignedWithEquals;
    hasTerms |= kind == TokenKind.QUOTED_NAME || IsabelleConstructors.begins(token, next);
    if (kind != TokenKind.NAME && kind != TokenKind.QUOTED_NAME && token.canBeName()) {
      boolean listed =
          !token.startsLine()
              && (before.kind() == TokenKind.INT
                  || before.kind() == TokenKind.READ
                  || before.kind() == TokenKind.COMMA);
      boolean indexed = next.kind() == TokenKind.OPEN_BRACKET && next.at() == token.end();
      if (assignedWithEquals || listed || indexed || next.kind().assigns()) {
        assigned.add(token.text());
        return;
      } else if ((next.kind().followsOperand()
              && !(kind.closes()
                  && next.kind() == TokenKind.STAR
                  && next.startsLine()
                  && token.startsLine()))
          || next.kind() == TokenKind.DO
          || next.kind() == TokenKind.THEN) {
        operands.add(token.text());
        return;
      }
    }
    firstSpelling.putIfAbsent(kind, token.text());
    unmatchedEnds += kind == TokenKind.END ? 1 : kind == TokenKind.BEGIN ? -1 : 0;
    if (firstKeyword.isEmpty() && kind.beginsCommand()) {
      firstKeyword = token.text();
    }
  }

  /** Whether the file has a token of this kind, other than as the name of a variable. */
  public boolean has(TokenKind kind) {
    return firstSpelling.containsKey(kind);
  }

  /** Whether some {@code end} is not that of a {@code begin}. */
  public boolean closesWithEnd() {
    return unmatchedEnds > 0;
  }

  /** Whether any word could close a body, even one that looks like a variable. */
  public boolean mentionsClosingWords() {
    return mentioned.contains(TokenKind.DONE)
        || mentioned.contains(TokenKind.FI)
        || mentioned.contains(TokenKind.END);
  }

  /** The names of the procedures that the file defines, in its order. */
  public Set<String> procedures() {
    return Collections.unmodifiableSet(procedures);
  }

  /** This is empty in the {@link Reading#PLAIN} reading. */
  public CourseVocabulary courses() {
    return courses;
  }

  /** Whether the file has a specification function of this name. */
  public boolean definesFunction(String name) {
    return functions.contains(name);
  }

  public boolean hasElseIf() {
    return hasElseIf;
  }

  public boolean hasIsabelleTerms() {
    return hasTerms;
  }

  /** Whether the file assigns, reads or declares a variable that is spelled as this keyword. */
  public boolean assigns(Token keyword) {
    return assigned.contains(keyword.text());
  }

  public boolean usesAsVariable(Token keyword) {
    return assigns(keyword) || operands.contains(keyword.text());
  }

  /** How this file writes the token, or would write it, in quotes. */
  public String spell(TokenKind kind) {
    boolean endClosesLoops = closesWithEnd() && (has(TokenKind.FI) || !has(TokenKind.IF));
    if (has(kind)) {
      return SafeText.quoted(firstSpelling.getOrDefault(kind, ""));
    } else if (kind == TokenKind.FI || (kind == TokenKind.DONE && endClosesLoops)) {
      return spell(TokenKind.END);
    } else if ((kind == TokenKind.ASSIGN || kind == TokenKind.AND)
        && assignsWithEquals
        && !has(TokenKind.ASSIGN)) {
      return kind == TokenKind.ASSIGN ? "'='" : "'&&'";
    }
    return SafeText.quoted(inCase(kind.spellings().get(0)));
  }

  /** The keyword in lower case, upper case or capitalised, as the file has its first one. */
  String inCase(String keyword) {
    if (firstKeyword.isEmpty() || Character.isLowerCase(firstKeyword.charAt(0))) {
      return keyword;
    }
    return Character.isLowerCase(firstKeyword.charAt(1))
        ? Keywords.capitalised(keyword)
        : keyword.toUpperCase(Locale.ROOT);
  }
}
