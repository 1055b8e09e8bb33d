package imp.frontend.parser;

import imp.frontend.lexer.CourseWord;
import imp.frontend.lexer.Token;
import imp.frontend.lexer.TokenKind;
import imp.frontend.lexer.Tokens;
import imp.frontend.parser.scope.Routine;
import imp.frontend.surface.Exp;
import imp.frontend.surface.Stmt;
import imp.frontend.text.SourceException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Reads the procedures of courses, and writes each as one of ours. */
record CourseProcedureParser(ParseState state, BlockParser blocks, ProcedureParser procedures) {
  /**
   * Whether the {@code proc} that comes next is not ours: it has result parameters, or no
   * parentheses.
   */
  boolean atForeignProc() {
    Tokens tokens = state.tokens;
    Token token = tokens.after(tokens.second());
    if (token.kind() != TokenKind.OPEN) {
      return CourseWord.IS.matches(token) || token.kind() == TokenKind.EQ;
    }
    do {
      token = tokens.after(token);
    } while (token.canBeName() || token.kind() == TokenKind.COMMA);
    return token.kind() == TokenKind.SEMICOLON
        || (token.kind() == TokenKind.CLOSE
            && CourseWord.IS.matches(tokens.after(token))
            && !tokens.after(tokens.after(token)).kind().assigns());
  }

  /** Reads what begins with {@code procedure}, or with such a {@code proc}. */
  void procedure(List<Stmt> into) {
    Tokens tokens = state.tokens;
    Token keyword = tokens.take();
    if (tokens.second().kind() == TokenKind.ASSIGN || tokens.second().kind() == TokenKind.COMMA) {
      throw new SourceException(
          keyword.at(),
          "procedures of the form 'procedure z := f(a):', which copy their arrays, are not supported");
    }
    Token name = procedures.name(keyword);
    if (tokens.at(TokenKind.OPEN)) {
      withResults(keyword, name, into);
    } else {
      withoutParameters(keyword, name, into);
    }
  }

  /**
   * {@code procedure p(a; r) begin c end} and {@code proc p(val a, res r) is c end} are {@code proc
   * p(a) c; return r end}.
   */
  private void withResults(Token keyword, Token name, List<Stmt> into) {
    Tokens tokens = state.tokens;
    List<Token> parameters = new ArrayList<>();
    List<Boolean> isResult = new ArrayList<>();
    Optional<Routine.Kind> kind = parametersWithModes(parameters, isResult);
    Token opener = tokens.take();
    boolean hasIs = CourseWord.IS.matches(opener);
    if (kind.isEmpty() || !(hasIs || opener.kind() == TokenKind.BEGIN)) {
      throw new SourceException(
          keyword.at(),
          "a procedure is written 'proc f(a, b) ... end', or with results 'procedure p(a; r) begin ... end'");
    }
    ProcedureParser.Opened procedure =
        procedures.open(keyword, kind.get(), name, List.copyOf(isResult));
    Set<String> values = new LinkedHashSet<>();
    Set<String> results = new LinkedHashSet<>();
    Set<String> seen = new HashSet<>();
    for (int i = 0; i < parameters.size(); i++) {
      Token parameter = parameters.get(i);
      String variable =
          seen.add(parameter.text()) ? state.scope.bind(parameter) : state.scope.use(parameter);
      if (!(isResult.get(i) ? results : values).add(variable)) {
        throw ProcedureParser.namedTwice(parameter);
      }
    }
    procedure.body().addAll(procedure.linkage().opening());
    results.stream()
        .filter(result -> !values.contains(result))
        .forEach(
            local ->
                procedure.body().add(new Stmt.Assign(local, Exp.number(0, name.at()), name.at())));
    procedures.statements(procedure, blocks::sequence);
    close(procedure, List.copyOf(values), List.copyOf(results), into);
    blocks.close(hasIs ? keyword : opener, TokenKind.END);
  }

  /**
   * Reads the parentheses of such a head, and returns the kind that they show. With no semicolon,
   * {@code val} or {@code res} they show none, and nothing says whether other names are global.
   */
  private Optional<Routine.Kind> parametersWithModes(
      List<Token> parameters, List<Boolean> isResult) {
    Tokens tokens = state.tokens;
    tokens.take();
    Optional<Routine.Kind> kind = Optional.empty();
    boolean inResults = false;
    while (!tokens.accept(TokenKind.CLOSE)) {
      if (!inResults && tokens.accept(TokenKind.SEMICOLON)) {
        kind = kind.or(() -> Optional.of(Routine.Kind.RESULTS));
        inResults = true;
        continue;
      } else if (tokens.previous().canBeName()) {
        tokens.expect(TokenKind.COMMA);
      }
      if (tokens.second().canBeName()
          && (CourseWord.VAL.matches(tokens.peek()) || CourseWord.RES.matches(tokens.peek()))) {
        inResults = CourseWord.RES.matches(tokens.take());
        kind = Optional.of(Routine.Kind.VAL_RES);
      }
      parameters.add(state.simple.name());
      isResult.add(inResults);
    }
    return kind;
  }

