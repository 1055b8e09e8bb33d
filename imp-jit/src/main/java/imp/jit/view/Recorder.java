package imp.jit.view;

import imp.frontend.text.LineIndex;
import imp.frontend.text.Source;
import imp.jit.ir.Graph;
import imp.jit.ir.GraphListener;
import imp.jit.ir.GraphPrinter;
import imp.jit.ir.Region;
import imp.jit.profile.Profile;
import imp.jit.tier.CodeCache;
import imp.jit.tier.Tuning;
import imp.vm.flow.RegisterCode;
import imp.vm.machine.RunListener;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Watches the JIT at work on one program, and makes a {@link Listing} of each compilation. */
public final class Recorder {
  /** The text of one graph after each pass so far. */
  private record History(Region region, Map<String, List<Line>> afterPass) {}

  private final RegisterCode code;
  private final LineIndex source;
  private final IntFunction<String> names;
  private final Set<String> passes;
  private final Consumer<Listing> sink;

  /** The graphs of the class that is being made, by their first statements. */
  private final Map<Integer, History> pending = new LinkedHashMap<>();

  private int compilations;

  /** Only the graphs after the given passes are kept. */
  public Recorder(
      RegisterCode code, Source source, Collection<String> passes, Consumer<Listing> sink) {
    this.code = code;
    this.source = new LineIndex(source);
    this.names = new Profile(code)::name;
    this.passes = Set.copyOf(passes);
    this.sink = sink;
  }

  /** Compiles the whole program with no profile, as the engine {@code jit} does before it runs. */
  public void compileAll() {
    new CodeCache(code, source.source(), tuning()).precompiled(RunListener.NONE);
  }

  /** The default tuning, for an engine whose compilations are to be recorded. */
  public Tuning tuning() {
    return Tuning.DEFAULT.withListener(
        new GraphListener() {
          @Override
          public void after(String pass, Graph graph) {
            addGraph(pass, graph);
          }

          @Override
          public void installed(byte[] classFile) {
            addClass(classFile);
          }
        });
  }

  /** How many listings have been made. */
  public int compilations() {
    return compilations;
  }

  private void addGraph(String pass, Graph graph) {
    Region region = graph.region();
    if (pass.equals(GraphListener.BUILD)) {
      // This replaces an attempt whose method came out too large.
      pending.put(region.start(), new History(region, new HashMap<>()));
    }
    if (passes.contains(pass)) {
      Objects.requireNonNull(pending.get(region.start()))
          .afterPass()
          .put(
              pass,
              GraphPrinter.lines(graph, names).stream()
                  .map(line -> new Line(line.text(), lineOf(line.statement())))
                  .toList());
    }
  }

  private void addClass(byte[] classFile) {
    Map<String, List<Line>> graphs = new HashMap<>();
    StringJoiner title = new StringJoiner("; ");
    for (History history : pending.values()) {
      title.add(describe(history.region()));
      history
          .afterPass()
          .forEach(
              (pass, lines) ->
                  graphs.computeIfAbsent(pass, unused -> new ArrayList<>()).addAll(lines));
    }
    pending.clear();
    compilations++;
    sink.accept(new Listing(title.toString(), graphs, classFile));
  }

  private String describe(Region region) {
    IntSummaryStatistics lines =
        IntStream.range(region.start(), region.end()).map(this::lineOf).summaryStatistics();
    return "statements "
        + region.start()
        + " to "
        + (region.end() - 1)
        + (lines.getMin() == lines.getMax()
            ? ", line " + lines.getMin()
            : ", lines " + lines.getMin() + " to " + lines.getMax());
  }

  private int lineOf(int statement) {
    return statement < code.size()
        ? source.lineOf(code.positions().get(statement))
        : Line.NO_ORIGIN;
  }
}
