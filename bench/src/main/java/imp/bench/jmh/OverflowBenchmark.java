package imp.bench.jmh;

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

/** One loop, whose product either never overflows, or does so once in a million iterations. */
@org.openjdk.jmh.annotations.State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(
    value = 2,
    jvmArgsAppend = {"-XX:-UseCountedLoopSafepoints", "-XX:-UseJumpTables"})
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 4, time = 1)
public class OverflowBenchmark {
  private static final String LOOP =
      """
      while i < 10000000 do
        k := k + 1;
        if k = 1000000 then k := 0; f := spike else f := 3 end;
        x := i * f;
        s := (s + x) % 1000003;
        i := i + 1
      done""";

  @Param({"auto", "interp"})
  public String engine = "";

  @Param({"false", "true"})
  public boolean overflows;

  private Optional<CheckedRun> run = Optional.empty();

  @Setup
  public void prepare() {
    State inputs = new State(Map.of("spike", BigInteger.ONE.shiftLeft(overflows ? 62 : 2)));
    run =
        Optional.of(
            CheckedRun.of(
                ProgramReader.read(new Source("overflow", LOOP)),
                engine,
                Request.of(inputs, Limits.DEFAULT)));
  }

  @Benchmark
  public Outcome run() {
    return run.orElseThrow().run();
  }
}
