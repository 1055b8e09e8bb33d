package imp.frontend.lexer;

import imp.frontend.text.Names;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** The spellings of {@link TokenKind}, arranged for the lexer. */
public final class Keywords {
  /** The words that every dialect reserves. Any other word can be a variable. */
  private static final Set<String> RESERVED =
      Set.of("skip", "if", "then", "else", "while", "do", "true", "false", "not", "and", "or");

  private static final Map<String, TokenKind> WORDS = new HashMap<>();

  /** The symbols that begin with each character, longest first. */
  private static final Map<Character, List<Lexer.Lexeme>> SYMBOLS = new HashMap<>();

  static {
    for (TokenKind kind : TokenKind.values()) {
      for (String spelling : kind.spellings()) {
        // Every word is in ASCII. To ask about other letters would load the tables of Unicode.
        if (spelling.charAt(0) < 0x80 && Names.isName(spelling)) {
          WORDS.put(spelling, kind);
          WORDS.put(spelling.toUpperCase(Locale.ROOT), kind);
          WORDS.put(capitalised(spelling), kind);
        } else {
          add(new Lexer.Lexeme(kind, spelling, spelling.length()));
        }
      }
    }
    WORDS.put("EndIf", TokenKind.FI);
    WORDS.put("EndWhile", TokenKind.DONE);
    // Text that is copied from a PDF has this ligature for "fi".
    WORDS.put("ﬁ", TokenKind.FI);
  }

  private Keywords() {}

  static TokenKind ofWord(String word) {
    return WORDS.getOrDefault(word, TokenKind.NAME);
  }

  /** Whether a variable of this name could be read as a keyword, unless it is in quotes. */
  public static boolean needsQuotes(String name) {
    TokenKind kind = ofWord(name);
    return isReserved(name)
        || kind == TokenKind.TRUE
        || kind == TokenKind.FALSE
        || kind == TokenKind.NOT
        || name.equalsIgnoreCase("read");
  }

  /**
   * Whether a procedure may have this name. A keyword may not, if we write it before a parenthesis
   * or it could be taken for the end of a block. Other dialects' words, such as {@code test}, may.
   */
  public static boolean canNameProcedure(Token name) {
    if (name.kind() != TokenKind.QUOTED_NAME && !name.canBeName()) {
      return false;
    }
    String word = name.text();
    TokenKind kind = ofWord(word);
    return switch (kind) {
      case NAME ->
          !word.equalsIgnoreCase(Word.RETURN.name()) && !word.equalsIgnoreCase(Word.ASSUME.name());
      case DIV, MOD -> true;
      case IF, READ, PRINT -> !word.equalsIgnoreCase(kind.spellings().get(0));
      default -> false;
    };
  }

  /** Whether the word ends a block, where it is not a variable. */
  public static boolean endsBlock(String word) {
    return ofWord(word).endsBlock();
  }

  static boolean isReserved(String word) {
    return RESERVED.contains(word);
  }

  static List<Lexer.Lexeme> symbolsBeginningWith(char first) {
    return SYMBOLS.getOrDefault(first, List.of());
  }

  static String capitalised(String word) {
    return Character.toUpperCase(word.charAt(0)) + word.substring(1);
  }

  private static void add(Lexer.Lexeme symbol) {
    List<Lexer.Lexeme> symbols =
        SYMBOLS.computeIfAbsent(symbol.text().charAt(0), first -> new ArrayList<>());
    int place = 0;
    while (place < symbols.size() && symbols.get(place).text().length() > symbol.text().length()) {
      place++;
    }
    symbols.add(place, symbol);
  }
}
