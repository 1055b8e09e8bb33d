package imp.frontend.lexer;

import imp.frontend.text.Names;
import imp.frontend.text.NearestWord;
import imp.frontend.text.Source;
import imp.frontend.text.SourceException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/**
 * Builds the messages of syntax errors, with a guess at what was meant where there is a good one.
 */
public final class SyntaxErrors {
  private static final List<TokenKind> STATEMENT_WORDS =
      List.of(
          TokenKind.WHILE,
          TokenKind.IF,
          TokenKind.ELSE,
          TokenKind.PRINT,
          TokenKind.READ,
          TokenKind.SKIP,
          TokenKind.DONE,
          TokenKind.END,
          TokenKind.REPEAT,
          TokenKind.UNTIL,
          TokenKind.BREAK,
          TokenKind.CONTINUE,
          TokenKind.ASSERT,
          TokenKind.BEGIN,
          TokenKind.FI,
          TokenKind.DIVERGE,
          TokenKind.INT,
          TokenKind.REQUIRES,
          TokenKind.ENSURES);

  private static final List<Word> CONTEXTUAL_STATEMENT_WORDS =
      List.of(Word.PROC, Word.GLOBAL, Word.RETURN, Word.FOR, Word.ASSUME, Word.HAVOC, Word.HALT);

  /** The words of constructs that IMP lacks, which other languages allow in an expression. */
  private static final Set<String> BEGIN_VALUES = Set.of("spawn", "fork", "try", "match", "new");

  private SyntaxErrors() {}

  static SourceException expected(Tokens tokens, TokenKind kind) {
    List<TokenKind> meant =
        kind == TokenKind.DO
            ? List.of(kind, TokenKind.AND, TokenKind.INVARIANT, TokenKind.DECREASES)
            : kind == TokenKind.THEN
                ? List.of(kind, TokenKind.AND)
                : kind == TokenKind.SEMICOLON ? STATEMENT_WORDS : List.of(kind);
    // In "t := spawn { c }", the word has been read as a variable.
    Optional<SourceException> unsupported =
        unsupported(tokens.peek())
            .or(
                () ->
                    kind == TokenKind.SEMICOLON && BEGIN_VALUES.contains(tokens.previous().text())
                        ? unsupported(tokens.previous())
                        : Optional.empty());
    return unsupported.orElseGet(
        () -> suggest(tokens.expected(tokens.vocabulary().spell(kind)), nearMiss(tokens, meant)));
  }

  /** The error for a token that begins no command. */
  public static SourceException noCommand(Tokens tokens) {
    Token first = tokens.peek();
    if (first.kind() == TokenKind.INVARIANT || first.kind() == TokenKind.DECREASES) {
      return new SourceException(
          first.at(),
          first.describe()
              + " belongs in the head of a loop: before "
              + tokens.vocabulary().spell(TokenKind.DO)
              + ", or just after "
              + tokens.vocabulary().spell(TokenKind.REPEAT));
    }
    if (first.kind() == TokenKind.NAME
        && opensArguments(tokens.second())
        && nearestProcedure(tokens, first).isPresent()) {
      return unknownProcedure(tokens, first);
    }
    Optional<SourceException> unsupported = unsupported(first);
    if (unsupported.isPresent() || !first.canBeName() || first.kind().closes()) {
      return unsupported.orElseGet(() -> noCommandHere(tokens));
    }
    Optional<String> keyword =
        tokens.second().kind().followsOperand() || tokens.second().kind() == TokenKind.COLON
            ? Optional.empty()
            : nearMiss(tokens, STATEMENT_WORDS);
    // A call such as fib(1) is more likely than a misspelling of another dialect's keyword.
    if (keyword.isPresent() && (!opensArguments(tokens.second()) || isOurs(keyword.get()))) {
      return suggest(new SourceException(first.at(), "unknown word " + first.describe()), keyword);
    }
    tokens.take();
    if (opensArguments(tokens.peek())) {
      return unknownProcedure(tokens, first);
    }
    return tokens
        .expected(tokens.vocabulary().spell(TokenKind.ASSIGN) + " after " + first.describe())
        .as(SourceException.Kind.NO_COMMAND);
  }

  private static SourceException noCommandHere(Tokens tokens) {
    SourceException error = tokens.expected("a command");
    return error.kind() == SourceException.Kind.OTHER
        ? error.as(SourceException.Kind.NO_COMMAND)
        : error;
  }

  private static boolean isOurs(String keyword) {
    TokenKind kind = Keywords.ofWord(keyword);
    return kind == TokenKind.NAME || kind.spellings().get(0).equalsIgnoreCase(keyword);
  }

