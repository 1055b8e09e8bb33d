package imp.bench;

import imp.embed.pipeline.ProgramReader;
import imp.embed.pipeline.SourceOptions;
import imp.embed.pipeline.SourceProgram;
import imp.frontend.text.Source;
import imp.semantics.run.Inputs;
import imp.semantics.run.Limits;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A benchmark program. Its {@code // input:} line has its arguments, and its {@code // expect:}
 * lines its output.
 *
 * @param group the directory that it is in
 */
public record Workload(String group, String name, Path path, String text) {
  /** Benchmarks are run from the root of the checkout. */
  public static final Path DIRECTORY = Path.of("bench", "workloads");

  public static List<Workload> all(Path directory) throws IOException {
    List<Workload> workloads = new ArrayList<>();
    try (Stream<Path> paths = Files.walk(directory)) {
      for (Path path : paths.filter(file -> file.toString().endsWith(".imp")).sorted().toList()) {
        Path relative = directory.relativize(path);
        workloads.add(
            new Workload(
                relative.getName(0).toString(),
                relative.getName(1).toString().replace(".imp", ""),
                path,
                Files.readString(path)));
      }
    }
    return workloads;
  }

  /** Whether all its values fit 64 bits. */
  public boolean isWord() {
    return group.startsWith("word");
  }

  public SourceProgram program() {
    return ProgramReader.readSource(new Source(path.toString(), text), SourceOptions.DEFAULT);
  }

  public List<String> arguments() {
    return comments("// input: ").flatMap(line -> Stream.of(line.split(" "))).toList();
  }

  public Map<String, BigInteger> inputs() {
    return Inputs.parse(arguments(), Limits.DEFAULT_MAX_BITS).integers();
  }

  public List<String> expected() {
    return comments("// expect: ").toList();
  }

  private Stream<String> comments(String label) {
    return text.lines()
        .filter(line -> line.startsWith(label))
        .map(line -> line.substring(label.length()));
  }
}
