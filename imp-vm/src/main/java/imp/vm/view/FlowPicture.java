package imp.vm.view;

import imp.frontend.text.Dot;
import imp.frontend.text.LineIndex;
import imp.vm.code.Instruction;
import imp.vm.code.Opcode;
import imp.vm.code.StackCode;
import imp.vm.code.VerifiedCode;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;

/**
 * Draws the control-flow graph of stack code. Each block shows its instructions under the source
 * lines that they came from.
 */
public final class FlowPicture {
  /** A longer block is drawn as a chain of nodes. Graphviz crashes on a label of 32,768 lines. */
  private static final int MAX_INSTRUCTIONS = 1000;

  private FlowPicture() {}

  public static String draw(VerifiedCode verified, LineIndex source, boolean showsSource) {
    StackCode code = verified.code();
    BitSet leaders = code.leaders();
    Dot dot = new Dot(true, "shape=box, fontname=\"monospace\", fontsize=10");
    dot.node(code.size() + 1, List.of("start"), "shape=oval");
    dot.node(code.size(), List.of("end"), "shape=oval");
    dot.edge(code.size() + 1, 0, "");
    int end;
    for (int start = 0; start < code.size(); start = end) {
      end = Math.min(leaders.nextSetBit(start + 1), start + MAX_INSTRUCTIONS);
      dot.node(
          start,
          lines(code, start, end, source, showsSource),
          verified.isReachable(start) ? "" : "style=dashed");
      Instruction last = code.get(end - 1);
      if (last instanceof Instruction.Jump jump) {
        dot.edge(
            start,
            jump.target(end - 1, code.size()),
            jump.opcode().fallsThrough() ? "label=\" taken\", fontsize=10" : "");
      }
      if (last.opcode().fallsThrough()) {
        dot.edge(start, end, "");
      }
    }
    return dot.finish();
  }

  private static List<String> lines(
      StackCode code, int start, int end, LineIndex source, boolean showsSource) {
    List<String> lines = new ArrayList<>();
    int shown = 0;
    for (int pc = start; pc < end; pc++) {
      Instruction instruction = code.get(pc);
      int line = source.lineOf(instruction.at());
      // The jump that closes a loop or an arm has the position of its head, which would mislead
      // here.
      if (pc == start || (showsSource && line != shown && instruction.opcode() != Opcode.JMP)) {
        lines.add("line " + line + (showsSource ? ": " + source.excerpt(line) : ""));
        shown = line;
      }
      lines.add(String.format(Locale.ROOT, "%4d  %s", pc, instruction.show()));
    }
    return lines;
  }
}