  private static boolean opensArguments(Token token) {
    return token.kind() == TokenKind.OPEN && !token.startsLine();
  }

  /** The error for a call of a procedure that the file does not define. */
  public static SourceException unknownProcedure(Tokens tokens, Token name) {
    return suggest(
        new SourceException(name.at(), "there is no procedure " + name.describe()),
        nearestProcedure(tokens, name));
  }

  private static Optional<String> nearestProcedure(Tokens tokens, Token name) {
    int maxEdits = Math.max(1, name.text().length() / 3);
    return NearestWord.nearest(name.text(), tokens.vocabulary().procedures(), maxEdits);
  }

  /** The error for a closing word or bracket at the top level. */
  public static SourceException stray(Tokens tokens) {
    Token token = tokens.peek();
    if (token.kind() == TokenKind.ELSE) {
      return new SourceException(
          token.at(),
          "this " + token.describe() + " belongs to no " + tokens.vocabulary().spell(TokenKind.IF),
          List.of(
              "A branch of several commands needs brackets, a closing word, or --bodies greedy."));
    }
    return token.kind() == TokenKind.DOT
        ? tokens.expected("a command")
        : new SourceException(token.at(), "this " + token.describe() + " closes nothing");
  }

  /** The error for a block or bracket that the next token should have closed. */
  public static SourceException unclosed(Tokens tokens, Token opener, TokenKind closer) {
    Token found = tokens.peek();
    if (found.kind() == TokenKind.ERROR) {
      return tokens.expected("");
    }
    int line = new Source("", tokens.source()).locate(found.at()).line();
    return tokens.atNext(
        new SourceException(
            opener.at(),
            "this "
                + opener.describe()
                + " is never closed: expected "
                + tokens.vocabulary().spell(closer)
                + " but found "
                + found.describe()
                + (found.kind() == TokenKind.EOF ? "" : " on line " + line)));
  }

  /**
   * The error, if the token belongs to a construct that IMP lacks, such as {@code try}, or that it
   * writes in another way.
   */
  public static Optional<SourceException> unsupported(Token token) {
    String problem =
        switch (token.kind() == TokenKind.STRING ? "" : token.text().toLowerCase(Locale.ROOT)) {
          case "procedure", "function", "fun", "func", "def", "void" ->
              "a procedure is written 'proc f(a, b) ... end'";
          case "call" -> "a call is written 'f(a, b)'";
          case "array" -> "an array is made by 'a := array(n)'";
          case "foreach" -> "a 'for' loop is written 'for i := a to b do ... done'";
          case "let", "local", "newvar" -> "a local variable is written 'var x := e in ... end'";
          case "new", "malloc" -> "a cell is made by 'p := alloc()'";
          case "exit" -> "an early exit is written 'halt'";
          case "free", "dispose" -> "freeing memory is not supported";
          case "try", "catch", "throw", "raise" -> "exceptions are not supported";
          case "spawn", "join", "fork", "thread", "par", "parbegin", "cobegin", "||" ->
              "threads are not supported";
          case "switch", "case", "match" -> "case distinctions are not supported";
          case "string", "str", "char" -> "strings as values are not supported";
          case "goto" -> "jumps to labels are not supported";
          case "boolean" -> "a truth value is declared with 'bool' or 'int'";
          default -> "";
        };
    return problem.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new SourceException(token.at(), problem + " (found " + token.describe() + ")"));
  }

  private static Optional<String> nearMiss(Tokens tokens, List<TokenKind> kinds) {
    String word = tokens.peek().text();
    if (!tokens.at(TokenKind.NAME) || word.length() < 2 || tokens.atAssignment()) {
      return Optional.empty();
    }
    List<String> keywords = new ArrayList<>();
    kinds.forEach(kind -> kind.spellings().stream().filter(Names::isName).forEach(keywords::add));
    if (kinds.equals(STATEMENT_WORDS) && Word.of(tokens.peek()).isEmpty()) {
      CONTEXTUAL_STATEMENT_WORDS.forEach(keyword -> keywords.add(keyword.spelling()));
    }
    return NearestWord.nearest(word, keywords, word.length() < 6 ? 1 : 2)
        .map(tokens.vocabulary()::inCase);
  }

  private static SourceException suggest(SourceException error, Optional<String> keyword) {
    return keyword
        .map(
            meant ->
                new SourceException(error.at(), error.reason() + "; did you mean '" + meant + "'?"))
        .orElse(error);
  }
}
