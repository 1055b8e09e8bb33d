package imp.frontend.lexer;

import imp.frontend.text.Decimal;
import imp.frontend.text.Names;
import imp.frontend.text.SafeText;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Finds the token after any other. It keeps no position, so a parser can look ahead or back up at
 * will.
 */
final class Lexer {
  static final String UNCLOSED_COMMENT = "this comment is never closed";

  /** What stands before the first token. */
  static final Token START = new Token(TokenKind.SEMICOLON, "", 0, 0, 0, false);

  private static final String SINGLE_QUOTES = "'’‘′`";
  private static final int LONGEST_ESCAPE = 12;

  /** A token without its place on a line. */
  record Lexeme(TokenKind kind, String text, int length) {
    static Lexeme error(String message) {
      return new Lexeme(TokenKind.ERROR, message, 1);
    }
  }

  private final String text;

  /** Present if comments may begin with {@code --}. */
  private final Optional<Dashes> dashes;

  /** Each distinct word once, so that a large tree does not hold a copy for every use. */
  private final Map<String, Lexeme> words = new HashMap<>();

  /** A cache in front of that, which finds most words without copying them out of the text. */
  private final Lexeme[] recentWords = new Lexeme[256];

  /**
   * The range of the last {@code #} comment. A long line may have many {@code #} signs that mean
   * not-equal, and this saves a search for the end of the line at each.
   */
  private int hashCommentStart;

  private int hashCommentEnd = -1;

  /** Where a {@code (*} is never closed. This is found once, at the first that may be a pointer. */
  private Optional<BitSet> unclosedOpeners = Optional.empty();

  Lexer(String text, Optional<Dashes> dashes) {
    this.dashes = dashes;
    Arrays.fill(recentWords, new Lexeme(TokenKind.NAME, "", 0));
    this.text = text;
  }

  String text() {
    return text;
  }

  Token after(Token previous) {
    int at = previous.end();
    while (at < text.length()) {
      int end = Trivia.isSpace(text.charAt(at)) ? at + 1 : endOfComment(at);
      if (end == Trivia.UNCLOSED) {
        return place(
            new Lexeme(TokenKind.ERROR, UNCLOSED_COMMENT, text.length() - at), at, previous);
      } else if (end == at) {
        return place(lexeme(at), at, previous);
      }
      at = end;
    }
    // The end is shown where the text stops, and not on an empty line below it.
    return new Token(TokenKind.EOF, "", previous.end(), at, previous.lineStart(), true);
  }

  /** The {@code #} that follows the token on its line, taken as not-equal. */
  Optional<Token> hashAfter(Token previous) {
    int at = previous.end();
    while (at < text.length() && text.charAt(at) != '\n' && Trivia.isSpace(text.charAt(at))) {
      at++;
    }
    return text.startsWith("#", at)
        ? Optional.of(new Token(TokenKind.NE, "#", at, at + 1, previous.lineStart(), false))
        : Optional.empty();
  }

  private int endOfComment(int at) {
    if (text.charAt(at) == '(' && isPointerInParentheses(at)) {
      return at;
    } else if (areDashes(at, Dashes.Meaning.COMMENT)) {
      return Trivia.endOfLine(text, at);
    } else if (text.charAt(at) != '#') {
      return Trivia.endOfComment(text, at);
    } else if (at < hashCommentStart || at > hashCommentEnd) {
      hashCommentStart = at;
      hashCommentEnd = Trivia.endOfLine(text, at);
    }
    return hashCommentEnd;
  }

  private boolean areDashes(int at, Dashes.Meaning meaning) {
    return dashes.isPresent() && text.startsWith("--", at) && dashes.get().at(at) == meaning;
  }

  /** In {@code f(*p)} no comment begins, unless something closes it. */
  private boolean isPointerInParentheses(int at) {
    int operand = at + 1;
    while (text.startsWith("*", operand)) {
      operand++;
    }
    if (operand == at + 1
        || operand == text.length()
        || !(Names.isStart(text.codePointAt(operand)) || text.charAt(operand) == '(')) {
      return false;
    }
    if (unclosedOpeners.isEmpty()) {
      unclosedOpeners = Optional.of(Trivia.unclosedOpeners(text, 0));
    }
    return unclosedOpeners.get().get(at);
  }

