package imp.frontend.syntax;

import imp.frontend.run.Limits;
import imp.frontend.text.Misreading;
import imp.frontend.text.SourceException;
import imp.frontend.tree.DeepStack;
import imp.frontend.tree.Unit;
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
  public static Result format(String text, Bodies bodies, Dialect dialect) {
    return DeepStack.call(
        () -> {
          Parser.Parsed parsed = Parser.read(new Text(text, Limits.LARGEST_MAX_BITS), bodies, true);

          Unit unit = parsed.unit();
          String formatted =
              new Printer(
                      unit,
                      dialect,
                      new Lines(Comment.allOf(text, parsed.layout()), dialect, true),
                      parsed.layout(),
                      command -> Optional.empty())
                  .text();
          check(unit, formatted, dialect);
          return new Result(formatted, unit.misreadings());
        });
  }

  private static void check(Unit unit, String formatted, Dialect dialect) {
    String problem = "it would mean something else";
    try {
      Unit again = Parser.parse(formatted, Limits.LARGEST_MAX_BITS, Bodies.CHECKED);
      if (withoutDeclarations(again).equals(withoutDeclarations(unit))) {
        return;
      }
    } catch (SourceException e) {
      problem = e.reason();
    }
    throw new SourceException(
        unit.start(), "this program cannot be written as " + dialect + ": " + problem);
  }

  private static String withoutDeclarations(Unit unit) {
    return Printer.print(
        new Unit(List.of(), unit.body(), unit.annotations(), unit.firstReal()), Dialect.IMP);
  }
}
