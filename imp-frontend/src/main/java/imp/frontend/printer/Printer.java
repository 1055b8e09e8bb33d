package imp.frontend.printer;

import imp.frontend.core.Aexp;
import imp.frontend.core.Bexp;
import imp.frontend.core.Com;
import imp.frontend.core.CompilationUnit;
import imp.frontend.core.DeepStack;
import imp.frontend.desugar.Resugarer;
import imp.frontend.parser.expression.SourceLayout;
import imp.frontend.surface.SourceFile;
import imp.frontend.surface.Stmt;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * Writes a core tree as text that the parser reads back as a tree with the same meaning. The {@link
 * Resugarer} first lifts it to a surface tree, which is all that the rest of this package can
 * write.
 */
public final class Printer {
  private Printer() {}

  public static String print(Com program) {
    return print(CompilationUnit.of(program), Dialect.IMP);
  }

  /** Writes the program for other parsers too: with no {@code elif}, and no line broken. */
  public static String print(CompilationUnit unit, Dialect dialect) {
    return DeepStack.call(
        () ->
            new FilePrinter(
                    new LineWriter(List.of(), dialect, false),
                    SourceLayout.none(),
                    statement -> Optional.empty())
                .print(Resugarer.resugar(unit), unit));
  }

  /**
   * Writes the program as the formatter would, with a comment above each command that has a remark.
   */
  public static String pretty(CompilationUnit unit, Function<Com, Optional<String>> remarks) {
    return DeepStack.call(
        () -> {
          IdentityHashMap<Stmt, Com> origins = new IdentityHashMap<>();
          SourceFile file = Resugarer.resugar(unit, origins::put);
          return new FilePrinter(
                  new LineWriter(List.of(), Dialect.IMP, true),
                  SourceLayout.none(),
                  statement -> Optional.ofNullable(origins.get(statement)).flatMap(remarks))
              .print(file, unit);
        });
  }

  /** A piece of a program on one line, as it stands. */
  public static String line(Com command) {
    return DeepStack.call(
            () -> {
              LineWriter writer = new LineWriter(List.of(), Dialect.IMP, false);
              new StatementPrinter(writer, SourceLayout.none(), statement -> Optional.empty())
                  .block(Resugarer.resugar(command));
              return writer.finish();
            })
        .strip()
        .replaceAll("\\(\n *", "(")
        .replaceAll("\n *\\)", ")")
        .replaceAll("\n *", " ");
  }

  public static String line(Bexp condition) {
    return DeepStack.call(() -> Resugarer.resugar(condition).accept(oneLine()).toString());
  }

  public static String line(Aexp expression) {
    return DeepStack.call(() -> Resugarer.resugar(expression).accept(oneLine()).toString());
  }

  private static ExpressionPrinter oneLine() {
    return new ExpressionPrinter(new LineWriter(List.of(), Dialect.IMP, false));
  }
}
