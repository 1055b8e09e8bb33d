package imp.semantics.run;

import imp.frontend.text.LineIndex;
import imp.frontend.text.SafeText;
import java.util.ArrayList;
import java.util.List;

/**
 * The calls that were active when a run stopped.
 *
 * @param innermost up to {@link #KEPT} of them, the innermost first
 * @param depth how many there were
 */
public record CallChain(List<Call> innermost, int depth) {
  public static final int KEPT = 8;

  public static final CallChain NONE = new CallChain(List.of(), 0);

  /** A procedure, and the position of the call to it. */
  public record Call(String procedure, int at) {}

  /** A line for each of the innermost calls, and one that counts the others. */
  public List<String> describe(LineIndex source) {
    List<String> lines = new ArrayList<>();
    for (Call call : innermost) {
      lines.add(
          SafeText.of(
              "in "
                  + call.procedure()
                  + ", called at "
                  + source.source().name()
                  + ":"
                  + source.locate(call.at())));
    }
    int others = depth - innermost.size();
    if (others > 0) {
      lines.add("and " + others + (others == 1 ? " more call" : " more calls"));
    }
    return lines;
  }
}
