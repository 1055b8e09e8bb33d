package imp.cli.run;

import imp.cli.io.Table;
import imp.cli.io.Terminal;
import imp.embed.pipeline.Program;
import imp.frontend.text.LineIndex;
import imp.frontend.text.Names;
import imp.frontend.text.SafeText;
import imp.vm.machine.RunListener;
import imp.vm.machine.Statistics;
import java.math.BigInteger;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;

/** What {@code imp run} can say of a run besides its result. It goes to standard error. */
final class RunReports {
  private RunReports() {}

  /**
   * The source with a count beside each line that has code. A count of over a tenth of the highest
   * is in colour.
   */
  static void profile(Map<Integer, BigInteger> counts, LineIndex source, Terminal terminal) {
    BigInteger most = counts.values().stream().reduce(BigInteger.ONE, BigInteger::max);
    int width = most.toString().length();
    StringJoiner text = new StringJoiner("\n");
    for (int line = 1; line <= source.lines(); line++) {
      BigInteger count = counts.get(line);
      String figure = count == null ? "" : count.toString();
      boolean isHot = count != null && count.multiply(BigInteger.TEN).compareTo(most) > 0;
      text.add(
          (" ".repeat(width - figure.length())
                  + (isHot ? terminal.accent(figure) : figure)
                  + " | "
                  + SafeText.of(source.text(line)))
              .stripTrailing());
    }
    terminal.error(text.toString());
  }

  static void statistics(Statistics statistics, Program program, Terminal terminal) {
    Set<String> variables = program.variables();
    List<Statistics.Compilation> compilations = statistics.compilations();
    Table table = new Table("methods generated", String.valueOf(compilations.size()));
    table.add(
        "moved to compiled code",
        statistics.firstCompiled().map(time -> "after " + millis(time)).orElse("never"));
    for (RunListener.Activity activity : RunListener.Activity.values()) {
      table.add("time in " + activity, millis(statistics.time(activity)));
    }
    List<String> wide =
        statistics.wide().stream().filter(variables::contains).sorted(Names.ORDER).toList();
    table.add("outgrew 64 bits", wide.isEmpty() ? "none" : String.join(", ", wide));
    table.print(terminal::error);
    LineIndex source = new LineIndex(program.source());
    if (!compilations.isEmpty()) {
      compilations(compilations, source, terminal);
    }
    if (!statistics.failures().isEmpty()) {
      failures(statistics.failures(), source, terminal);
    }
  }

  private static void compilations(
      List<Statistics.Compilation> compilations, LineIndex source, Terminal terminal) {
    Table table = new Table("compilation", "statements", "bytes", "line", "source");
    for (int i = 0; i < compilations.size(); i++) {
      Statistics.Compilation compilation = compilations.get(i);
      int line = source.lineOf(compilation.position());
      table.add(
          String.valueOf(i + 1),
          String.valueOf(compilation.statements()),
          String.valueOf(compilation.bytes()),
          String.valueOf(line),
          source.excerpt(line));
    }
    terminal.error("");
    table.print(terminal::error);
  }

  private static void failures(
      Map<Statistics.Guess, Long> failures, LineIndex source, Terminal terminal) {
    Table table = new Table("failed guard", "times", "line", "source");
    failures.forEach(
        (guess, times) -> {
          int line = source.lineOf(guess.position());
          table.add(
              SafeText.of(guess.subject()),
              String.valueOf(times),
              String.valueOf(line),
              source.excerpt(line));
        });
    terminal.error("");
    table.print(terminal::error);
  }

  private static String millis(Duration time) {
    return String.format(Locale.ROOT, "%.1f ms", time.toNanos() / 1e6);
  }
}
