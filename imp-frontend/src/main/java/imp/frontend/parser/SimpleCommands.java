package imp.frontend.parser;

import imp.frontend.core.Aexp;
import imp.frontend.core.Com;
import imp.frontend.core.Operator;
import imp.frontend.core.Type;
import imp.frontend.lexer.SyntaxErrors;
import imp.frontend.lexer.Token;
import imp.frontend.lexer.TokenKind;
import imp.frontend.lexer.Tokens;
import imp.frontend.text.SourceException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;

/** Reads the commands that have no commands inside them, and declarations. */
record SimpleCommands(Tokens tokens, ExpressionParser expressions, Scope scope) {
  /** Adds what the next statement stands for, which may be several commands or none. */
  void read(List<Com> into, boolean inLoop) {
    int at = tokens.peek().at();
    switch (tokens.peek().kind()) {
      case SKIP -> into.add(new Com.Skip(tokens.take().at()));
      case DIVERGE -> into.add(new Com.Diverge(tokens.take().at()));
      case ASSERT -> {
        tokens.take();
        into.add(new Com.Assert(expressions.lastBexp(), at));
      }
      case READ -> reads(into);
      case PRINT -> prints(into);
      case INT, REAL -> declarations(into, inLoop);
      default -> throw SyntaxErrors.noCommand(tokens);
    }
  }

  Com assignment() {
    return assignmentTo(tokens.take());
  }

  private Com assignmentTo(Token name) {
    String target = scope.use(name);
    Token sign = tokens.take();
    if (sign.kind() == TokenKind.LT) {
      tokens.expect(TokenKind.MINUS);
    } else if (sign.text().equals("==")) {
      throw new SourceException(
          sign.at(),
          "expected "
              + tokens.vocabulary().spell(TokenKind.ASSIGN)
              + " but found '==', which compares");
    }
    Optional<Operator> update =
        switch (sign.kind()) {
          case ADD_ASSIGN -> Optional.of(Operator.ADD);
          case SUB_ASSIGN -> Optional.of(Operator.SUB);
          case MUL_ASSIGN -> Optional.of(Operator.MUL);
          default -> Optional.empty();
        };
    if (update.isEmpty() && acceptRead()) {
      return new Com.Read(target, name.at());
    }
    Aexp value = expressions.aexp();
    return new Com.Assign(
        target,
        update.isEmpty()
            ? value
            : Aexp.binary(new Aexp.Var(target, name.at()), update.get(), value, sign.at()),
        name.at());
  }

  /** Takes the right side of {@code x := read} or {@code x = read()}. */
  private boolean acceptRead() {
    Token word = tokens.peek();
    if (word.kind() != TokenKind.READ) {
      return false;
    }
    Token next = tokens.second();
    boolean called =
        next.kind() == TokenKind.OPEN
            && !next.startsLine()
            && tokens.after(next).kind() == TokenKind.CLOSE;
    if (!called
        && (!word.text().equalsIgnoreCase("read") || tokens.vocabulary().usesAsVariable(word))) {
      return false;
    }
    tokens.resumeAfter(called ? tokens.after(next) : word);
    return true;
  }

  private void reads(List<Com> into) {
    int at = tokens.take().at();
    boolean parenthesized = tokens.accept(TokenKind.OPEN);
    into.add(new Com.Read(scope.use(name()), at));
    while (tokens.accept(TokenKind.COMMA)) {
      Token name = name();
      into.add(new Com.Read(scope.use(name), name.at()));
    }
    if (parenthesized) {
      tokens.expect(TokenKind.CLOSE);
    }
  }

  /** Each item gets a line of its own. */
  private void prints(List<Com> into) {
    int at = tokens.take().at();
    boolean parenthesized = atArguments() && tokens.accept(TokenKind.OPEN);
    into.add(item(at));
    while (tokens.accept(TokenKind.COMMA)) {
      into.add(item(tokens.peek().at()));
    }
    if (parenthesized) {
      tokens.expect(TokenKind.CLOSE);
    }
  }

  private Com item(int at) {
    return tokens.at(TokenKind.STRING)
        ? new Com.PrintText(tokens.take().text(), at)
        : new Com.Print(expressions.aexp(), at);
  }

  /** Tells {@code print(a, b)} and {@code print("a")} from {@code print (a + b) * c}. */
  private boolean atArguments() {
    if (!tokens.at(TokenKind.OPEN) || tokens.second().kind() == TokenKind.STRING) {
      return tokens.at(TokenKind.OPEN);
    }
    int depth = 1;
    Token token = tokens.second();
    while (depth > 0 && token.kind() != TokenKind.EOF && token.kind() != TokenKind.COMMA) {
      depth += token.kind() == TokenKind.OPEN ? 1 : token.kind() == TokenKind.CLOSE ? -1 : 0;
      token = tokens.after(token);
    }
    return depth > 0 && token.kind() == TokenKind.COMMA;
  }

  /** A variable that is declared within a loop starts each turn at zero. */
  private void declarations(List<Com> into, boolean inLoop) {
    Type type = tokens.take().kind() == TokenKind.INT ? Type.INT : Type.REAL;
    if (tokens.at(TokenKind.SEMICOLON)) {
      return;
    }
    do {
      Token name = name();
      scope.declare(name, type);
      if (tokens.at(TokenKind.ASSIGN) || tokens.at(TokenKind.EQ)) {
        into.add(assignmentTo(name));
      } else if (inLoop) {
        into.add(
            new Com.Assign(
                name.text(),
                type == Type.INT
                    ? new Aexp.Num(BigInteger.ZERO, name.at())
                    : new Aexp.Real(BigDecimal.ZERO, name.at()),
                name.at()));
      }
    } while (tokens.accept(TokenKind.COMMA));
  }

  private Token name() {
    if (!tokens.atName()) {
      throw tokens.at(TokenKind.BOX)
          ? new SourceException(tokens.peek().at(), "arrays are not supported")
          : tokens.expected("a name");
    }
    Token name = tokens.take();
    Optional<SourceException> misuse = SyntaxErrors.afterName(tokens);
    if (misuse.isPresent()) {
      throw misuse.get();
    }
    return name;
  }
}
