package imp.frontend.syntax;

import imp.frontend.text.Names;
import imp.frontend.text.Source;
import imp.frontend.text.SourceException;
import imp.frontend.text.Spelling;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Words the syntax errors, with a guess at what was meant where there is a good one. */
final class Hints {
  private static final List<Kind> STATEMENT_WORDS =
      List.of(
          Kind.WHILE,
          Kind.IF,
          Kind.ELSE,
          Kind.PRINT,
          Kind.READ,
          Kind.SKIP,
          Kind.DONE,
          Kind.END,
          Kind.REPEAT,
          Kind.UNTIL,
          Kind.BREAK,
          Kind.CONTINUE,
          Kind.ASSERT,
          Kind.BEGIN,
          Kind.FI,
          Kind.DIVERGE,
          Kind.INT,
          Kind.REQUIRES,
          Kind.ENSURES);

  private Hints() {}

  static SourceException expected(Tokens tokens, Kind kind) {
    List<Kind> meant =
        kind == Kind.DO
            ? List.of(kind, Kind.AND, Kind.INVARIANT, Kind.DECREASES)
            : kind == Kind.THEN
                ? List.of(kind, Kind.AND)
                : kind == Kind.SEMICOLON ? STATEMENT_WORDS : List.of(kind);
    Optional<SourceException> lacking = lacking(tokens.peek());
    return lacking.orElseGet(
        () -> suggest(tokens.expected(tokens.vocabulary().spell(kind)), nearMiss(tokens, meant)));
  }

  /** The error for a token that begins no command. */
  static SourceException noCommand(Tokens tokens) {
    Token first = tokens.peek();
    if (first.kind() == Kind.INVARIANT || first.kind() == Kind.DECREASES) {
      return new SourceException(
          first.at(),
          first.describe()
              + " belongs in the head of a loop: before "
              + tokens.vocabulary().spell(Kind.DO)
              + ", or just after "
              + tokens.vocabulary().spell(Kind.REPEAT));
    }
    Optional<SourceException> lacking = lacking(first);
    if (lacking.isPresent() || !first.canBeName() || first.kind().closes()) {
      return lacking.orElseGet(() -> tokens.expected("a command"));
    }
    Optional<String> keyword =
        tokens.second().kind().followsOperand() || tokens.second().kind() == Kind.COLON
            ? Optional.empty()
            : nearMiss(tokens, STATEMENT_WORDS);
    if (keyword.isPresent()) {
      return suggest(new SourceException(first.at(), "unknown word " + first.describe()), keyword);
    }
    tokens.take();
    return afterName(tokens)
        .orElseGet(
            () ->
                tokens.expected(
                    tokens.vocabulary().spell(Kind.ASSIGN) + " after " + first.describe()));
  }

  /** The error, if the name just taken is called or indexed. */
  static Optional<SourceException> afterName(Tokens tokens) {
    Token name = tokens.previous();
    if (tokens.peek().startsLine() || !(tokens.at(Kind.OPEN) || tokens.at(Kind.OPEN_BRACKET))) {
      return Optional.empty();
    }
    return Optional.of(
        new SourceException(
            name.at(),
            tokens.at(Kind.OPEN)
                ? "procedures are not supported, so " + name.describe() + " cannot be called"
                : "arrays are not supported, so " + name.describe() + " cannot be indexed"));
  }

  /** The error for a closing word or bracket at the top level. */
  static SourceException stray(Tokens tokens) {
    Token token = tokens.peek();
    if (token.kind() == Kind.ELSE) {
      return new SourceException(
          token.at(),
          "this " + token.describe() + " belongs to no " + tokens.vocabulary().spell(Kind.IF),
          List.of(
              "A branch of several commands needs brackets, a closing word, or --bodies greedy."));
    }
    return token.kind() == Kind.DOT
        ? tokens.expected("a command")
        : new SourceException(token.at(), "this " + token.describe() + " closes nothing");
  }

  /** The error for a block or bracket that the next token should have closed. */
  static SourceException unclosed(Tokens tokens, Token opener, Kind closer) {
    Token found = tokens.peek();
    if (found.kind() == Kind.ERROR) {
      return tokens.expected("");
    }
    int line = new Source("", tokens.source()).locate(found.at()).line();
    return new SourceException(
        opener.at(),
        "this "
            + opener.describe()
            + " is never closed: expected "
            + tokens.vocabulary().spell(closer)
            + " but found "
            + found.describe()
            + (found.kind() == Kind.EOF ? "" : " on line " + line));
  }

  /** The error, if the token belongs to a construct of some larger language. */
  static Optional<SourceException> lacking(Token token) {
    String construct =
        switch (token.kind() == Kind.STRING ? "" : token.text().toLowerCase(Locale.ROOT)) {
          case "procedure", "proc", "function", "fun", "func", "def", "void", "call", "return" ->
              "procedures are";
          case "try", "catch", "throw", "raise" -> "exceptions are";
          case "spawn", "join", "fork", "thread", "par", "parbegin", "cobegin", "||" ->
              "threads are";
          case "array", "[" -> "arrays are";
          case "for", "foreach" -> "'for' loops are";
          case "let", "local", "newvar", "in" -> "local variables are";
          case "new", "alloc", "malloc", "free", "dispose" -> "pointers are";
          case "switch", "case", "match" -> "case distinctions are";
          case "goto" -> "jumps to labels are";
          case "bool", "boolean" -> "boolean variables are";
          case "halt", "abort", "exit" -> "early exits are";
          default -> "";
        };
    return construct.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new SourceException(
                token.at(), construct + " not supported (found " + token.describe() + ")"));
  }

  private static Optional<String> nearMiss(Tokens tokens, List<Kind> kinds) {
    String word = tokens.peek().text();
    if (!tokens.at(Kind.NAME) || word.length() < 2 || tokens.atAssignment()) {
      return Optional.empty();
    }
    List<String> keywords =
        kinds.stream().flatMap(kind -> kind.spellings().stream()).filter(Names::isName).toList();
    return Spelling.nearest(word, keywords, word.length() < 6 ? 1 : 2)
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
