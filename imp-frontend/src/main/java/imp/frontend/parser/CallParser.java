package imp.frontend.parser;

import imp.frontend.lexer.SyntaxErrors;
import imp.frontend.lexer.Token;
import imp.frontend.lexer.TokenKind;
import imp.frontend.lexer.Tokens;
import imp.frontend.parser.scope.Linkage;
import imp.frontend.surface.Exp;
import imp.frontend.surface.Stmt;
import imp.frontend.text.SourceException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;

/** Reads a call that is a statement. The arguments for result parameters become its targets. */
record CallParser(ParseState state) {
  /**
   * Reads {@code p(a, b)} or {@code p(a, b; x, y)}. After {@code call}, the parentheses may be left
   * out.
   */
  Stmt call() {
    Tokens tokens = state.tokens;
    Token name = tokens.take();
    List<Exp> arguments = new ArrayList<>();
    OptionalInt beforeSemicolon = OptionalInt.empty();
    if (tokens.at(TokenKind.OPEN) && !tokens.peek().startsLine()) {
      Token opener = tokens.take();
      state.nesting.enter(opener.at());
      arguments(arguments);
      if (tokens.hasCourseForms() && tokens.accept(TokenKind.SEMICOLON)) {
        beforeSemicolon = OptionalInt.of(arguments.size());
        arguments(arguments);
      }
      close(opener);
    }
    Optional<Linkage> callee = state.scope.call(name, false);
    if (callee.isEmpty()) {
      return statement(List.of(), new Exp.Call(name.text(), List.copyOf(arguments), name.at()));
    }
    check(name, callee.get().isResult(), arguments.size(), beforeSemicolon);
    return linked(name, callee.get(), arguments);
  }

  private void close(Token opener) {
    if (!state.tokens.accept(TokenKind.CLOSE)) {
      throw SyntaxErrors.unclosed(state.tokens, opener, TokenKind.CLOSE);
    }
    state.nesting.leave();
  }

  private void arguments(List<Exp> into) {
    if (!state.tokens.at(TokenKind.CLOSE) && !state.tokens.at(TokenKind.SEMICOLON)) {
      into.addAll(state.expressions.expressions());
    }
  }

  private static void check(
      Token name, List<Boolean> isResult, int given, OptionalInt beforeSemicolon) {
    int results = Collections.frequency(isResult, true);
    int values = isResult.size() - results;
    boolean isSplitRight =
        beforeSemicolon.isEmpty()
            || (beforeSemicolon.getAsInt() == values
                && !isResult.subList(0, values).contains(true));
    if (given != isResult.size() || !isSplitRight) {
      throw new SourceException(
          name.at(),
          name.describe()
              + " takes "
              + values
              + (values == 1 ? " argument" : " arguments")
              + (results == 0
                  ? ""
                  : " and "
                      + results
                      + (results == 1 ? " variable for its result" : " variables for its results"))
              + (given == isResult.size()
                  ? ", so the ';' is misplaced"
                  : ", but is given " + given));
    }
  }

  private static Stmt linked(Token name, Linkage callee, List<Exp> arguments) {
    List<Exp> values = new ArrayList<>();
    List<Exp> targets = new ArrayList<>();
    Set<String> assigned = new HashSet<>();
    for (int i = 0; i < arguments.size(); i++) {
      Exp argument = arguments.get(i);
      if (!callee.isResult().get(i)) {
        values.add(argument);
      } else if (argument instanceof Exp.Var variable
          ? assigned.add(variable.name())
          : argument instanceof Exp.Index) {
        targets.add(argument);
      } else {
        throw new SourceException(
            argument.at(),
            "each result of " + name.describe() + " needs a variable or a cell of its own");
      }
    }
    for (String variable : callee.carried()) {
      values.add(new Exp.Var(variable, name.at()));
      targets.add(new Exp.Var(variable, name.at()));
    }
    return statement(targets, new Exp.Call(callee.name(), List.copyOf(values), name.at()));
  }

  private static Stmt statement(List<Exp> targets, Exp.Call call) {
    return targets.isEmpty()
        ? new Stmt.Call(call, call.at())
        : new Stmt.AssignPlaces(List.copyOf(targets), List.of(call), call.at());
  }
}
