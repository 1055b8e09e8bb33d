package imp.frontend.text;

import java.util.List;

/**
 * Writes a graph for Graphviz. Nodes are numbered, so a program's text stands only in quoted
 * labels.
 */
public final class Dot {
  /**
   * A longer line of a label is cut. Graphviz refuses a line of 16,384 bytes, and cannot lay out
   * very wide nodes.
   */
  private static final int MAX_LINE = 200;

  private final StringBuilder text = new StringBuilder();
  private final String arrow;

  public Dot(boolean isDirected, String nodeStyle) {
    arrow = isDirected ? " -> " : " -- ";
    text.append(isDirected ? "digraph" : "graph")
        .append(" {\n  node [")
        .append(nodeStyle)
        .append("];\n");
  }

  /** Adds a node. The lines of a label that has several are set flush left. */
  public void node(int number, List<String> lines, String style) {
    StringBuilder label = new StringBuilder();
    lines.forEach(line -> label.append(escaped(line)).append(lines.size() > 1 ? "\\l" : ""));
    text.append("  n")
        .append(number)
        .append(" [label=\"")
        .append(label)
        .append(style.isEmpty() ? "\"" : "\", " + style)
        .append("];\n");
  }

  public void edge(int from, int to, String style) {
    text.append("  n")
        .append(from)
        .append(arrow)
        .append('n')
        .append(to)
        .append(style.isEmpty() ? "" : " [" + style + "]")
        .append(";\n");
  }

  /** Draws a frame around the nodes that {@code contents} adds. */
  public void cluster(int number, String title, Runnable contents) {
    text.append("  subgraph cluster")
        .append(number)
        .append(" {\n  label=\"")
        .append(escaped(title))
        .append("\";\n");
    contents.run();
    text.append("  }\n");
  }

  public String finish() {
    return text + "}\n";
  }

  /** Graphviz reads HTML's entities even in a quoted string. */
  private static String escaped(String line) {
    return SafeText.of(SafeText.cut(line, MAX_LINE))
        .replace("\\", "\\\\")
        .replace("\"", "\\\"")
        .replace("&", "&amp;")
        .replace('\t', ' ');
  }
}
