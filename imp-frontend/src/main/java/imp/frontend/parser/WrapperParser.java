package imp.frontend.parser;

import imp.frontend.core.Type;
import imp.frontend.lexer.CourseWord;
import imp.frontend.lexer.Token;
import imp.frontend.lexer.TokenKind;
import imp.frontend.lexer.Tokens;
import imp.frontend.parser.scope.Scope;
import imp.frontend.surface.Exp;
import imp.frontend.surface.Stmt;
import imp.frontend.text.SafeText;
import imp.frontend.text.SourceException;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Reads what courses put round a whole program. The body becomes the top level. */
record WrapperParser(ParseState state, BlockParser blocks) {
  /** {@code program p pre b post b is c end}, or {@code program c end}. */
  void program(List<Stmt> into) {
    Tokens tokens = state.tokens;
    Token keyword = tokens.take();
    claim(keyword);
    Token next = tokens.second();
    boolean headFollows =
        Stream.of(CourseWord.IS, CourseWord.PRE, CourseWord.POST)
            .anyMatch(word -> word.matches(next));
    boolean isAlone =
        !tokens.peek().startsLine()
            && next.startsLine()
            && tokens.at(TokenKind.NAME)
            && !tokens.at(CourseWord.IS);
    if (tokens.peek().canBeName() && (headFollows || isAlone) && !tokens.at(CourseWord.IS)) {
      tokens.take();
    }
    while (!tokens.at(TokenKind.OPEN_BRACE)
        && !tokens.atAssignment()
        && state.annotations.acceptContract(true, true)) {
      tokens.accept(TokenKind.SEMICOLON);
    }
    if (CourseWord.IS.matches(tokens.peek()) && !tokens.atAssignmentToName()) {
      tokens.take();
    }
    blocks.sequence(into);
    blocks.close(keyword, TokenKind.END);
  }

  /** {@code def main with input a output b as c}. Both are ordinary variables. */
  void withInputAndOutput(List<Stmt> into) {
    Tokens tokens = state.tokens;
    claim(tokens.take());
    tokens.take();
    expect(CourseWord.WITH);
    tokens.expect(TokenKind.READ);
    state.scope.use(state.simple.name());
    tokens.expect(TokenKind.PRINT);
    state.scope.use(state.simple.name());
    expect(CourseWord.AS);
    blocks.sequence(into);
  }

  private void expect(CourseWord word) {
    if (!word.matches(state.tokens.peek())) {
      throw state.tokens.expected(SafeText.quoted(word.name().toLowerCase(Locale.ROOT)));
    }
    state.tokens.take();
  }

  /** <code>main { c }</code>. */
  void mainBlock() {
    main(state.tokens.take(), List.of(), body -> blocks.contents(state.tokens.take(), body));
  }

  /**
   * Has {@code reader} read the opener and the body of {@code main}, which is a block of the top
   * level.
   */
  void main(Token name, List<Token> parameters, Consumer<List<Stmt>> reader) {
    claim(name);
    Token opener = state.tokens.peek();
    BlockParser.Entered block = blocks.enter(state.main, opener.at(), true);
    for (Token parameter : parameters) {
      if (state.scope.declare(parameter, Type.INT, false).home() != Scope.Home.STATE) {
        state.refuse(
            parameter.at(),
            "the parameter "
                + parameter.describe()
                + " is an input, so it cannot share its name with a global variable");
      }
    }
    state.inMain = true;
    reader.accept(state.main);
    state.inMain = false;
    blocks.leave(block);
    closeBody(opener);
  }

  /** Takes the brace or the full stop that ends the body of a function. */
  void closeBody(Token opener) {
    blocks.close(opener, opener.kind() == TokenKind.EQ ? TokenKind.DOT : TokenKind.CLOSE_BRACE);
  }

  /**
   * A {@code main} that is called is an ordinary function. Unless the top level calls it, that now
   * does.
   */
  static void runMain(ParseState state) {
    state
        .scope
        .uncalledMain()
        .ifPresent(
            main ->
                state.main.add(
                    new Stmt.Call(new Exp.Call(main.text(), List.of(), main.at()), main.at())));
  }

  private void claim(Token keyword) {
    if (state.isWrapped || state.nesting.depth() > 0) {
      throw new SourceException(
          keyword.at(),
          keyword.describe()
              + " holds the whole program, so it stands only once, at the top level");
    }
    state.isWrapped = true;
  }
}
