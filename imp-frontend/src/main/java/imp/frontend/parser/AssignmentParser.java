package imp.frontend.parser;

import imp.frontend.core.Operator;
import imp.frontend.lexer.Token;
import imp.frontend.lexer.TokenKind;
import imp.frontend.lexer.Tokens;
import imp.frontend.surface.Exp;
import imp.frontend.surface.Stmt;
import imp.frontend.text.SafeText;
import imp.frontend.text.SourceException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/** Reads assignments: to a variable, to a cell, or to several places at once. */
record AssignmentParser(Tokens tokens, ExpressionParser expressions, Scope scope) {
  Stmt assignment() {
    if (tokens.atAssignmentToName()) {
      Token name = tokens.take();
      scope.use(name);
      return assignmentTo(name, expressions::expression);
    }
    int at = tokens.peek().at();
    List<Exp> places = places();
    Token sign = sign();
    Optional<Operator> operator = sign.kind().compoundOperator();
    if (operator.isEmpty()) {
      return new Stmt.AssignPlaces(places, expressions.expressions(), at);
    } else if (places.size() > 1) {
      throw new SourceException(sign.at(), sign.describe() + " updates only one place");
    }
    return new Stmt.CompoundAssign(
        places.get(0), operator.get(), expressions.expression(), at, sign.at());
  }

  /** Reads what follows the name: the sign, and the value that {@code value} reads. */
  Stmt assignmentTo(Token name, Supplier<Exp> value) {
    Token sign = sign();
    Optional<Operator> operator = sign.kind().compoundOperator();
    if (operator.isPresent()) {
      Exp place = new Exp.Var(name.text(), name.at());
      return new Stmt.CompoundAssign(place, operator.get(), value.get(), name.at(), sign.at());
    }
    return acceptRead()
        ? new Stmt.Read(name.text(), name.at())
        : new Stmt.Assign(name.text(), value.get(), name.at());
  }

  private List<Exp> places() {
    List<Exp> places = new ArrayList<>();
    Set<String> variables = new HashSet<>();
    do {
      Exp place = place();
      if (place instanceof Exp.Var variable && !variables.add(variable.name())) {
        throw new SourceException(
            place.at(), SafeText.quoted(variable.name()) + " is assigned twice at once");
      }
      places.add(place);
    } while (tokens.accept(TokenKind.COMMA));
    return List.copyOf(places);
  }

  private Exp place() {
    Token first = tokens.peek();
    if (first.canBeName()
        && (tokens.second().kind() == TokenKind.COMMA || tokens.atAssignmentToName())) {
      return new Exp.Var(scope.use(tokens.take()), first.at());
    }
    Exp place = expressions.operand();
    if (place instanceof Exp.Index || place instanceof Exp.Dereference) {
      return place;
    }
    throw new SourceException(first.at(), "only a variable or a cell can be assigned");
  }

  /** Takes the sign of an assignment. */
  Token sign() {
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
    return sign;
  }

  /** Takes the right side of {@code x := read} or {@code x = read()}. */
  private boolean acceptRead() {
    Token word = tokens.peek();
    if (word.kind() != TokenKind.READ || tokens.atCall()) {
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
}
