package imp.frontend.printer;

import imp.frontend.core.Annotations;
import imp.frontend.core.CompilationUnit;
import imp.frontend.core.DeepStack;
import imp.frontend.parser.OpenBodies;
import imp.frontend.parser.ParsedFile;
import imp.frontend.parser.Parser;
import imp.frontend.text.Decimal;
import imp.frontend.text.Misreading;
import imp.frontend.text.SourceException;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Lays out a program afresh, in any {@link Dialect}, with its comments and its empty lines. */
public final class Formatter {
  private Formatter() {}

  /** The new text, and the warnings about the old text. */
  public record Result(String text, List<Misreading> misreadings) {}

  /**
   * Formats a text, and reads it back to make sure that it is the same program.
   *
   * @throws SourceException if the text is no program, or cannot be written in the dialect
   */
  public static Result format(String text, OpenBodies openBodies, Dialect dialect) {
    return DeepStack.call(
        () -> {
          ParsedFile parsed = Parser.parseForFormatting(text, Decimal.LARGEST_MAX_BITS, openBodies);
          CompilationUnit unit = parsed.core();
          LineWriter writer = new LineWriter(Comment.allOf(text, parsed.layout()), dialect, true);
          String formatted =
              new FilePrinter(writer, parsed.layout(), statement -> Optional.empty())
                  .print(parsed.surface(), unit);
          check(unit, formatted, dialect);
          return new Result(formatted, unit.misreadings());
        });
  }

  /** Lays out a program with more clauses in the heads of the loops at these positions. */
  public static String annotate(
      String text, OpenBodies openBodies, Map<Integer, Annotations.Loop> clauses) {
    return DeepStack.call(
        () -> {
          ParsedFile parsed = Parser.parseForFormatting(text, Decimal.LARGEST_MAX_BITS, openBodies);
          LineWriter writer =
              new LineWriter(Comment.allOf(text, parsed.layout()), Dialect.IMP, true);
          return new FilePrinter(writer, parsed.layout(), statement -> Optional.empty())
              .adding(clauses)
              .print(parsed.surface(), parsed.core());
        });
  }

  /**
   * Compares the core trees by their printed forms. Declarations are left out, as K may add them.
   */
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
        new CompilationUnit(
            List.of(),
            unit.body(),
            unit.annotations(),
            unit.firstReal(),
            unit.assumptions(),
            List.of()),
        Dialect.IMP);
  }
}
