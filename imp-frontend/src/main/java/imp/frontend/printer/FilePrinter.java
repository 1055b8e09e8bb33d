package imp.frontend.printer;

import imp.frontend.core.Annotations;
import imp.frontend.core.CompilationUnit;
import imp.frontend.core.Type;
import imp.frontend.desugar.Resugarer;
import imp.frontend.parser.expression.SourceLayout;
import imp.frontend.surface.Clause;
import imp.frontend.surface.Define;
import imp.frontend.surface.SourceFile;
import imp.frontend.surface.Stmt;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** Writes a whole file: its declarations, then its contract, then its statements. */
final class FilePrinter {
  private final LineWriter writer;
  private final Dialect dialect;
  private final ExpressionPrinter expressions;
  private final StatementPrinter statements;

  /** {@code remarks} gives the comment, if any, to write above a statement. */
  FilePrinter(LineWriter writer, SourceLayout layout, Function<Stmt, Optional<String>> remarks) {
    this.writer = writer;
    this.dialect = writer.dialect();
    this.expressions = new ExpressionPrinter(writer);
    this.statements = new StatementPrinter(writer, layout, remarks);
  }

  /**
   * The text of the file.
   *
   * @param core the same file desugared, which knows its variables and where its code starts
   */
  String print(SourceFile file, CompilationUnit core) {
    int start = core.start();
    // In K every variable must be declared.
    declarations(
        file.declarations().isEmpty() && dialect == Dialect.K
            ? core.mentioned().stream()
                .map(name -> new SourceFile.Declaration(name, Type.INT, start))
                .toList()
            : file.declarations(),
        start);
    file.functions().forEach(function -> function(function, Math.min(function.at(), start)));
    for (Clause clause : file.requires()) {
      contract("requires ", clause, clause.at());
    }
    for (Clause clause : file.ensures()) {
      // A postcondition in braces moves up from the end, but the comments before it stay.
      contract("ensures ", clause, Math.min(clause.at(), file.body().at()));
    }
    statements.block(file.body());
    return writer.finish();
  }

  /** Writes one line for each run of names that have the same type. */
  private void declarations(List<SourceFile.Declaration> all, int start) {
    StringBuilder out = writer.out();
    for (int i = 0; i < all.size(); i++) {
      SourceFile.Declaration declaration = all.get(i);
      if (i == 0 || declaration.type() != all.get(i - 1).type()) {
        writer.beginLine(Math.min(declaration.at(), start));
        out.append(declaration.type()).append(' ');
      }
      out.append(dialect.name(declaration.name()));
      if (i + 1 < all.size() && all.get(i + 1).type() == declaration.type()) {
        out.append(',');
        writer.breakableSpace(Binding.LIST);
      } else {
        out.append(';');
      }
    }
  }

  private void function(Define function, int at) {
    StringBuilder out = writer.out();
    writer.beginLine(at);
    writer.keyword("define ").append(function.name()).append('(');
    expressions.list(function.parameters(), name -> out.append(dialect.name(name))).append(") = ");
    for (Define.Case each : function.cases()) {
      writer.keyword("if ");
      each.condition().accept(expressions);
      writer.keyword(" then ");
      each.value().accept(expressions);
      writer.breakableSpace(Binding.LIST);
      writer.keyword("else ");
    }
    function.otherwise().accept(expressions).append(';');
  }

  /** Has more clauses written in the heads of the loops at these positions. */
  FilePrinter adding(Map<Integer, Annotations.Loop> clauses) {
    clauses.forEach((at, more) -> statements.add(at, Resugarer.resugar(more)));
    return this;
  }

  private void contract(String keyword, Clause clause, int at) {
    writer.beginLine(at);
    writer.keyword(keyword);
    clause.assertion().accept(expressions).append(';');
  }
}
