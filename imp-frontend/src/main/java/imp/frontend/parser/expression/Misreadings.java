package imp.frontend.parser.expression;

import imp.frontend.core.CompilationUnit;
import imp.frontend.core.Lists;
import imp.frontend.core.Procedure;
import imp.frontend.core.Variables;
import imp.frontend.core.Walk;
import imp.frontend.lexer.Token;
import imp.frontend.lexer.TokenKind;
import imp.frontend.lexer.Tokens;
import imp.frontend.text.Misreading;
import imp.frontend.text.SourceException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** Collects the places where a text is accepted, but probably not as its author meant it. */
public final class Misreadings {
  /** By position, so that text that is parsed twice after backtracking gives one warning. */
  private final Map<Integer, Misreading> found = new TreeMap<>();

  /** The variables that are read, and have the name of a procedure. */
  private final List<Token> namesakes = new ArrayList<>();

  public void add(int at, String message) {
    found.put(at, new Misreading(at, message, Optional.empty()));
  }

  /** Warns of {@code --}, given the token before the unary minus that has just been taken. */
  void checkMinus(Token before, Tokens tokens) {
    Token sign = tokens.previous();
    boolean signsLiteral = tokens.at(TokenKind.INTEGER) && tokens.peek().at() == sign.end();
    if (before.kind() == TokenKind.MINUS && before.end() == sign.at() && !signsLiteral) {
      add(
          before.at(),
          "'--' is two minus signs, and neither a comment nor a decrement; write '//' for a comment, 'x := x - 1' to count down, or '- -' to negate");
    }
  }

  /**
   * Warns of a variable that was probably meant as input or as a string, as in {@code print 'a'}.
   */
  void checkVariable(Token before, Token name) {
    boolean hasSingleQuotes = name.end() - name.at() < name.text().length() + 4;
    if (name.kind() == TokenKind.READ) {
      addUnlessSet(
          name,
          " is a variable here, which is never set and so is 0; to take an integer from the input, write 'read x' first");
    } else if (name.kind() == TokenKind.QUOTED_NAME
        && (hasSingleQuotes || before.kind() == TokenKind.PRINT)) {
      addUnlessSet(
          name, " is a variable, which is never set and so is 0; a string takes double quotes");
    }
  }

  void noteNamesakeOfProcedure(Token variable) {
    namesakes.add(variable);
  }

  /**
   * The warnings in the order of the text, less those about a variable that the program does set.
   *
   * @throws SourceException if a variable that is never set has the name of a procedure
   */
  public List<Misreading> applyingTo(CompilationUnit unit, Set<String> declared) {
    if (found.isEmpty() && namesakes.isEmpty()) {
      return List.of();
    }
    Set<String> set = Variables.assigned(unit.body());
    for (Procedure procedure : Walk.procedures(unit.body())) {
      set.addAll(procedure.signature().parameters());
      set.addAll(Variables.assigned(procedure.body()));
    }
    set.addAll(declared);
    unit.annotations().requires().forEach(clause -> set.addAll(Variables.of(clause.assertion())));
    for (Token name : namesakes) {
      if (!set.contains(name.text())) {
        throw new SourceException(
            name.at(),
            "procedures as values are not supported; call "
                + name.describe()
                + " with parentheses, or declare a variable of that name");
      }
    }
    return Lists.filter(found.values(), misreading -> misreading.appliesWith(set));
  }

  private void addUnlessSet(Token name, String message) {
    found.put(
        name.at(), new Misreading(name.at(), name.describe() + message, Optional.of(name.text())));
  }
}
