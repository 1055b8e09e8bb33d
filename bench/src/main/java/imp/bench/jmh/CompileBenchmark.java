package imp.bench.jmh;

import imp.embed.pipeline.EngineKind;
import imp.embed.pipeline.Program;
import imp.frontend.core.Com;
import imp.frontend.parser.Parser;
import imp.frontend.text.Source;
import imp.semantics.run.Engine;
import imp.semantics.run.Limits;
import imp.semantics.run.Outcome;
import imp.semantics.run.Request;
import imp.semantics.run.State;
import imp.vm.code.StackCompiler;
import imp.vm.code.VerifiedCode;
import imp.vm.code.Verifier;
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

/** The time of each stage, and of the whole way from text to loaded classes, by program size. */
@org.openjdk.jmh.annotations.State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(
    value = 2,
    jvmArgsAppend = {"-XX:-UseCountedLoopSafepoints", "-Xmx2g"})
@Warmup(iterations = 1, time = 8)
@Measurement(iterations = 2, time = 3)
public class CompileBenchmark {
  @Param({"1000", "100000", "1000000"})
  public int statements;

  private String text = "";

  /** The results of the earlier stages, which only the benchmarks of later ones keep alive. */
  @org.openjdk.jmh.annotations.State(Scope.Benchmark)
  public static class Stages {
    private Optional<Program> program = Optional.empty();

    @Setup
    public void prepare(CompileBenchmark size) {
      program = Optional.of(Program.read(new Source("large", Programs.loop(size.statements, 200))));
    }
  }

  @Setup
  public void prepare() {
    text = Programs.loop(statements, 200);
  }

  @Benchmark
  public Com parse() {
    return Parser.parse(text);
  }

  @Benchmark
  public VerifiedCode stackCode(Stages stages) {
    return Verifier.verify(
        StackCompiler.compile(stages.program.orElseThrow().tree().orElseThrow()));
  }

  @Benchmark
  public Engine classes(Stages stages) {
    return stages.program.orElseThrow().engine(EngineKind.JIT);
  }

  /** Runs no turn of the loop, and checks that the result is a working engine. */
  @Benchmark
  public Outcome whole() {
    Engine engine = Program.read(new Source("large", text)).engine(EngineKind.JIT);
    return new CheckedRun(
            engine, Request.of(State.ZERO, Limits.DEFAULT), new Outcome.Terminated(State.ZERO))
        .run();
  }
}
