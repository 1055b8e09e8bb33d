package imp.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

/** Graphviz refuses a line of 16,384 bytes in a label, and crashes on a label of 32,768 lines. */
class LargeGraphTest {
  private static String graph(String program) {
    return Result.imp("compile", "-e", program, "--emit=dot").out();
  }

  @Test
  void aLongLiteralStringOrNameIsCut() {
    String name = "n".repeat(20_000);
    assertThat(
            graph(name + " := " + "9".repeat(20_000) + "; print \"a" + "𝑥".repeat(20_000) + "\""))
        .contains(
            "\\l   0  LOADI " + "9".repeat(188) + "...\\l",
            "\\l   1  STORE " + "n".repeat(188) + "...\\l",
            "\\l   2  PRINTS \\\"a" + "𝑥".repeat(92) + "...\\l")
        .hasSizeLessThan(2000);
    assertThat(Result.imp("opt", "-e", "read " + name, "--passes=regalloc", "--emit=dot").out())
        .contains("[label=\"" + "n".repeat(200) + "...\"");
  }

  @Test
  void aLongBlockIsAChainOfNodesWithEveryInstruction() {
    String graph = graph("x := x + 1;\n".repeat(10_000));
    List<String> nodes = graph.lines().filter(line -> line.contains("STORE")).toList();
    assertThat(nodes)
        .hasSize(40)
        .allSatisfy(node -> assertThat(node.split("STORE x", -1)).hasSize(250 + 1));
    assertThat(graph).contains("n0 -> n1000;", "n1000 -> n2000;", "n39000 -> n40000;");
  }
}
