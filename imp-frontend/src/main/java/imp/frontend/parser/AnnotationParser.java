package imp.frontend.parser;

import imp.frontend.core.Annotations;
import imp.frontend.lexer.Token;
import imp.frontend.lexer.TokenKind;
import imp.frontend.lexer.Tokens;
import imp.frontend.text.SourceException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Reads what a program says about itself: its contract, and the invariants and measures of its
 * loops.
 */
final class AnnotationParser {
  private final Tokens tokens;
  private final ExpressionParser expressions;
  private final BracedClaims braces;
  private final List<Annotations.Clause> requires = new ArrayList<>();
  private final List<Annotations.Clause> ensures = new ArrayList<>();
  private final Map<Integer, Annotations.Loop> loops = new HashMap<>();

  AnnotationParser(Tokens tokens, ExpressionParser expressions, BracedClaims braces) {
    this.tokens = tokens;
    this.expressions = expressions;
    this.braces = braces;
  }

  Annotations all() {
    return new Annotations(List.copyOf(requires), List.copyOf(ensures), Map.copyOf(loops));
  }

  /**
   * Reads a part of the contract where a command could stand, and returns whether there was one.
   */
  boolean contract(boolean atTopLevel, boolean beforeCommands) {
    Token first = tokens.peek();
    if (tokens.at(TokenKind.REQUIRES) || tokens.at(TokenKind.ENSURES)) {
      if (!atTopLevel || !beforeCommands) {
        throw new SourceException(
            first.at(), first.describe() + " belongs at the top of the program");
      }
      (first.kind() == TokenKind.REQUIRES ? requires : ensures).add(clause());
      return true;
    }
    boolean isStated = !(beforeCommands ? requires : ensures).isEmpty();
    Optional<Annotations.Clause> braced =
        braces.claim(
            !atTopLevel || isStated
                ? BracedClaims.Place.ELSEWHERE
                : beforeCommands
                    ? BracedClaims.Place.PRECONDITION
                    : BracedClaims.Place.POSTCONDITION);
    if (braced.isPresent() && atTopLevel && (beforeCommands || tokens.at(TokenKind.EOF))) {
      (beforeCommands ? requires : ensures).add(braced.get());
    } else if (braced.isPresent()) {
      throw new SourceException(
          first.at(),
          "an assertion in braces stands first or last in a program, or first in a loop; here, use 'assert'");
    }
    return braced.isPresent();
  }

  /** Reads the clauses of the loop that begins with the keyword, if it has any. */
  void loop(Token keyword) {
    List<Annotations.Clause> invariants = new ArrayList<>();
    Optional<Annotations.Measure> measure = Optional.empty();
    while ((tokens.at(TokenKind.INVARIANT) || tokens.at(TokenKind.DECREASES))
        && !tokens.atAssignment()) {
      int at = tokens.peek().at();
      if (tokens.at(TokenKind.INVARIANT)) {
        invariants.add(clause());
      } else if (measure.isPresent()) {
        throw new SourceException(at, "a loop has at most one " + tokens.peek().describe());
      } else {
        tokens.take();
        measure = Optional.of(new Annotations.Measure(expressions.measure(), at));
      }
      tokens.accept(TokenKind.SEMICOLON);
    }
    if (!invariants.isEmpty() || measure.isPresent()) {
      loops.put(keyword.at(), new Annotations.Loop(List.copyOf(invariants), measure));
    }
  }

  /**
   * Reads the invariant of Leroy's {@code while b do { I } c done}, and returns whether there was
   * one.
   */
  boolean bracedInvariant(Token keyword) {
    Optional<Annotations.Clause> braced = braces.claim(BracedClaims.Place.INVARIANT);
    if (braced.isPresent()) {
      Annotations.Loop loop = loops.getOrDefault(keyword.at(), Annotations.Loop.NONE);
      List<Annotations.Clause> invariants = new ArrayList<>(loop.invariants());
      invariants.add(braced.get());
      loops.put(keyword.at(), new Annotations.Loop(List.copyOf(invariants), loop.measure()));
      tokens.accept(TokenKind.SEMICOLON);
    }
    return braced.isPresent();
  }

  private Annotations.Clause clause() {
    int at = tokens.take().at();
    return new Annotations.Clause(expressions.assertion(), at);
  }
}
