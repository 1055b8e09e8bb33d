package imp.frontend.parser;

import imp.frontend.lexer.CourseWord;
import imp.frontend.lexer.Token;
import imp.frontend.lexer.Tokens;
import imp.frontend.parser.scope.Scope;
import imp.frontend.surface.Stmt;
import imp.frontend.text.SafeText;
import imp.frontend.text.SourceException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/** The loops round the statement that is being read, and the rules for leaving them. */
final class EnclosingLoops {
  /**
   * What a loop that is written as a {@code while} does at the end of each turn.
   *
   * @param names the names in those statements
   * @param at where the loop's body begins
   */
  record Step(List<Stmt> statements, Set<String> names, int at) {
    static final Step NONE = new Step(List.of(), Set.of(), 0);
  }

  private final Tokens tokens;
  private final Scope scope;
  private Optional<Step> innermost = Optional.empty();

  EnclosingLoops(Tokens tokens, Scope scope) {
    this.tokens = tokens;
    this.scope = scope;
  }

  boolean isInLoop() {
    return innermost.isPresent();
  }

  /** Reads the body of a loop, or with no step that of a procedure, which no loop encloses. */
  <T> T within(Optional<Step> step, Supplier<T> body) {
    Optional<Step> outer = innermost;
    innermost = step;
    T result = body.get();
    innermost = outer;
    return result;
  }

  /** The course that has {@code upto} ends a program with {@code break}. */
  Stmt readBreak() {
    boolean halts =
        !isInLoop()
            && tokens.hasCourseForms()
            && tokens.vocabulary().courses().has(CourseWord.UPTO);
    return halts ? new Stmt.Halt(tokens.take().at()) : new Stmt.Break(takeInsideLoop().at());
  }

  void readContinue(List<Stmt> into) {
    Token keyword = takeInsideLoop();
    Step step = innermost.orElseThrow();
    for (String name : step.names()) {
      if (scope.isBoundAfter(name, step.at())) {
        throw new SourceException(
            keyword.at(),
            "the step of this loop uses "
                + SafeText.quoted(name)
                + ", which a local variable hides here; rename that");
      }
    }
    into.addAll(step.statements());
    into.add(new Stmt.Continue(keyword.at()));
  }

  private Token takeInsideLoop() {
    Token keyword = tokens.take();
    if (!isInLoop()) {
      throw new SourceException(keyword.at(), keyword.describe() + " is not inside a loop");
    }
    return keyword;
  }
}
