package imp.frontend.syntax;

import imp.frontend.text.Names;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** The spellings of {@link Kind}, arranged for the lexer. */
final class Spellings {
  /** The words that every dialect reserves. Any other word can be a variable. */
  private static final Set<String> RESERVED =
      Set.of("skip", "if", "then", "else", "while", "do", "true", "false", "not", "and", "or");

  private static final Map<String, Kind> WORDS = new HashMap<>();

  /** The symbols that begin with each character, longest first. */
  private static final Map<Character, List<Symbol>> SYMBOLS = new HashMap<>();

  record Symbol(String text, Kind kind) {}

  static {
    for (Kind kind : Kind.values()) {
      for (String spelling : kind.spellings()) {
        if (Names.isName(spelling)) {
          WORDS.put(spelling, kind);
          WORDS.put(spelling.toUpperCase(Locale.ROOT), kind);
          WORDS.put(capitalised(spelling), kind);
        } else {
          add(new Symbol(spelling, kind));
        }
      }
    }
    WORDS.put("EndIf", Kind.FI);
    WORDS.put("EndWhile", Kind.DONE);
    // Typesetting joins these two letters.
    WORDS.put("ﬁ", Kind.FI);
  }

  private Spellings() {}

  static Kind ofWord(String word) {
    return WORDS.getOrDefault(word, Kind.NAME);
  }

  static boolean isReserved(String word) {
    return RESERVED.contains(word);
  }

  static List<Symbol> symbolsBeginningWith(char first) {
    return SYMBOLS.getOrDefault(first, List.of());
  }

  static String capitalised(String word) {
    return Character.toUpperCase(word.charAt(0)) + word.substring(1);
  }

  private static void add(Symbol symbol) {
    List<Symbol> rivals = new ArrayList<>(symbolsBeginningWith(symbol.text().charAt(0)));
    int place = 0;
    while (place < rivals.size() && rivals.get(place).text().length() > symbol.text().length()) {
      place++;
    }
    rivals.add(place, symbol);
    SYMBOLS.put(symbol.text().charAt(0), List.copyOf(rivals));
  }
}
