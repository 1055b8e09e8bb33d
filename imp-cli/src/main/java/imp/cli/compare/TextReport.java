package imp.cli.compare;

import imp.cli.io.Table;
import imp.cli.io.Terminal;
import imp.difftest.suite.Mark;
import imp.difftest.suite.MarkSheet;
import imp.frontend.text.SafeText;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A mark sheet for people: what did not pass, and then the table. */
final class TextReport {
  /** With more tests than this, the table has only the totals. */
  private static final int MOST_COLUMNS = 200;

  private TextReport() {}

  static void print(MarkSheet sheet, Terminal terminal) {
    sheet.rows().forEach(row -> failures(sheet.tests(), row, terminal));
    boolean showsEach = sheet.tests().size() <= MOST_COLUMNS;
    Table table =
        new Table("engine", "passed", "failed", "skipped", "error", showsEach ? "tests" : "");
    for (MarkSheet.Row row : sheet.rows()) {
      List<String> cells = new ArrayList<>(List.of(SafeText.of(row.engine())));
      Stream.of(Mark.Status.values())
          .forEach(status -> cells.add(Long.toString(row.count(status))));
      cells.add(
          showsEach
              ? row.marks().stream().map(TextReport::letter).collect(Collectors.joining())
              : "");
      table.add(cells.toArray(String[]::new));
    }
    table.print(terminal::println);
  }

  /** The lines of a program, indented, and safe for a terminal. */
  static void program(String text, Terminal terminal) {
    text.lines().forEach(line -> terminal.println("    " + SafeText.of(line)));
  }

  /** Tests that reduce to one program are listed together, and one error for all is said once. */
  private static void failures(List<String> tests, MarkSheet.Row row, Terminal terminal) {
    Mark first = row.marks().get(0);
    if (first.status() == Mark.Status.ERROR
        && tests.size() > 1
        && Set.copyOf(row.marks()).size() == 1) {
      terminal.println(SafeText.of(row.engine() + ": " + first.detail()));
      return;
    }
    Map<String, List<String>> bySmallest = new LinkedHashMap<>();
    for (int i = 0; i < tests.size(); i++) {
      Mark mark = row.marks().get(i);
      if (mark.status() == Mark.Status.FAILED || mark.status() == Mark.Status.ERROR) {
        bySmallest
            .computeIfAbsent(mark.smallest(), key -> new ArrayList<>())
            .add(SafeText.of(row.engine() + ": " + tests.get(i) + ": " + mark.detail()));
      }
    }
    bySmallest.forEach(
        (smallest, lines) -> {
          lines.forEach(terminal::println);
          program(smallest, terminal);
        });
  }

  private static String letter(Mark mark) {
    return switch (mark.status()) {
      case PASSED -> ".";
      case FAILED -> "F";
      case SKIPPED -> "s";
      case ERROR -> "E";
    };
  }
}
