package imp.bench;

import imp.embed.pipeline.Program;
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
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A benchmark program. Its {@code // input:} line has its arguments, and its {@code // expect:}
 * lines its output, as a {@link Transcript} has it. The rest is needed only by some programs:
 *
 * <ul>
 *   <li>{@code // stdin: N integers} gives it that many integers to read.
 *   <li>{@code // signed} ends each line on which a division has a negative operand.
 *   <li>{@code // wide:} starts a line if a value passes 2^53, so that a double cannot hold it.
 *   <li>{@code // mixed:} starts a line if a variable or an array holds both arrays and integers
 *       other than 0, so that C has no type for it.
 *   <li>{@code // small:} has arguments for a short run, where dividing its inputs does not give
 *       one.
 * </ul>
 *
 * @param group the directory that it is in
 */
public record Workload(String group, String name, Path path, String text) {
  /** Benchmarks are run from the root of the checkout. */
  public static final Path DIRECTORY = Path.of("bench", "workloads");

  public static List<Workload> all(Path directory) throws IOException {
    List<Workload> workloads = new ArrayList<>();
    try (Stream<Path> paths = Files.walk(directory)) {
      for (Path path :
          paths.filter(file -> file.toString().matches(".*\\.(imp|fun)")).sorted().toList()) {
        Path relative = directory.relativize(path);
        workloads.add(
            new Workload(
                relative.getName(0).toString(),
                relative.getName(1).toString().replaceFirst("\\.\\w+$", ""),
                path,
                Files.readString(path)));
      }
    }
    return workloads;
  }

  /** What a workload measures, which decides the peers that it is compared with. */
  public enum Kind {
    /** Arithmetic on values that fit 64 bits. */
    WORD,
    /** Arithmetic on larger values. */
    BIG,
    /** Procedures and arrays, on values that fit 64 bits. */
    CALLS,
    /** Reading or printing. */
    IO,
    /** Closures, pairs and tail calls, in FUNC. */
    FUNC
  }

  public Kind kind() {
    if (group.startsWith("calls")) {
      return Kind.CALLS;
    } else if (group.startsWith("func")) {
      return Kind.FUNC;
    }
    return group.startsWith("word") ? Kind.WORD : group.equals("io") ? Kind.IO : Kind.BIG;
  }

  /** Whether a double holds each of its values exactly. */
  public boolean fitsDoubles() {
    return kind() == Kind.WORD && comments("// wide:").findAny().isEmpty();
  }

  /** Whether each variable and cell holds only integers, or only arrays of one type. */
  public boolean hasStaticTypes() {
    return comments("// mixed:").findAny().isEmpty();
  }

  /** Whether the division at this position of the text may have a negative operand. */
  public boolean isSigned(int at) {
    return text.substring(at).lines().limit(1).anyMatch(line -> line.endsWith("// signed"));
  }

  /** The text that it reads: integers of either sign from Lehmer's generator, one on each line. */
  public String standardInput() {
    int count =
        comments("// stdin: ")
            .mapToInt(line -> Integer.parseInt(line.replace(" integers", "")))
            .sum();
    StringBuilder lines = new StringBuilder();
    long seed = 1;
    for (int i = 0; i < count; i++) {
      seed = seed * 16807 % Integer.MAX_VALUE;
      lines.append(seed - (1 << 30)).append('\n');
    }
    return lines.toString();
  }

  public Program anyProgram() {
    return ProgramReader.read(new Source(path.toString(), text));
  }

  /** The program, if it is in IMP. */
  public SourceProgram program() {
    return ProgramReader.readSource(new Source(path.toString(), text), SourceOptions.DEFAULT);
  }

  public List<String> arguments() {
    return comments("// input: ").flatMap(line -> Stream.of(line.split(" "))).toList();
  }

  public Map<String, BigInteger> inputs() {
    return Inputs.parse(arguments(), Limits.DEFAULT_MAX_BITS).integers();
  }

  /** The inputs for a shorter run: each divided by {@code factor}, or else the small ones. */
  public Map<String, BigInteger> shrunkInputs(int factor) {
    List<String> small =
        comments("// small: ").flatMap(line -> Stream.of(line.split(" "))).toList();
    if (factor > 1 && !small.isEmpty()) {
      return Inputs.parse(small, Limits.DEFAULT_MAX_BITS).integers();
    }
    Map<String, BigInteger> inputs = new HashMap<>(inputs());
    inputs.replaceAll((name, value) -> value.divide(BigInteger.valueOf(factor)));
    return inputs;
  }

  public List<String> expected() {
    List<String> lines = comments("// expect: ").toList();
    if (kind() != Kind.FUNC) {
      return lines;
    }
    Transcript printed = new Transcript();
    lines.forEach(printed::add);
    return printed.lines();
  }

  private Stream<String> comments(String label) {
    return text.lines()
        .filter(line -> line.startsWith(label))
        .map(line -> line.substring(label.length()));
  }
}
