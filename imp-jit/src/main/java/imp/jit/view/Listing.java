package imp.jit.view;

import imp.jit.ir.GraphListener;
import imp.jit.passes.Pass;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What one compilation made: its graphs as they were after some passes, and its class. */
public final class Listing {
  /** The names of the steps after which a graph can be shown, in order. */
  public static final List<String> PASSES =
      Stream.concat(Stream.of(GraphListener.BUILD), Stream.of(Pass.values()).map(Pass::toString))
          .toList();

  /** The pass whose graph becomes bytecode. */
  public static final String LAST_PASS = PASSES.get(PASSES.size() - 1);

  private final String title;
  private final Map<String, List<Line>> graphs;
  private final byte[] classFile;

  Listing(String title, Map<String, List<Line>> graphs, byte[] classFile) {
    this.title = title;
    this.graphs = graphs;
    this.classFile = classFile;
  }

  /** The graphs after a pass, which must be one that was recorded. */
  public String graphText(String pass) {
    return text(graphLines(pass));
  }

  public String bytecodeText() {
    return text(bytecodeLines());
  }

  List<Line> graphLines(String pass) {
    return titled(Objects.requireNonNull(graphs.get(pass), pass));
  }

  List<Line> bytecodeLines() {
    return titled(Disassembler.lines(classFile));
  }

  private List<Line> titled(List<Line> lines) {
    return Stream.concat(Stream.of(Line.of("// " + title)), lines.stream()).toList();
  }

  private static String text(List<Line> lines) {
    return lines.stream().map(line -> line.text() + "\n").collect(Collectors.joining());
  }
}
