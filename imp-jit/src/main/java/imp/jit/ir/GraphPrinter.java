package imp.jit.ir;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.function.IntFunction;
import java.util.stream.Collectors;

/**
 * Writes a graph as text, a node on each line, with its variable, its range and its representation.
 */
public final class GraphPrinter {
  /** A line of text, and the index of the statement that it came from. */
  public record Line(String text, int statement) {}

  private static final int COMMENT_COLUMN = 44;

  private GraphPrinter() {}

  /** The names are those of the variables, by register. */
  public static List<Line> lines(Graph graph, IntFunction<String> names) {
    List<Line> lines = new ArrayList<>();
    for (Block block : graph.blocks()) {
      String from =
          block.predecessors().isEmpty()
              ? ""
              : (block.isLoopHeader() ? " loop," : "") + " from " + joined(block.predecessors());
      lines.add(new Line(block + ":" + from, block.nodes().get(0).statement()));
      for (Node node : block.nodes()) {
        String text =
            "  "
                + (node.representation() == Representation.NONE ? "" : node + " = ")
                + operation(node, names)
                + exit(node, names);
        String comment = comment(node, names);
        lines.add(
            new Line(
                comment.isEmpty()
                    ? text
                    : text
                        + " ".repeat(Math.max(1, COMMENT_COLUMN - text.length()))
                        + "; "
                        + comment,
                node.statement()));
      }
    }
    return lines;
  }

  public static String text(Graph graph, IntFunction<String> names) {
    StringBuilder text = new StringBuilder();
    for (Line line : lines(graph, names)) {
      text.append(line.text()).append('\n');
    }
    return text.toString();
  }

  private static String operation(Node node, IntFunction<String> names) {
    String name = lowerCase(node.op() == Op.CALL ? node.routine() : node.op());
    List<Block> next = node.block().successors();
    return switch (node.op()) {
      case ENTRY, LOAD, RELOAD, STORE ->
          (name + " " + names.apply(node.slot()) + " " + joined(node.inputs())).strip();
      case PARAMETER -> name + " " + node.slot();
      case INVOKE -> name + " p" + node.slot() + " " + joined(node.inputs());
      case NARROW -> name + " " + node.input(0) + " to " + node.limit();
      case GUARD -> name + " " + test(node);
      case BRANCH -> "if " + test(node) + " then " + next.get(0) + " else " + next.get(1);
      case JUMP -> name + " " + next.get(0);
      default -> (name + " " + joined(node.inputs())).strip();
    };
  }

  private static String test(Node node) {
    return node.input(0) + " " + node.relation().symbol() + " " + node.input(1);
  }

  /** An exit shows the statement that it goes to, and the values that the machine gets back. */
  private static String exit(Node node, IntFunction<String> names) {
    if (node.exit().isEmpty() || node.op() == Op.JUMP || node.op() == Op.BRANCH) {
      return "";
    }
    return (node.op() == Op.LEAVE ? " to " : " else ") + state(node.exit().get().state(), names);
  }

  private static String state(FrameState state, IntFunction<String> names) {
    StringJoiner values = new StringJoiner(" ", " {", "}").setEmptyValue("");
    for (int i = 0; i < state.registers().size(); i++) {
      Node value = state.value(i);
      values.add(
          names.apply(state.registers().get(i))
              + "="
              + (value.op() == Op.JOIN ? "(" + joined(value.inputs()) + ")" : value));
    }
    return "s"
        + state.statement()
        + values
        + (state.caller().isPresent() ? " in " + state(state.caller().get(), names) : "");
  }

  private static String comment(Node node, IntFunction<String> names) {
    if (node.representation() == Representation.NONE) {
      return "";
    }
    Interval range = node.op() == Op.ENTRY ? node.limit() : node.range();
    String held =
        range.equals(Interval.ALL)
            ? "big"
            : range.isWord() ? lowerCase(node.representation()) : "wide";
    return node.variable() == Node.FUEL
        ? "fuel " + held
        : (node.variable() == Node.NO_VARIABLE ? "" : names.apply(node.variable()) + " ")
            + (node.isBox() ? "box" : range + " " + held);
  }

  private static String lowerCase(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  private static String joined(List<?> parts) {
    return parts.stream().map(Object::toString).collect(Collectors.joining(" "));
  }
}
