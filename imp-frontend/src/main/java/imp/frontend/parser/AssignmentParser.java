package imp.frontend.parser;

import imp.frontend.core.Operator;
import imp.frontend.lexer.Token;
import imp.frontend.lexer.TokenKind;
import imp.frontend.lexer.Tokens;
import imp.frontend.parser.expression.ExpressionParser;
import imp.frontend.parser.expression.SourceLayout;
import imp.frontend.parser.scope.Scope;
import imp.frontend.surface.Block;
import imp.frontend.surface.Exp;
import imp.frontend.surface.Stmt;
import imp.frontend.text.SafeText;
import imp.frontend.text.SourceException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;

/** Reads assignments: to a variable, to a cell, or to several places at once; and updates. */
record AssignmentParser(
    Tokens tokens, ExpressionParser expressions, Scope scope, SourceLayout layout) {
  Stmt assignment() {
    if (tokens.atAssignmentToName()) {
      Token name = tokens.take();
      String variable = scope.use(name);
      return atUpdate()
          ? update(new Exp.Var(variable, name.at()), name.at())
          : assign(variable, valueAfterSign(expressions::expression), name.at());
    }
    int at = tokens.peek().at();
    List<Exp> places = places();
    if (!atUpdate()) {
      sign();
      return new Stmt.AssignPlaces(places, expressions.expressions(), at);
    } else if (places.size() > 1) {
      throw new SourceException(
          tokens.peek().at(), tokens.peek().describe() + " updates only one place");
    }
    return update(places.get(0), at);
  }

  /** Reads {@code ++x} or {@code --x} as a statement. */
  Stmt prefixStep() {
    int at = tokens.peek().at();
    Operator operator = tokens.steps().take();
    Exp place = expressions.operand();
    if (!(place instanceof Exp.Var || place instanceof Exp.Index)) {
      throw new SourceException(at, "only a variable or a cell can be stepped");
    }
    return new Stmt.CompoundAssign(place, operator, Exp.number(1, at), at, at);
  }

  /** Whether a sign such as {@code +=}, {@code /=} or {@code ++} comes next. */
  private boolean atUpdate() {
    return tokens.peek().kind().compoundOperator().isPresent()
        || tokens.at(TokenKind.NE)
        || tokens.steps().isPostfix(tokens.peek());
  }

  private Stmt update(Exp place, int at) {
    Token sign = tokens.peek();
    if (sign.kind().operator().isPresent()) {
      return new Stmt.CompoundAssign(
          place, tokens.steps().take(), Exp.number(1, sign.at()), at, sign.at());
    }
    Operator operator = tokens.take().kind().compoundOperator().orElse(Operator.QUOT);
    return new Stmt.CompoundAssign(place, operator, expressions.expression(), at, sign.at());
  }

  /** Reads the sign after a name, and then {@code read} or what {@code value} reads. */
  Exp valueAfterSign(Supplier<Exp> value) {
    sign();
    int at = tokens.peek().at();
    return acceptRead() ? new Exp.Input(at) : value.get();
  }

  /** The statement that assigns the value. Input and truth values have commands of their own. */
  Stmt assign(String variable, Exp value, int at) {
    if (value instanceof Exp.Input) {
      layout.noteCommand(value);
      return new Stmt.Read(variable, at);
    } else if (value instanceof Exp.Truth truth) {
      layout.noteCommand(value);
      return Stmt.conditional(
          List.of(
              new Stmt.Arm(
                  truth.condition(),
                  Block.of(new Stmt.Assign(variable, Exp.number(1, at), at)),
                  at)),
          Block.of(new Stmt.Assign(variable, Exp.number(0, at), at)));
    }
    return new Stmt.Assign(variable, value, at);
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
    if (called && tokens.hasCourseForms()) {
      // It may be only the first operand.
      return false;
    } else if (!called
        && (!word.text().equalsIgnoreCase("read") || tokens.vocabulary().usesAsVariable(word))) {
      return false;
    }
    tokens.resumeAfter(called ? tokens.after(next) : word);
    return true;
  }
}
