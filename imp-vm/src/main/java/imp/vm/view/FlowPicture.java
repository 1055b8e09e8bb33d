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
 * lines that they came from. Each procedure has a graph of its own, in a frame.
 */
public final class FlowPicture {
  /** A longer block is drawn as a chain of nodes. Graphviz crashes on a label of 32,768 lines. */
  private static final int MAX_INSTRUCTIONS = 1000;

  private final Dot dot = new Dot(true, "shape=box, fontname=\"monospace\", fontsize=10");
  private final LineIndex source;
  private final boolean showsSource;

  /** The number of the node for instruction 0 of the scope that is drawn next. */
  private int base;

  private FlowPicture(LineIndex source, boolean showsSource) {
    this.source = source;
    this.showsSource = showsSource;
  }

  public static String draw(VerifiedCode verified, LineIndex source, boolean showsSource) {
    FlowPicture picture = new FlowPicture(source, showsSource);
    picture.scope(verified, "start", "end");
    for (int i = 0; i < verified.procedures().size(); i++) {
      VerifiedCode body = verified.procedures().get(i);
      String heading = verified.code().procedures().get(i).heading();
      picture.dot.cluster(i, heading, () -> picture.scope(body, "entry", "return"));
    }
    return picture.dot.finish();
  }

  private void scope(VerifiedCode verified, String entryName, String exitName) {
    StackCode code = verified.code();
    BitSet leaders = code.leaders();
    int exit = base + code.size();
    int entry = exit + 1;
    dot.node(entry, List.of(entryName), "shape=oval");
    dot.node(exit, List.of(exitName), "shape=oval");
    dot.edge(entry, base, "");
    int end;
    for (int start = 0; start < code.size(); start = end) {
      end = Math.min(leaders.nextSetBit(start + 1), start + MAX_INSTRUCTIONS);
      dot.node(
          base + start, lines(code, start, end), verified.isReachable(start) ? "" : "style=dashed");
      Instruction last = code.get(end - 1);
      if (last instanceof Instruction.Jump jump) {
        dot.edge(
            base + start,
            base + jump.target(end - 1, code.size()),
            jump.opcode().fallsThrough() ? "label=\" taken\", fontsize=10" : "");
      }
      if (last.opcode().fallsThrough()) {
        dot.edge(base + start, base + end, "");
      } else if (last.opcode() == Opcode.RET || last.opcode().isFunctional()) {
        dot.edge(base + start, exit, "");
      }
    }
    base = entry + 1;
  }

  private List<String> lines(StackCode code, int start, int end) {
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
