package imp.semantics.run;

import java.util.function.Consumer;

/**
 * Output that takes a 64-bit integer as a line, with no string in between. It buffers its lines, so
 * that a run need not look at the clock after each.
 */
public interface WordOutput extends Consumer<String> {
  void acceptWord(long value);
}
