package imp.frontend.syntax;

import imp.frontend.text.Decimal;
import imp.frontend.text.Names;
import imp.frontend.text.SourceException;
import imp.frontend.text.Visible;
import java.util.HashMap;
import java.util.Map;

/** Finds the token at any offset of a text. It keeps no position, so looking ahead is free. */
final class Lexer {
  private static final Map<String, Kind> SPELLINGS = spellings();
  private static final int LONGEST_SYMBOL = 2;

  private final String text;

  /** Each distinct word once, so that a large tree does not hold a copy for every use. */
  private final Map<String, String> words = new HashMap<>();

  Lexer(String text) {
    this.text = text;
  }

  /** The first token at or after {@code from}. */
  Token scan(int from) {
    int at = skipBlanks(from);
    if (at == text.length()) {
      return new Token(Kind.EOF, "", from, at);
    }
    int c = text.codePointAt(at);
    if (Names.isStart(c)) {
      return word(at);
    } else if (Decimal.isDigit(c)) {
      return integer(at);
    } else if (c == '"') {
      return Strings.scan(text, at);
    }
    return symbol(at);
  }

  private int skipBlanks(int from) {
    int at = from;
    while (at < text.length()) {
      if (Character.isWhitespace(text.charAt(at))) {
        at++;
      } else if (text.startsWith("//", at)) {
        int newline = text.indexOf('\n', at);
        at = newline < 0 ? text.length() : newline;
      } else if (text.startsWith("/*", at)) {
        int close = text.indexOf("*/", at + 2);
        if (close < 0) {
          throw new SourceException(at, "this comment is never closed");
        }
        at = close + 2;
      } else {
        break;
      }
    }
    return at;
  }

  private Token word(int at) {
    int end = Names.end(text, at);
    String word = text.substring(at, end);
    String earlier = words.putIfAbsent(word, word);
    return new Token(
        SPELLINGS.getOrDefault(word, Kind.NAME), earlier == null ? word : earlier, at, end);
  }

  private Token integer(int at) {
    int end = at;
    while (end < text.length() && Decimal.isDigit(text.charAt(end))) {
      end++;
    }
    if (end < text.length() && Names.isStart(text.codePointAt(end))) {
      throw new SourceException(
          at,
          Visible.quoted(text.substring(at, Names.end(text, end)))
              + " is neither an integer nor a name");
    }
    return new Token(Kind.INTEGER, text.substring(at, end), at, end);
  }

  private Token symbol(int at) {
    for (int end = Math.min(at + LONGEST_SYMBOL, text.length()); end > at; end--) {
      String symbol = text.substring(at, end);
      Kind kind = SPELLINGS.get(symbol);
      if (kind != null) {
        return new Token(kind, symbol, at, end);
      }
    }
    throw new SourceException(
        at, "unexpected character " + Visible.character(text.codePointAt(at)));
  }

  private static Map<String, Kind> spellings() {
    Map<String, Kind> spellings = new HashMap<>();
    for (Kind kind : Kind.values()) {
      if (kind.isSpelled()) {
        spellings.put(kind.spelling(), kind);
      }
    }
    return Map.copyOf(spellings);
  }
}
