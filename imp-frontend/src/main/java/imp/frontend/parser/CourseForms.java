package imp.frontend.parser;

import imp.frontend.lexer.CourseWord;
import imp.frontend.lexer.Token;
import imp.frontend.lexer.TokenKind;
import imp.frontend.lexer.Tokens;
import imp.frontend.lexer.Word;
import imp.frontend.surface.Exp;
import imp.frontend.surface.Stmt;
import java.util.List;
import java.util.Optional;

/** The table of the statements that courses add, by their first word. */
final class CourseForms {
  private final ParseState state;
  private final Tokens tokens;
  private final WrapperParser wrappers;
  private final DeclarationParser declarations;
  private final CourseProcedureParser procedures;

  CourseForms(ParseState state, BlockParser blocks) {
    this.state = state;
    this.tokens = state.tokens;
    this.wrappers = new WrapperParser(state, blocks);
    this.declarations = new DeclarationParser(state, blocks);
    this.procedures = new CourseProcedureParser(state, blocks, new ProcedureParser(state, blocks));
  }

  /** Whether one of them could begin at the next token. */
  static boolean mayBegin(Tokens tokens) {
    return tokens.hasCourseForms()
        && (CourseWord.of(tokens.peek()).isPresent() || tokens.steps().atPrefix());
  }

  /** Reads one, and returns whether there was one. The next statement is no assignment. */
  boolean accept(List<Stmt> into) {
    if (tokens.steps().atPrefix() && !tokens.atOneWordComment()) {
      into.add(state.assignments.prefixStep());
    } else if (procedures.atFunction()) {
      procedures.function(into);
    } else if (Word.PROC.matches(tokens.peek()) && procedures.atForeignProc()) {
      procedures.procedure(into);
    } else {
      Optional<Runnable> rule = CourseWord.of(tokens.peek()).flatMap(word -> ruleFor(word, into));
      rule.ifPresent(Runnable::run);
      return rule.isPresent();
    }
    return true;
  }

  private Optional<Runnable> ruleFor(CourseWord word, List<Stmt> into) {
    Token next = tokens.second();
    boolean nameFollows = next.canBeName() && !next.startsLine();
    return switch (word) {
      case PROGRAM -> when(true, () -> wrappers.program(into));
      case MAIN -> when(next.kind() == TokenKind.OPEN_BRACE, wrappers::mainBlock);
      case DEF -> when(CourseWord.MAIN.matches(next), () -> wrappers.withInputAndOutput(into));
      case PROCEDURE -> when(nameFollows, () -> procedures.procedure(into));
      case CALL -> when(nameFollows, () -> into.add(call()));
      case BOOL, ARRAY ->
          when(nameFollows || next.kind() == TokenKind.BOX, () -> declarations.read(into));
      case LET -> when(nameFollows, () -> into.add(declarations.let()));
      case PUTCHAR -> when(next.kind() == TokenKind.OPEN, () -> into.add(putChar()));
      case ABORT -> when(true, () -> into.add(new Stmt.Halt(tokens.take().at())));
      case WITH, AS, IS, VAL, RES, FUNCTION, VOID, MALLOC, UPTO, PRE, POST, INV -> Optional.empty();
    };
  }

  private static Optional<Runnable> when(boolean applies, Runnable rule) {
    return applies ? Optional.of(rule) : Optional.empty();
  }

  private Stmt call() {
    tokens.take();
    return new CallParser(state).call();
  }

  private Stmt putChar() {
    int at = tokens.take().at();
    tokens.take();
    Exp code = state.expressions.expression();
    tokens.expect(TokenKind.CLOSE);
    return new Stmt.PutChar(code, at);
  }
}
