package imp.frontend.parser;

import imp.frontend.desugar.Desugarer;
import imp.frontend.lexer.Keywords;
import imp.frontend.lexer.Token;
import imp.frontend.lexer.TokenKind;
import imp.frontend.lexer.Tokens;
import imp.frontend.lexer.Word;
import imp.frontend.surface.Block;
import imp.frontend.surface.Contract;
import imp.frontend.surface.Exp;
import imp.frontend.surface.Stmt;
import imp.frontend.text.SourceException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/** Reads the definitions of procedures, calls that are statements, and {@code return}. */
record ProcedureParser(ParseState state, BlockParser blocks) {
  Stmt definition() {
    Tokens tokens = state.tokens;
    Token keyword = tokens.take();
    if (state.nesting.depth() > 0) {
      throw Desugarer.nestedProcedure(keyword.at());
    } else if (!Keywords.canNameProcedure(tokens.peek()) || tokens.peek().startsLine()) {
      throw tokens.peek().isWord() && !tokens.peek().startsLine()
          ? new SourceException(
              tokens.peek().at(),
              tokens.peek().describe() + " is a keyword, and cannot name a procedure")
          : tokens.expected("the procedure's name on the line of " + keyword.describe());
    }
    String name = tokens.take().text();
    Set<String> taken = new HashSet<>();
    tokens.expect(TokenKind.OPEN);
    List<String> parameters = tokens.at(TokenKind.CLOSE) ? List.of() : names(taken, Token::text);
    tokens.expect(TokenKind.CLOSE);
    tokens.accept(TokenKind.SEMICOLON);
    List<String> globals = new ArrayList<>();
    while (!tokens.atCall() && tokens.accept(Word.GLOBAL)) {
      globals.addAll(names(taken, state.scope::use));
      blocks.separator();
    }
    Contract contract =
        state.scope.withinProcedure(() -> state.annotations.procedureContract(blocks::separator));
    Block body = state.scope.withinProcedure(() -> blocks.closedBody(keyword));
    blocks.close(keyword, TokenKind.END);
    state.procedures++;
    return new Stmt.Proc(name, parameters, List.copyOf(globals), contract, body, keyword.at());
  }

  /** Reads names with commas between them, of which none may be {@code taken} already. */
  private List<String> names(Set<String> taken, Function<Token, String> use) {
    List<String> names = new ArrayList<>();
    do {
      Token name = state.simple.name();
      if (!taken.add(name.text())) {
        throw new SourceException(
            name.at(), name.describe() + " is named twice in the head of this procedure");
      }
      names.add(use.apply(name));
    } while (state.tokens.accept(TokenKind.COMMA));
    return List.copyOf(names);
  }

  Stmt call() {
    int at = state.tokens.peek().at();
    if (state.expressions.operand() instanceof Exp.Call call) {
      return new Stmt.Call(call, at);
    }
    throw state.tokens.expected(state.tokens.vocabulary().spell(TokenKind.ASSIGN));
  }

  /** The values begin on the line of the keyword, as the next line may be another statement. */
  Stmt returnFrom() {
    Tokens tokens = state.tokens;
    Token keyword = tokens.take();
    if (!state.scope.inProcedure()) {
      throw new SourceException(
          keyword.at(), keyword.describe() + " is not inside a procedure; 'halt' ends the program");
    }
    boolean isBare =
        tokens.peek().startsLine()
            || tokens.at(TokenKind.SEMICOLON)
            || (blocks.atBlockEnd() && !atVariable())
            || tokens.at(TokenKind.OR)
            || (tokens.at(TokenKind.BOX) && beginsOption(tokens.second()));
    return new Stmt.Return(isBare ? List.of() : state.expressions.expressions(), keyword.at());
  }

  /** Whether the closing word that comes next is a variable, as in {@code return done[i]}. */
  private boolean atVariable() {
    Token next = state.tokens.second();
    return state.tokens.peek().canBeName()
        && !next.startsLine()
        && (next.kind().operator().isPresent()
            || next.kind() == TokenKind.OPEN_BRACKET
            || next.kind() == TokenKind.COMMA);
  }

  /** Tells the choice {@code return [] skip} from the empty array of {@code return []}. */
  private boolean beginsOption(Token token) {
    return !token.startsLine()
        && (token.kind().beginsCommand()
            || token.kind().opensGroup()
            || token.kind() == TokenKind.NAME);
  }
}
