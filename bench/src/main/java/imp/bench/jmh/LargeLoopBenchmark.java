package imp.bench.jmh;

import imp.embed.pipeline.Program;
import imp.embed.pipeline.ProgramReader;
import imp.frontend.text.Source;
import imp.semantics.run.Limits;
import imp.semantics.run.Outcome;
import imp.semantics.run.Request;
import imp.semantics.run.State;
import java.math.BigInteger;
import java.util.Map;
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

/** A hot loop whose body is far too large for one method. */
@org.openjdk.jmh.annotations.State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(
    value = 2,
    jvmArgsAppend = {"-XX:-UseCountedLoopSafepoints", "-XX:-UseJumpTables"})
@Warmup(iterations = 5, time = 2)
@Measurement(iterations = 3, time = 1)
public class LargeLoopBenchmark {
  @Param({"jit", "interp"})
  public String engine = "";

  @Param({"10", "200"})
  public int variables;

  private Optional<CheckedRun> run = Optional.empty();

  @Setup
  public void prepare() {
    Program program = ProgramReader.read(new Source("large", Programs.loop(20_000, variables)));
    run =
        Optional.of(
            CheckedRun.of(
                program,
                engine,
                Request.of(new State(Map.of("n", BigInteger.valueOf(1000))), Limits.DEFAULT)));
  }

  @Benchmark
  public Outcome run() {
    return run.orElseThrow().run();
  }
}