  /**
   * Reads Nielson's {@code proc p is c} or Isabelle's {@code PROC p = c}, which take no closing
   * word.
   */
  private void withoutParameters(Token keyword, Token name, List<Stmt> into) {
    Tokens tokens = state.tokens;
    boolean isIsabelles = tokens.at(TokenKind.EQ);
    if (!isIsabelles && !CourseWord.IS.matches(tokens.peek())) {
      throw tokens.expected("'(' or 'is'");
    }
    tokens.take();
    Token first = tokens.peek();
    boolean isClosed = !isIsabelles && blocks.atClosedBody(false, false);
    ProcedureParser.Opened procedure =
        procedures.open(keyword, Routine.Kind.COMMAND, name, List.of());
    procedures.statements(
        procedure,
        isClosed ? blocks::sequence : isIsabelles ? this::upToBinder : blocks::statementOrChoice);
    close(procedure, procedure.linkage().carried(), procedure.linkage().carried(), into);
    if (isClosed) {
      blocks.close(keyword, TokenKind.END);
    } else if (!isIsabelles && !first.kind().opensGroup()) {
      blocks.checkEndOfOpenBody(keyword, first);
    }
  }

  private void upToBinder(List<Stmt> body) {
    Tokens tokens = state.tokens;
    String binder = tokens.vocabulary().courses().binderSeparator();
    do {
      blocks.statementOrChoice(body);
    } while (!tokens.peek().text().equals(binder) && tokens.accept(TokenKind.SEMICOLON));
  }

  /**
   * Ends the body with a {@code return} of the results. No declaration of the body can hide them
   * there.
   */
  private void close(
      ProcedureParser.Opened procedure,
      List<String> parameters,
      List<String> results,
      List<Stmt> into) {
    int at = state.tokens.previous().at();
    if (!results.isEmpty()) {
      procedure
          .body()
          .add(
              new Stmt.Return(
                  results.stream().<Exp>map(result -> new Exp.Var(result, at)).toList(), at));
    }
    procedures.close(procedure, parameters, procedure.linkage().globals(), into);
  }

  /** Whether {@code function f(}, {@code def int f(} or {@code int f(} comes next. */
  boolean atFunction() {
    Tokens tokens = state.tokens;
    Token token = CourseWord.DEF.matches(tokens.peek()) ? tokens.second() : tokens.peek();
    if (!CourseWord.FUNCTION.matches(token)
        && !CourseWord.VOID.matches(token)
        && !CourseWord.isType(token)) {
      return false;
    }
    do {
      token = tokens.after(token);
    } while (token.kind() == TokenKind.BOX);
    Token opener = tokens.after(token);
    return token.canBeName() && opener.kind() == TokenKind.OPEN && !opener.startsLine();
  }

  /** A function is a procedure that has every name it does not declare as {@code global}. */
  void function(List<Stmt> into) {
    Tokens tokens = state.tokens;
    Token keyword = tokens.take();
    if (CourseWord.DEF.matches(keyword)) {
      tokens.take();
    }
    takeBoxes();
    Token name = procedures.name(keyword);
    List<Token> parameters = typedParameters();
    if (CourseWord.MAIN.matches(name) && !tokens.vocabulary().courses().callsMain()) {
      new WrapperParser(state, blocks).main(name, parameters, this::functionBody);
      return;
    }
    ProcedureParser.Opened procedure =
        procedures.open(
            keyword, Routine.Kind.FUNCTION, name, Collections.nCopies(parameters.size(), false));
    List<String> names = parameters.stream().map(state.scope::bind).toList();
    Token opener = tokens.peek();
    procedures.statements(procedure, this::functionBody);
    procedures.close(procedure, names, procedure.linkage().globals(), into);
    new WrapperParser(state, blocks).closeBody(opener);
  }

  /**
   * Reads <code>{ c</code> or {@code = c}. The closing brace or full stop is left for the caller.
   */
  private void functionBody(List<Stmt> body) {
    Tokens tokens = state.tokens;
    if (!tokens.at(TokenKind.OPEN_BRACE) && !tokens.at(TokenKind.EQ)) {
      throw state.annotations.atProcedureClause()
          ? state.annotations.misplacedContract()
          : tokens.expected("'{' or '=' before the function's body");
    }
    blocks.contents(tokens.take(), body);
  }

  private List<Token> typedParameters() {
    Tokens tokens = state.tokens;
    tokens.expect(TokenKind.OPEN);
    List<Token> parameters = new ArrayList<>();
    if (CourseWord.VOID.matches(tokens.peek()) && tokens.second().kind() == TokenKind.CLOSE) {
      tokens.take();
    } else if (!tokens.at(TokenKind.CLOSE)) {
      do {
        if (tokens.second().kind() == TokenKind.STAR) {
          throw new SourceException(
              tokens.second().at(), "pointers as parameters are not supported; pass an array");
        }
        // Pascal's "var" passes by reference, and so is no type here.
        if (CourseWord.isType(tokens.peek())
            && !tokens.peek().text().equalsIgnoreCase("var")
            && (tokens.second().canBeName() || tokens.second().kind() == TokenKind.BOX)) {
          tokens.take();
          takeBoxes();
        }
        parameters.add(state.simple.name());
        takeBoxes();
      } while (tokens.accept(TokenKind.COMMA));
    }
    tokens.expect(TokenKind.CLOSE);
    return parameters;
  }

  private void takeBoxes() {
    new DeclarationParser(state, blocks).takeBoxes();
  }
}
