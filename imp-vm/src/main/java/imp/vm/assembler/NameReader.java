package imp.vm.assembler;

import imp.frontend.core.Signature;
import imp.frontend.lexer.Token;
import imp.frontend.lexer.TokenKind;
import imp.frontend.lexer.Tokens;
import imp.frontend.text.Names;
import imp.frontend.text.SourceException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;

/** Reads the names in stack code, and the heading of a procedure, which declares some. */
final class NameReader {
  private static final int MAX_RESULTS = 65_535;
  private static final String AFTER_HIDDEN_NAME = ",;()[]";

  private final Tokens tokens;

  NameReader(Tokens tokens) {
    this.tokens = tokens;
  }

  /** Whether the next token is this word, in either case, and is no label. */
  boolean at(String word) {
    return tokens.peek().isWord()
        && tokens.peek().text().equalsIgnoreCase(word)
        && tokens.second().kind() != TokenKind.COLON;
  }

  /**
   * Reads {@code name(parameters) RESULTS n GLOBAL names}. Each of the last three parts is
   * optional.
   */
  Signature heading() {
    if (tokens.peek().startsLine()) {
      throw new SourceException(
          tokens.previous().at(), tokens.previous().text() + " needs its name on the same line");
    }
    String name = name();
    List<String> parameters = List.of();
    if (tokens.accept(TokenKind.OPEN)) {
      parameters = tokens.at(TokenKind.CLOSE) ? List.of() : names();
      tokens.expect(TokenKind.CLOSE);
    }
    OptionalInt results = accept("RESULTS") ? OptionalInt.of(results()) : OptionalInt.empty();
    List<String> globals = accept("GLOBAL") ? names() : List.of();
    return new Signature(
        name, parameters, globals, results.orElseGet(() -> accept("RESULTS") ? results() : 1));
  }

  /**
   * Takes a name. A hidden one is no token of the source language, and runs to a space or a
   * separator.
   */
  String name() {
    Token first = tokens.peek();
    String text = tokens.source();
    if (first.kind() != TokenKind.ERROR || !text.startsWith(Names.HIDDEN, first.at())) {
      return tokens.anyName();
    }
    int end = first.end();
    while (end < text.length() && isInHiddenName(text.charAt(end))) {
      end++;
    }
    String name = text.substring(first.at(), end);
    tokens.resumeAfter(
        new Token(TokenKind.NAME, name, first.at(), end, first.lineStart(), first.startsLine()));
    return name;
  }

  private static boolean isInHiddenName(char c) {
    return !Character.isSpaceChar(c)
        && !Character.isISOControl(c)
        && AFTER_HIDDEN_NAME.indexOf(c) < 0;
  }

  private boolean accept(String word) {
    boolean found = at(word);
    if (found) {
      tokens.take();
    }
    return found;
  }

  private List<String> names() {
    List<String> names = new ArrayList<>();
    do {
      names.add(name());
    } while (tokens.accept(TokenKind.COMMA));
    return List.copyOf(names);
  }

  private int results() {
    int at = tokens.peek().at();
    BigInteger count = tokens.integer();
    if (count.signum() == 0 || count.compareTo(BigInteger.valueOf(MAX_RESULTS)) > 0) {
      throw new SourceException(at, "a procedure has from 1 to " + MAX_RESULTS + " results");
    }
    return count.intValue();
  }
}
