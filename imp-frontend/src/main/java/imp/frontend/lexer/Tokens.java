package imp.frontend.lexer;

import imp.frontend.text.Names;
import imp.frontend.text.SourceException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Optional;

/** A cursor over the tokens of a text, with two tokens of lookahead. */
public final class Tokens {
  private final ParseInput input;
  private Token previous = Lexer.START;
  private Token next;
  private Token second;

  /** Starts at the first token. Literals of more than {@code maxBits} bits will be refused. */
  public Tokens(String text, int maxBits) {
    this(text, maxBits, Reading.PLAIN);
  }

  public Tokens(String text, int maxBits, Reading reading) {
    this(new ParseInput(text, maxBits, reading));
  }

  private Tokens(ParseInput input) {
    this.input = input;
    this.next = after(previous);
    this.second = after(next);
  }

  /** A new cursor at the first token of the same text. */
  public Tokens fromStart() {
    return new Tokens(input);
  }

  public String source() {
    return input.lexer().text();
  }

  public Vocabulary vocabulary() {
    return input.vocabulary();
  }

  public Reading reading() {
    return input.reading();
  }

  /** Whether the forms that courses add are being read. */
  public boolean hasCourseForms() {
    return input.reading() != Reading.PLAIN;
  }

  /** Whether they are, in a file that has braces and no {@code :=}. Its author may have meant C. */
  public boolean looksLikeC() {
    return hasCourseForms()
        && vocabulary().has(TokenKind.OPEN_BRACE)
        && !vocabulary().has(TokenKind.ASSIGN);
  }

  /** Whether the rest of the line is like {@code --setup}, in a file that has no such variable. */
  public boolean atOneWordComment() {
    return source().startsWith("--", next.at())
        && input.dashes().filter(dashes -> dashes.beginOneWordComment(next.at())).isPresent();
  }

  public Steps steps() {
    return new Steps(this);
  }

  /** Whether the next token is this word, and is neither being assigned nor called. */
  public boolean at(CourseWord word) {
    return hasCourseForms() && word.matches(next) && !atAssignment() && !atCall();
  }

  public boolean accept(CourseWord word) {
    boolean found = at(word);
    if (found) {
      take();
    }
    return found;
  }

  public Token previous() {
    return previous;
  }

  public Token peek() {
    return next;
  }

  /** The token after the next. */
  public Token second() {
    return second;
  }

  public Token after(Token token) {
    return input.lexer().after(token);
  }

  public boolean at(TokenKind kind) {
    return next.kind() == kind;
  }

  public Token take() {
    previous = next;
    next = second;
    second = after(next);
    return previous;
  }

  /** Takes the next token if it is this word, and is not being assigned. */
  public boolean accept(Word word) {
    boolean found = word.matches(next) && !atAssignment();
    if (found) {
      take();
    }
    return found;
  }

  /** Takes the next token if it is of this kind. */
  public boolean accept(TokenKind kind) {
    boolean found = at(kind);
    if (found) {
      take();
    }
    return found;
  }

  public Token expect(TokenKind kind) {
    if (!at(kind)) {
      throw SyntaxErrors.expected(this, kind);
    }
    return take();
  }

  /** The error for a next token that is not what the grammar needs. */
  public SourceException expected(String what) {
    return atNext(
        new SourceException(
            next.at(),
            at(TokenKind.ERROR)
                ? next.text()
                : "expected " + what + " but found " + next.describe()));
  }

  /** Marks an error that the next token has caused as unfinished, if the text ends there. */
  SourceException atNext(SourceException error) {
    return at(TokenKind.EOF) || (at(TokenKind.ERROR) && next.text().equals(Lexer.UNCLOSED_COMMENT))
        ? error.as(SourceException.Kind.UNFINISHED)
        : error;
  }

  /** Goes on from just after the token, which may lie behind or ahead. */
  public void resumeAfter(Token token) {
    previous = token;
    next = after(token);
    second = after(next);
  }

  /**
   * If a {@code #} follows the previous token on its line, that sign as not-equal and not as a
   * comment.
   */
  public Optional<Token> hashAsNotEqual() {
    return input.lexer().hashAfter(previous);
  }

  /** Passes over the rest of the line on which the last token stands. */
  public void skipLine() {
    resumeAfter(
        new Token(
            previous.kind(),
            previous.text(),
            previous.at(),
            Trivia.endOfLine(source(), previous.end()),
            previous.lineStart(),
            previous.startsLine()));
  }

  /** Whether an assignment begins at the next token, whatever word that is. */
  public boolean atAssignment() {
    boolean mayBeLonger =
        at(TokenKind.STAR)
            || at(TokenKind.OPEN)
            || second.kind() == TokenKind.COMMA
            || second.kind() == TokenKind.OPEN
            || second.kind() == TokenKind.OPEN_BRACKET;
    return atAssignmentToName() || (mayBeLonger && assignmentSignAfter(next).isPresent());
  }

  /** Whether the next token is a variable that is being assigned, alone and as a whole. */
  public boolean atAssignmentToName() {
    return isAssignmentSign(second) && atName();
  }

  /** The sign of the assignment that begins at this token, if one does. */
  public Optional<Token> assignmentSignAfter(Token first) {
    return new PlaceLookahead(this).signAfter(first);
  }

  boolean isAssignmentSign(Token token) {
    return token.kind().assigns()
        || token.kind() == TokenKind.EQ
        || (token.kind() == TokenKind.LT && source().startsWith("<-", token.at()))
        || (hasCourseForms()
            && (token.text().equals("/=")
                ? token.kind() == TokenKind.NE
                : steps().isPostfix(token)));
  }

  boolean indexesParentheses() {
    return input.indexesParentheses();
  }

  /** Whether a call of one of the file's procedures comes next. */
  public boolean atCall() {
    return isCall(next, second);
  }

  boolean isCall(Token name, Token opener) {
    return opener.kind() == TokenKind.OPEN
        && !opener.startsLine()
        && canNameProcedure(name)
        && vocabulary().procedures().contains(name.text());
  }

  /** Courses have procedures named {@code begin} and {@code end} too. */
  public boolean canNameProcedure(Token name) {
    return Keywords.canNameProcedure(name)
        || (hasCourseForms() && (name.kind() == TokenKind.BEGIN || name.kind() == TokenKind.END));
  }

  /**
   * Whether the next token can be a name, where one must stand. A string can, since Isabelle's
   * {@code ''x''} looks like one when it is copied from a PDF.
   */
  public boolean atName() {
    return next.canBeName() || (at(TokenKind.STRING) && Names.isName(next.text()));
  }

  /** Takes a name, even a reserved word such as {@code if}. */
  public String anyName() {
    if (at(TokenKind.ERROR) || !Names.isName(next.text())) {
      throw expected("a name");
    }
    return take().text();
  }

  /** Takes an integer literal with no sign. */
  public BigInteger integer() {
    if (!at(TokenKind.INTEGER)) {
      throw expected("an integer");
    }
    return digits(next.text());
  }

  /** Takes a literal with a decimal point. */
  public BigDecimal decimal() {
    int scale = next.text().length() - next.text().indexOf('.') - 1;
    return new BigDecimal(digits(next.text().replace(".", "")), scale);
  }

  private BigInteger digits(String digits) {
    Optional<BigInteger> value = input.valueOf(digits);
    if (value.isEmpty()) {
      throw SourceException.overSizeLimit(next.at(), input.maxBits());
    }
    take();
    return value.get();
  }
}
