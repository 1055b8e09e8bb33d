package imp.frontend.lexer;

import java.util.EnumSet;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;

/** What the parser must know of a whole file before it reads the forms that courses add. */
public final class CourseVocabulary {
  private final Set<String> names = new HashSet<>();
  private final Set<CourseWord> words = EnumSet.noneOf(CourseWord.class);
  private boolean followsType;
  private int mentionsOfMain;
  private boolean hasSingleSemicolon;
  private Optional<String> afterFirstVar = Optional.empty();

  /** Notes the next token of the file. Returns whether it is the name in a procedure's head. */
  boolean note(Token before, Token token, Token next) {
    if (token.canBeName()) {
      names.add(token.text());
      CourseWord.of(token).filter(word -> !next.kind().assigns()).ifPresent(words::add);
    }
    hasSingleSemicolon |= token.kind() == TokenKind.SEMICOLON && token.text().equals(";");
    if (afterFirstVar.isEmpty()
        && before.text().equals("VAR")
        && next.kind() == TokenKind.SEMICOLON) {
      afterFirstVar = Optional.of(next.text());
    }
    boolean isApplied = token.canBeName() && next.kind() == TokenKind.OPEN && !next.startsLine();
    mentionsOfMain += isApplied && CourseWord.MAIN.matches(token) ? 1 : 0;
    boolean isIntroduced =
        followsType || CourseWord.PROCEDURE.matches(before) || CourseWord.FUNCTION.matches(before);
    followsType =
        CourseWord.isType(token)
            || CourseWord.VOID.matches(token)
            || (followsType && token.kind() == TokenKind.BOX);
    return isApplied && isIntroduced && !token.startsLine();
  }

  /** Whether the file has this word, other than just before {@code :=}. */
  public boolean has(CourseWord word) {
    return words.contains(word);
  }

  /** Whether {@code main} is called, as well as defined. */
  public boolean callsMain() {
    return mentionsOfMain > 1;
  }

  /**
   * What ends the body in Isabelle's <code>{PROC p = c; c}</code>. Its versions have swapped {@code
   * ;} and {@code ;;}, and use the same one after a {@code VAR}.
   */
  public String binderSeparator() {
    return afterFirstVar.orElse(hasSingleSemicolon ? ";" : ";;");
  }

  /** This name, with as many underscores after it as make it differ from all in the file. */
  public String fresh(String name) {
    String fresh = name;
    while (names.contains(fresh)) {
      fresh += "_";
    }
    return fresh;
  }
}
