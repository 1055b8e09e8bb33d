package imp.bench.jmh;

import imp.bench.Workload;
import imp.semantics.run.Limits;
import imp.semantics.run.Outcome;
import imp.semantics.run.Request;
import imp.semantics.run.State;
import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.Warmup;

/** Each engine on each workload, warm. With {@code -prof gc} it shows the allocation of a run. */
@org.openjdk.jmh.annotations.State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(
    value = 2,
    jvmArgsAppend = {"-XX:-UseCountedLoopSafepoints", "-XX:-UseJumpTables"})
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
public class WorkloadBenchmark {
  /** {@link JmhRun} supplies the names, from the directory of workloads. */
  @Param({})
  public String workload = "";

  @Param({"auto", "jit", "interp", "machine", "bigstep", "smallstep", "denot"})
  public String engine = "";

  /** The input is shrunk by this, as the reference engines would take minutes on the whole. */
  @Param("20")
  public int shrink;

  private Optional<CheckedRun> run = Optional.empty();

  @Setup
  public void prepare() throws IOException {
    Workload chosen =
        Workload.all(Workload.DIRECTORY).stream()
            .filter(found -> found.name().equals(workload))
            .findFirst()
            .orElseThrow();
    Request request = Request.of(new State(chosen.shrunkInputs(shrink)), Limits.DEFAULT);
    run = Optional.of(CheckedRun.of(chosen.program(), engine, request, chosen.standardInput()));
  }

  @Benchmark
  public Outcome run() {
    return run.orElseThrow().run();
  }
}
