package imp.bench.jmh;

import imp.embed.pipeline.EngineKind;
import imp.embed.pipeline.Engines;
import imp.embed.pipeline.ProgramReader;
import imp.embed.pipeline.SourceOptions;
import imp.embed.pipeline.SourceProgram;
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
    private Optional<SourceProgram> program = Optional.empty();

    @Setup
    public void prepare(CompileBenchmark size) {
      program =
          Optional.of(
              ProgramReader.readSource(
                  new Source("large", Programs.loop(size.statements, 200)), SourceOptions.DEFAULT));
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
    return Verifier.verify(StackCompiler.compile(stages.program.orElseThrow().tree()));
  }

  @Benchmark
  public Engine classes(Stages stages) {
    return Engines.of(stages.program.orElseThrow(), EngineKind.JIT);
  }

  /** Runs no iteration of the loop, and checks that the result is a working engine. */
  @Benchmark
  public Outcome whole() {
    Engine engine = Engines.of(ProgramReader.read(new Source("large", text)), EngineKind.JIT);
    return new CheckedRun(
            engine, Request.of(State.ZERO, Limits.DEFAULT), "", new Outcome.Terminated(State.ZERO))
        .run();
  }
}
