package imp.func.syntax;

import imp.frontend.lexer.Trivia;
import imp.frontend.text.Decimal;
import imp.frontend.text.Names;
import imp.frontend.text.SafeText;
import imp.frontend.text.SourceException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Cuts a text of FUNC into tokens. Names, white space and comments are as in IMP. */
public final class FuncLexer {
  private static final Set<String> KEYWORDS =
      Set.of("true", "false", "if", "then", "else", "let", "in", "val", "and", "rec", "div", "mod");

  /** Each comes before those that it begins with. */
  private static final List<String> SYMBOLS =
      List.of(
          "==", "!=", "<>", "<=", ">=", "=", "<", ">", "≠", "≤", "≥", "+", "-", "−", "*", "×", "(",
          ")", ",", ";", ".", "%", "λ", "\\");

  private static final Map<String, String> USUAL_SPELLINGS =
      Map.of("<>", "!=", "≠", "!=", "≤", "<=", "≥", ">=", "−", "-", "×", "*", "λ", "%", "\\", "%");

  /** A comment, and what stood before it. */
  record Comment(String text, int at, boolean followsToken, boolean followsBlankLine) {}

  private FuncLexer() {}

  static List<Comment> comments(String text) {
    List<Comment> comments = new ArrayList<>();
    int at = 0;
    for (FuncToken token : tokens(text)) {
      int lineEnds = at == 0 ? 1 : 0;
      while (at < (token.kind() == FuncToken.Kind.END ? text.length() : token.at())) {
        int end = Trivia.endOfComment(text, at);
        if (end > at) {
          comments.add(
              new Comment(
                  text.substring(at, end).stripTrailing(), at, lineEnds == 0, lineEnds > 1));
          lineEnds = 0;
        } else if (text.charAt(at) == '\n') {
          lineEnds++;
        }
        at = Math.max(end, at + 1);
      }
      at = token.end();
    }
    return comments;
  }

  /**
   * The tokens, with the end of the file as the last. What lies between them is white space and
   * comments.
   */
  static List<FuncToken> tokens(String text) {
    List<FuncToken> tokens = new ArrayList<>();
    addTokens(text, 0, tokens);
    tokens.add(
        new FuncToken(
            FuncToken.Kind.END,
            "",
            tokens.isEmpty() ? 0 : tokens.get(tokens.size() - 1).end(),
            text.length()));
    return tokens;
  }

  /** The tokens of a text that may have mistakes. What is no token is passed over. */
  public static List<FuncToken> soundTokens(String text) {
    List<FuncToken> tokens = new ArrayList<>();
    int from = 0;
    while (true) {
      try {
        addTokens(text, from, tokens);
        return tokens;
      } catch (SourceException e) {
        from = Trivia.endOfComment(text, e.at()) < 0 ? text.length() : e.at() + 1;
      }
    }
  }

  private static void addTokens(String text, int from, List<FuncToken> tokens) {
    int at = skipTrivia(text, from);
    while (at < text.length()) {
      FuncToken token = token(text, at);
      tokens.add(token);
      at = skipTrivia(text, token.end());
    }
  }

  private static int skipTrivia(String text, int from) {
    int at = from;
    while (at < text.length()) {
      int end = Trivia.isSpace(text.charAt(at)) ? at + 1 : Trivia.endOfComment(text, at);
      if (end == at) {
        break;
      } else if (end < 0) {
        throw new SourceException(at, "this comment is never closed");
      }
      at = end;
    }
    return at;
  }

  private static FuncToken token(String text, int at) {
    for (String symbol : SYMBOLS) {
      if (text.startsWith(symbol, at)) {
        return new FuncToken(
            FuncToken.Kind.SYMBOL,
            USUAL_SPELLINGS.getOrDefault(symbol, symbol),
            at,
            at + symbol.length());
      }
    }
    int c = text.codePointAt(at);
    if (!Names.isStart(c) && !Decimal.isDigit(c)) {
      throw new SourceException(
          at,
          "unexpected character "
              + SafeText.character(c)
              + (c == '/'
                  ? "; FUNC divides with div"
                  : text.startsWith(":=", at) ? "; FUNC has no assignment" : ""));
    }
    int end = Names.end(text, at);
    String word = Names.canonical(text.substring(at, end));
    if (Names.isStart(c)) {
      return new FuncToken(
          KEYWORDS.contains(word) ? FuncToken.Kind.SYMBOL : FuncToken.Kind.NAME, word, at, end);
    } else if (!Decimal.isInteger(word)) {
      throw new SourceException(at, SafeText.quoted(word) + " is neither an integer nor a name");
    }
    return new FuncToken(FuncToken.Kind.INTEGER, word, at, end);
  }
}
