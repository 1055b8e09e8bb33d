package imp.frontend.parser;

import imp.frontend.core.Lists;
import imp.frontend.desugar.Desugarer;
import imp.frontend.lexer.Token;
import imp.frontend.lexer.TokenKind;
import imp.frontend.lexer.Tokens;
import imp.frontend.lexer.Word;
import imp.frontend.parser.scope.Linkage;
import imp.frontend.parser.scope.Routine;
import imp.frontend.surface.Block;
import imp.frontend.surface.Contract;
import imp.frontend.surface.Exp;
import imp.frontend.surface.Stmt;
import imp.frontend.text.SourceException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Reads the definitions of procedures in our syntax, {@code return}, and what all definitions
 * share.
 */
record ProcedureParser(ParseState state, BlockParser blocks) {
  /** A procedure that has been entered. Its statements go into {@code block}. */
  record Opened(Token keyword, Linkage linkage, BlockParser.Entered block) {
    List<Stmt> body() {
      return block.statements();
    }
  }

  void definition(List<Stmt> into) {
    Tokens tokens = state.tokens;
    Token keyword = tokens.take();
    if (state.scope.routine() != Routine.Kind.TOP_LEVEL
        || (state.nesting.depth() > 0 && !(tokens.hasCourseForms() && state.scope.inBrackets()))) {
      throw Desugarer.nestedProcedure(keyword.at());
    }
    Token name = name(keyword);
    Set<String> taken = new HashSet<>();
    tokens.expect(TokenKind.OPEN);
    List<Token> parameterNames = tokens.at(TokenKind.CLOSE) ? List.of() : names(taken);
    tokens.expect(TokenKind.CLOSE);
    tokens.accept(TokenKind.SEMICOLON);
    Opened procedure =
        open(keyword, Routine.Kind.PROC, name, Collections.nCopies(parameterNames.size(), false));
    List<String> parameters = Lists.map(parameterNames, state.scope::parameter);
    List<String> globals = new ArrayList<>();
    while (!tokens.atCall() && tokens.accept(Word.GLOBAL)) {
      names(taken).forEach(global -> globals.add(state.scope.global(global)));
      blocks.separator();
    }
    Contract contract = state.annotations.procedureContract(blocks::separator);
    statements(procedure, blocks::sequence);
    close(procedure, parameters, globals, contract, into);
    blocks.close(keyword, TokenKind.END);
  }

  /** Takes the name in the head of a procedure. */
  Token name(Token keyword) {
    Tokens tokens = state.tokens;
    if (!tokens.canNameProcedure(tokens.peek()) || tokens.peek().startsLine()) {
      throw tokens.peek().isWord() && !tokens.peek().startsLine()
          ? new SourceException(
              tokens.peek().at(),
              tokens.peek().describe() + " is a keyword, and cannot name a procedure")
          : tokens.expected("the procedure's name on the line of " + keyword.describe());
    }
    return tokens.take();
  }

  Opened open(Token keyword, Routine.Kind kind, Token name, List<Boolean> isResult) {
    BlockParser.Entered block = new BlockParser.Entered(new ArrayList<>(), state.nesting.depth());
    state.nesting.enter(keyword.at());
    return new Opened(keyword, state.scope.openProcedure(kind, name, isResult), block);
  }

  /** Has {@code reader} add statements to the body, outside any loop. */
  void statements(Opened procedure, Consumer<List<Stmt>> reader) {
    state.loops.within(
        Optional.empty(),
        () -> {
          reader.accept(procedure.body());
          return procedure;
        });
  }

  /** Leaves the procedure, and adds its definition to the top level. */
  void close(Opened procedure, List<String> parameters, List<String> globals, List<Stmt> into) {
    close(procedure, parameters, globals, Contract.NONE, into);
  }

  private void close(
      Opened procedure,
      List<String> parameters,
      List<String> globals,
      Contract contract,
      List<Stmt> into) {
    blocks.leave(procedure.block());
    int at = procedure.keyword().at();
    Block body = Block.of(procedure.body(), at, state.tokens.peek().at());
    Stmt definition =
        new Stmt.Proc(
            procedure.linkage().name(),
            List.copyOf(parameters),
            List.copyOf(globals),
            contract,
            body,
            at);
    if (state.nesting.depth() == 0) {
      state.procedures++;
      into.add(definition);
    } else {
      state.lifted.add(definition);
    }
  }

  /** Reads names with commas between them, of which none may be {@code taken} already. */
  private List<Token> names(Set<String> taken) {
    List<Token> names = new ArrayList<>();
    do {
      Token name = state.simple.name();
      if (!taken.add(name.text())) {
        throw namedTwice(name);
      }
      names.add(name);
    } while (state.tokens.accept(TokenKind.COMMA));
    return List.copyOf(names);
  }

  static SourceException namedTwice(Token name) {
    return new SourceException(
        name.at(), name.describe() + " is named twice in the head of this procedure");
  }

  /** The values begin on the line of the keyword, as the next line may be another statement. */
  Stmt returnFrom() {
    Tokens tokens = state.tokens;
    Token keyword = tokens.take();
    boolean atTopLevel = state.scope.routine() == Routine.Kind.TOP_LEVEL;
    if (atTopLevel && !state.inMain) {
      throw new SourceException(
          keyword.at(), keyword.describe() + " is not inside a procedure; 'halt' ends the program");
    } else if (!atTopLevel && !state.scope.routine().hasReturn()) {
      throw new SourceException(
          keyword.at(), "a procedure of this form has no " + keyword.describe());
    }
    boolean isBare =
        tokens.peek().startsLine()
            || tokens.at(TokenKind.SEMICOLON)
            || (blocks.atBlockEnd() && !atVariable())
            || tokens.at(TokenKind.OR)
            || (tokens.at(TokenKind.BOX) && beginsOption(tokens.second()));
    List<Exp> values = isBare ? List.of() : state.expressions.expressions();
    if (atTopLevel) {
      return haltAfter(values, keyword.at());
    } else if (!isBare) {
      state.scope.noteReturnOfValue();
    }
    return new Stmt.Return(values, keyword.at());
  }

  /** A {@code return} from {@code main} ends the program. Its value is evaluated, and dropped. */
  private static Stmt haltAfter(List<Exp> values, int at) {
    Stmt halt = new Stmt.Halt(at);
    if (values.size() > 1) {
      throw new SourceException(at, "'main' has at most one result");
    }
    return values.isEmpty() || values.get(0) instanceof Exp.Num || values.get(0) instanceof Exp.Var
        ? halt
        : new Stmt.Local("result", values.get(0), Block.of(halt), at);
  }

  /** Whether the closing word that comes next is a variable, as in {@code return done[i]}. */
  private boolean atVariable() {
    Token next = state.tokens.second();
    return state.tokens.peek().canBeName()
        && !next.startsLine()
        && (next.kind().followsOperand()
            || (next.kind() == TokenKind.SEMICOLON
                && state.scope.routine() == Routine.Kind.FUNCTION
                && state.scope.isBound(state.tokens.peek().text()))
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
