package imp.frontend.printer;

import imp.frontend.core.CompilationUnit;
import imp.frontend.core.DeepStack;
import imp.frontend.lexer.ParseInput;
import imp.frontend.parser.OpenBodies;
import imp.frontend.parser.Parser;
import imp.frontend.text.Decimal;
import imp.frontend.text.Misreading;
import imp.frontend.text.SourceException;
import java.util.List;
import java.util.Optional;

/** Lays out a program afresh, in any {@link Dialect}, with its comments and its empty lines. */
public final class Formatter {
  private Formatter() {}

  /** The new text, and what its author should be warned of in the old. */
  public record Result(String text, List<Misreading> misreadings) {}

  /**
   * Formats a text, and reads it back to make sure that it is the same program.
   *
   * @throws SourceException if the text is no program, or cannot be written in the dialect
   */
  public static Result format(String text, OpenBodies bodies, Dialect dialect) {
    return DeepStack.call(
        () -> {
          Parser.Parsed parsed =
              Parser.read(new ParseInput(text, Decimal.LARGEST_MAX_BITS), bodies, true);

          CompilationUnit unit = parsed.unit();
          String formatted =
              new Printer(
                      unit,
                      dialect,
                      new LineWriter(Comment.allOf(text, parsed.layout()), dialect, true),
                      parsed.layout(),
                      command -> Optional.empty())
                  .text();
          check(unit, formatted, dialect);
          return new Result(formatted, unit.misreadings());
        });
  }

  private static void check(CompilationUnit unit, String formatted, Dialect dialect) {
    String problem = "it would mean something else";
    try {
      CompilationUnit again = Parser.parse(formatted, Decimal.LARGEST_MAX_BITS, OpenBodies.CHECKED);
      if (withoutDeclarations(again).equals(withoutDeclarations(unit))) {
        return;
      }
    } catch (SourceException e) {
      problem = e.reason();
    }
    throw new SourceException(
        unit.start(), "this program cannot be written as " + dialect + ": " + problem);
  }

  private static String withoutDeclarations(CompilationUnit unit) {
    return Printer.print(
        new CompilationUnit(List.of(), unit.body(), unit.annotations(), unit.firstReal()),
        Dialect.IMP);
  }
}
