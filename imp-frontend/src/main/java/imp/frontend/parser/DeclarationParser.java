package imp.frontend.parser;

import imp.frontend.core.Type;
import imp.frontend.lexer.CourseWord;
import imp.frontend.lexer.Token;
import imp.frontend.lexer.TokenKind;
import imp.frontend.lexer.Tokens;
import imp.frontend.lexer.Word;
import imp.frontend.parser.scope.Routine;
import imp.frontend.parser.scope.Scope;
import imp.frontend.surface.Block;
import imp.frontend.surface.Exp;
import imp.frontend.surface.Stmt;
import imp.frontend.text.SourceException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Reads declarations, and the local blocks that begin with {@code var} or {@code let}. */
record DeclarationParser(ParseState state, BlockParser blocks) {
  /**
   * One name of a declaration.
   *
   * @param value its first value, which for {@code a[3]} is a new array
   */
  private record Declarator(Token name, Optional<Exp> value, boolean isArray) {}

  /**
   * Reads {@code int x, y = e}, which adds a statement for each value, or {@code var x := e in c
   * end}.
   */
  void read(List<Stmt> into) {
    Tokens tokens = state.tokens;
    Token keyword = tokens.take();
    if (tokens.at(TokenKind.SEMICOLON)) {
      return;
    }
    boolean isArray = takeBoxes() || CourseWord.ARRAY.matches(keyword);
    Declarator first = declarator(isArray);
    if (keyword.text().equalsIgnoreCase("var")
        && first.value().isPresent()
        && tokens.accept(Word.IN)) {
      into.add(localBlock(keyword, first.name(), first.value().get(), true));
      return;
    }
    declare(keyword, first, into);
    while (tokens.accept(TokenKind.COMMA)) {
      declare(keyword, declarator(isArray), into);
    }
  }

  /** Reads a type and one name, where a comma would end the declaration. */
  void readOne(List<Stmt> into) {
    declare(state.tokens.take(), declarator(false), into);
  }

  /** Takes the {@code [][]} of a type, and returns whether there was any. */
  boolean takeBoxes() {
    boolean found = false;
    while (state.tokens.hasCourseForms()
        && !state.tokens.peek().startsLine()
        && state.tokens.accept(TokenKind.BOX)) {
      found = true;
    }
    return found;
  }

  private Declarator declarator(boolean hasArrayType) {
    Tokens tokens = state.tokens;
    if (tokens.second().kind() == TokenKind.OPEN && !tokens.second().startsLine()) {
      throw new SourceException(
          tokens.peek().at(), "a procedure is written 'proc f(a, b) ... end'");
    }
    Token name = tokens.hasCourseForms() && tokens.atName() ? tokens.take() : state.simple.name();
    boolean isArray = (tokens.peek().at() == name.end() && takeBoxes()) || hasArrayType;
    List<Exp> sizes = new ArrayList<>();
    int at = tokens.peek().at();
    while (!tokens.peek().startsLine() && tokens.accept(TokenKind.OPEN_BRACKET)) {
      sizes.add(state.expressions.expression());
      tokens.expect(TokenKind.CLOSE_BRACKET);
    }
    Optional<Exp> value =
        tokens.at(TokenKind.ASSIGN) || tokens.at(TokenKind.EQ)
            ? Optional.of(state.assignments.valueAfterSign(state.expressions::initialiser))
            : Optional.empty();
    if (sizes.isEmpty()) {
      return new Declarator(name, value, isArray);
    }
    return new Declarator(
        name,
        Optional.of(
            value
                .map(given -> filled(given, sizes))
                .orElseGet(() -> state.expressions.tables().make(sizes, at))),
        true);
  }

  /** Checks the elements of {@code int a[2] = {1, 2}} against the sizes. */
  private static Exp filled(Exp value, List<Exp> sizes) {
    if (sizes.isEmpty()) {
      return value;
    } else if (value instanceof Exp.ArrayLiteral literal
        && sizes.get(0) instanceof Exp.Num size
        && size.value().equals(BigInteger.valueOf(literal.elements().size()))) {
      literal.elements().forEach(element -> filled(element, sizes.subList(1, sizes.size())));
      return value;
    }
    throw new SourceException(
        value.at(),
        "an array with a size and a value needs exactly that many elements; leave out one of the two");
  }

  private void declare(Token keyword, Declarator declarator, List<Stmt> into) {
    Token name = declarator.name();
    if (state.scope.routine() == Routine.Kind.PROC && state.scope.atTopOfProcedure()) {
      throw new SourceException(
          keyword.at(),
          "a procedure's variables are local without a declaration; assign "
              + name.describe()
              + ", or write 'var x := e in ... end'");
    }
    Type type = keyword.kind() == TokenKind.REAL ? Type.REAL : Type.INT;
    Scope.Declared declared = state.scope.declare(name, type, declarator.isArray());
    int at = name.at();
    Exp value =
        declarator
            .value()
            .orElse(type == Type.INT ? Exp.number(0, at) : new Exp.Real(BigDecimal.ZERO, at));
    if (declared.home() == Scope.Home.BLOCK) {
      Stmt.Assign initial = new Stmt.Assign(declared.spelling(), value, at);
      state.nesting.enter(at);
      state.scope.initialise(initial);
      into.add(initial);
    } else if (declarator.value().isPresent()
        || declared.home() == Scope.Home.PROCEDURE
        || state.loops.isInLoop()) {
      // A variable of the state may be an input, so only a loop sets it to zero.
      into.add(state.assignments.assign(declared.spelling(), value, at));
    }
  }

  /** Reads {@code let x := e in c end}, or {@code let x = e in c}, whose body is open. */
  Stmt let() {
    Tokens tokens = state.tokens;
    Token keyword = tokens.take();
    Token name = state.simple.name();
    boolean hasClosingWord = tokens.at(TokenKind.ASSIGN);
    if (!hasClosingWord && !tokens.at(TokenKind.EQ)) {
      throw tokens.expected("':=' or '='");
    }
    Exp value = state.assignments.valueAfterSign(state.expressions::expression);
    if (!tokens.accept(Word.IN)) {
      throw tokens.expected("'in'");
    }
    return localBlock(keyword, name, value, blocks.atClosedBody(true, hasClosingWord));
  }

  private Stmt localBlock(Token keyword, Token name, Exp value, boolean isClosed) {
    Token first = state.tokens.peek();
    boolean isInDoubt =
        !isClosed && state.openBodies == OpenBodies.CHECKED && !first.kind().opensGroup();
    state.scope.open(keyword.at(), false);
    String variable = isInDoubt ? state.scope.bindOpenLet(name) : state.scope.bind(name);
    Block body = isClosed ? blocks.closedBody(keyword) : blocks.openBody(keyword, keyword);
    state.scope.close(List.of());
    if (isClosed) {
      blocks.close(keyword, TokenKind.END);
    } else if (isInDoubt
        && state.indentation.linesUp(first, keyword)
        && !blocks.tokenAfterSeparators().kind().endsBlock()) {
      state.refuse(
          keyword.at(),
          "this "
              + keyword.describe()
              + " covers one command, but is laid out as if it covered the rest; put its body in brackets, or choose with --bodies single|greedy");
    }
    return new Stmt.Local(variable, value, body, keyword.at());
  }
}
