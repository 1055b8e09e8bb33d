package imp.difftest.suite;

import java.util.List;

/** A table of engines by tests. */
public record MarkSheet(List<String> tests, List<Row> rows) {
  /** One engine, with a mark for each test. */
  public record Row(String engine, List<Mark> marks) {
    public long count(Mark.Status status) {
      return marks.stream().filter(mark -> mark.status() == status).count();
    }

    /** Whether the engine was judged on no test. */
    public boolean neverRan() {
      return count(Mark.Status.PASSED) + count(Mark.Status.FAILED) == 0;
    }
  }

  public long count(Mark.Status status) {
    return rows.stream().mapToLong(row -> row.count(status)).sum();
  }
}
