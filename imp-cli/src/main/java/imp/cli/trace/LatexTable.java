package imp.cli.trace;

import imp.cli.io.Terminal;
import imp.frontend.text.LineIndex;
import imp.semantics.run.Outcome;
import imp.semantics.trace.TraceEvent;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Shows configurations as LaTeX tables, which need no package. Each table has only a few rows, so
 * that a page can break between two tables.
 */
final class LatexTable implements TraceOutput {
  private static final int ROWS = 6;

  private final Terminal terminal;
  private final LineIndex source;
  private int rows;

  LatexTable(Terminal terminal, LineIndex source) {
    this.terminal = terminal;
    this.source = source;
  }

  @Override
  public void configuration(TraceEvent.Configuration e) {

    row(
        List.of("step", "rule", "command", "state"),
        List.of(".05", ".17", ".43", ".2"),
        String.valueOf(e.step()),
        e.rule(),
        e.command(),
        TraceOutput.values(e.state()) + TraceOutput.printed(e));
  }

  @Override
  public void judgement(TraceEvent.Judgement e) {
    throw new IllegalArgumentException("a derivation is a tree, and has no rows");
  }

  @Override
  public void evaluation(TraceEvent.Evaluation e) {
    throw new IllegalArgumentException("a table has no judgements");
  }

  @Override
  public void machine(TraceEvent.Machine e) {

    String line = e.at().isPresent() ? source.excerpt(source.lineOf(e.at().getAsInt())) : "";
    row(
        List.of("pc", "instruction", "stack", "changed", "source"),
        List.of(".04", ".17", ".14", ".17", ".29"),
        e.address(),
        e.instruction(),
        TraceOutput.stack(e.stack()),
        TraceOutput.values(e.changed()) + TraceOutput.printed(e),
        line);
  }

  @Override
  public void finish(Outcome outcome, Optional<String> stop) {
    end();
    stop.ifPresent(text -> Latex.note(text, terminal));
  }

  private void row(List<String> headings, List<String> widths, String... cells) {
    if (rows % ROWS == 0) {
      end();
      terminal.println(
          "\\par\\noindent{\\footnotesize\\begin{tabular}{"
              + widths.stream()
                  .map(width -> "p{" + width + "\\linewidth}")
                  .collect(Collectors.joining())
              + "}");
      terminal.println(rows == 0 ? String.join(" & ", headings) + " \\\\ \\hline" : "%");
    }
    rows++;
    terminal.printSoon(
        Stream.of(cells)
                .map(cell -> "\\raggedright" + Latex.code(cell))
                .collect(Collectors.joining(" & "))
            + " \\tabularnewline");
  }

  private void end() {
    if (rows > 0) {
      terminal.println("\\end{tabular}}\\par");
    }
  }
}
