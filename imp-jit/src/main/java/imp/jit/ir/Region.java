package imp.jit.ir;

/**
 * The statements from {@code start} up to {@code end}. They become one method, entered at the
 * first.
 */
public record Region(int start, int end) {
  public int size() {
    return end - start;
  }

  public boolean contains(int statement) {
    return start <= statement && statement < end;
  }
}
