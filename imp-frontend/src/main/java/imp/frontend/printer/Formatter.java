package imp.frontend.printer;

import imp.frontend.core.Annotations;
import imp.frontend.core.CompilationUnit;
import imp.frontend.core.DeepStack;
import imp.frontend.desugar.Desugarer;
import imp.frontend.desugar.Resugarer;
import imp.frontend.parser.Conventions;
import imp.frontend.parser.ParsedFile;
import imp.frontend.parser.Parser;
import imp.frontend.surface.SourceFile;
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
  public static Result format(String text, Conventions conventions, Dialect dialect) {
    return DeepStack.call(
        () -> {
          ParsedFile parsed =
              Parser.parseForFormatting(text, Decimal.LARGEST_MAX_BITS, conventions);
          // Only K has steps, truth values and read() in expressions. The core has commands for
          // them.
          boolean writesCore = parsed.layout().hasLiftedExpressions() && dialect != Dialect.K;
          SourceFile surface = writesCore ? Resugarer.resugar(parsed.core()) : parsed.surface();
          CompilationUnit unit = writesCore ? Desugarer.desugar(surface) : parsed.core();
          LineWriter writer = new LineWriter(Comment.allOf(text, parsed.layout()), dialect, true);
          String formatted =
              new FilePrinter(writer, parsed.layout(), statement -> Optional.empty())
                  .print(surface, unit);
          check(unit, formatted, dialect);
          return new Result(formatted, parsed.core().misreadings());
        });
  }

  /** Lays out a program with more clauses in the heads of the loops at these positions. */
  public static String annotate(
      String text, Conventions conventions, Map<Integer, Annotations.Loop> clauses) {
    return DeepStack.call(
        () -> {
          ParsedFile parsed =
              Parser.parseForFormatting(text, Decimal.LARGEST_MAX_BITS, conventions);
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
      CompilationUnit again =
          Parser.parse(formatted, Decimal.LARGEST_MAX_BITS, Conventions.DEFAULT);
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