  private Token place(Lexeme lexeme, int at, Token previous) {
    int lineStart = at;
    while (lineStart > previous.end() && text.charAt(lineStart - 1) != '\n') {
      lineStart--;
    }
    boolean startsLine = lineStart > previous.end() || previous.end() == 0;
    return new Token(
        lexeme.kind(),
        lexeme.text(),
        at,
        at + lexeme.length(),
        startsLine ? lineStart : previous.lineStart(),
        startsLine);
  }

  private Lexeme lexeme(int at) {
    int c = text.codePointAt(at);
    if (Names.isStart(c)) {
      return word(at);
    } else if (Decimal.isDigit(c)) {
      return number(at);
    } else if (areDashes(at, Dashes.Meaning.DOUBTFUL)) {
      return Lexeme.error(
          "this '--' could begin a comment or be a step; put spaces round it for a comment, or ';' after a step");
    }
    List<Lexeme> symbols = Keywords.symbolsBeginningWith(text.charAt(at));
    for (int i = 0; i < symbols.size(); i++) {
      if (text.startsWith(symbols.get(i).text(), at)) {
        return symbols.get(i);
      }
    }
    if (StringLiterals.opens(c)) {
      return StringLiterals.scan(text, at);
    } else if (SINGLE_QUOTES.indexOf(c) >= 0) {
      return quotedName(at);
    }
    return text.startsWith("\\<", at)
        ? escapedKeyword(at)
        : Lexeme.error("unexpected character " + SafeText.character(c));
  }

  private Lexeme word(int at) {
    int end = Names.end(text, at);
    int slot = (31 * text.charAt(at) + 7 * text.charAt(end - 1) + end - at) % recentWords.length;
    Lexeme recent = recentWords[slot];
    if (recent.length() == end - at
        && recent.text().length() == end - at
        && text.startsWith(recent.text(), at)) {
      return recent;
    }
    String written = text.substring(at, end);
    Lexeme word = words.get(written);
    if (word == null) {
      word = new Lexeme(Keywords.ofWord(written), Names.canonical(written), written.length());
      words.put(written, word);
    }
    recentWords[slot] = word;
    return word;
  }

  private Lexeme number(int at) {
    int end = endOfDigits(at);
    boolean hasFraction = text.startsWith(".", end) && endOfDigits(end + 1) > end + 1;
    end = hasFraction ? endOfDigits(end + 1) : end;
    if (end < text.length() && Names.isStart(text.codePointAt(end))) {
      String word = text.substring(at, Names.end(text, end));
      return new Lexeme(
          TokenKind.ERROR,
          SafeText.quoted(word) + " is neither an integer nor a name",
          word.length());
    }
    return new Lexeme(
        hasFraction ? TokenKind.DECIMAL : TokenKind.INTEGER, text.substring(at, end), end - at);
  }

  private int endOfDigits(int at) {
    int end = at;
    while (end < text.length() && Decimal.isDigit(text.charAt(end))) {
      end++;
    }
    return end;
  }

  /**
   * Reads {@code 'x'} or {@code ''x''}. A name may end in primes, so {@code ''x'''} is the name
   * {@code x'}.
   */
  private Lexeme quotedName(int at) {
    int quotes = at + 1 < text.length() && SINGLE_QUOTES.indexOf(text.charAt(at + 1)) >= 0 ? 2 : 1;
    int end = Names.end(text, at + quotes);
    String quoted = Names.canonical(text.substring(at + quotes, end));
    String name = quoted.substring(0, Math.max(0, quoted.length() - quotes));
    return quoted.endsWith("'".repeat(quotes)) && Names.isName(name)
        ? new Lexeme(TokenKind.QUOTED_NAME, name, end - at)
        : Lexeme.error(
            "single quotes hold a variable's name, as in ''x''; a string takes double quotes");
  }

  /** The older Isabelle theories write keywords as {@code \<WHILE>}. */
  private Lexeme escapedKeyword(int at) {
    String rest = text.substring(at + 2, Math.min(text.length(), at + LONGEST_ESCAPE));
    String word = rest.substring(0, Math.max(0, rest.indexOf('>')));
    TokenKind kind = Keywords.ofWord(word);
    return kind == TokenKind.NAME
        ? Lexeme.error("this Isabelle symbol is not part of IMP")
        : new Lexeme(kind, word, word.length() + 3);
  }
}
