package imp.jit.passes;

import static org.assertj.core.api.Assertions.assertThat;

import imp.embed.pipeline.EngineKind;
import imp.embed.pipeline.Engines;
import imp.embed.pipeline.Program;
import imp.embed.pipeline.ProgramReader;
import imp.frontend.text.Source;
import imp.jit.ir.GraphChecker;
import imp.jit.ir.GraphListener;
import imp.jit.ir.GraphPrinter;
import imp.jit.profile.Profile;
import imp.jit.tier.Tuning;
import imp.semantics.run.Limits;
import imp.semantics.run.Request;
import imp.semantics.run.State;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Each file in {@code src/test/snapshots/PASS} has a program, and then the graph of its hot loop
 * after that pass. A plus marks the lines that the pass added, and a minus those that it removed.
 * With {@code -Dimp.snapshots=write} the graphs are written instead of compared.
 */
class SnapshotTest {
  private static final Path ROOT = Path.of("src/test/snapshots");
  private static final String RULE = "----\n";

  /** Hot soon, and profiled for long enough to judge a branch. */
  private static final Tuning TUNING = new Tuning(8000, 16, 600, 2);

  static List<Path> snapshots() throws IOException {
    try (Stream<Path> files = Files.walk(ROOT)) {
      return files.filter(Files::isRegularFile).sorted().toList();
    }
  }

  private static String passOf(Path snapshot) {
    return snapshot.getParent().getFileName().toString();
  }

  private static List<String> steps() {
    return Stream.concat(
            Stream.of(GraphListener.BUILD), Stream.of(Pass.values()).map(Pass::toString))
        .toList();
  }

  @Test
  void everyPassHasASnapshot() throws IOException {
    assertThat(snapshots().stream().map(SnapshotTest::passOf)).hasSameElementsAs(steps());
  }

  @ParameterizedTest
  @MethodSource("snapshots")
  void thePassMakesThisGraph(Path snapshot) throws IOException {
    String saved = Files.readString(snapshot).replace("\r\n", "\n");
    String source = saved.split(RULE, 2)[0];
    List<String> graphs = graphs(source);
    int step = steps().indexOf(passOf(snapshot));
    // Speculation tries its guesses out with the analysis, so the ranges are new only since the
    // build.
    boolean isAnalysis = passOf(snapshot).equals(Pass.INTERVAL_ANALYSIS.toString());
    String before = graphs.get(isAnalysis ? 0 : Math.max(0, step - 1));
    if (step > 0) {
      assertThat(graphs.get(step))
          .as("the pass has work to do in %s", snapshot)
          .isNotEqualTo(before);
    }
    String made =
        source + RULE + marked(before.lines().toList(), graphs.get(step).lines().toList());
    if ("write".equals(System.getProperty("imp.snapshots"))) {
      Files.writeString(snapshot, made);
    } else {
      assertThat(made).as("%s; -Dimp.snapshots=write rewrites it", snapshot).isEqualTo(saved);
    }
  }

  /** The graph after each step of each compilation in a run. */
  private static List<String> graphs(String source) {
    Program program = ProgramReader.read(new Source("snapshot.imp", source));
    Profile names = new Profile(program.executable().flow());
    List<String> graphs = new ArrayList<>();
    Tuning tuning =
        TUNING.withListener(
            (pass, graph) -> {
              new GraphChecker().after(pass, graph);
              graphs.add(GraphPrinter.text(graph, names::name));
            });
    Request request = Request.of(State.ZERO, Limits.DEFAULT);
    assertThat(Engines.of(program, EngineKind.AUTO, tuning).run(request))
        .isEqualTo(Engines.of(program, EngineKind.BIGSTEP).run(request));
    assertThat(graphs).as("the program has a hot loop").isNotEmpty();
    return graphs;
  }

  /** The lines of both graphs, aligned by their longest common subsequence. */
  private static String marked(List<String> before, List<String> after) {
    int[][] common = new int[before.size() + 1][after.size() + 1];
    for (int i = before.size() - 1; i >= 0; i--) {
      for (int j = after.size() - 1; j >= 0; j--) {
        common[i][j] =
            before.get(i).equals(after.get(j))
                ? common[i + 1][j + 1] + 1
                : Math.max(common[i + 1][j], common[i][j + 1]);
      }
    }
    StringBuilder text = new StringBuilder();
    int i = 0;
    int j = 0;
    while (i < before.size() || j < after.size()) {
      if (i < before.size() && j < after.size() && before.get(i).equals(after.get(j))) {
        text.append("  ").append(after.get(j++));
        i++;
      } else if (j == after.size() || (i < before.size() && common[i + 1][j] >= common[i][j + 1])) {
        text.append("- ").append(before.get(i++));
      } else {
        text.append("+ ").append(after.get(j++));
      }
      text.append('\n');
    }
    return text.toString();
  }
}
