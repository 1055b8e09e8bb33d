package imp.cli.compare;

import imp.difftest.suite.Mark;
import imp.difftest.suite.MarkSheet;
import imp.frontend.text.SafeText;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A mark sheet as comma-separated values, with a row for each engine and a column for each test.
 */
final class CsvReport {
  private CsvReport() {}

  static String of(MarkSheet sheet) {
    List<Mark.Status> statuses = List.of(Mark.Status.values());
    StringBuilder csv =
        new StringBuilder(
            line(
                "engine",
                statuses.stream().map(Mark.Status::toString),
                sheet.tests().stream().map(CsvReport::text)));
    for (MarkSheet.Row row : sheet.rows()) {
      csv.append(
          line(
              text(row.engine()),
              statuses.stream().map(status -> Long.toString(row.count(status))),
              row.marks().stream().map(mark -> mark.status().toString())));
    }
    return csv.toString();
  }

  private static String line(String first, Stream<String> totals, Stream<String> tests) {
    return Stream.concat(totals, tests).collect(Collectors.joining(",", first + ",", "\r\n"));
  }

  /** An apostrophe keeps a spreadsheet from taking the text for a formula. */
  private static String text(String text) {
    String safe = SafeText.of(text);
    boolean looksLikeFormula = safe.matches("(?s)\\s*[=+\\-@＝＋－＠].*");
    return '"' + (looksLikeFormula ? "'" : "") + safe.replace("\"", "\"\"") + '"';
  }
}
