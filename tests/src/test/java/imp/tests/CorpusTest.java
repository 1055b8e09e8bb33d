package imp.tests;

import static org.assertj.core.api.Assertions.assertThat;

import imp.embed.pipeline.EngineKind;
import imp.embed.pipeline.Engines;
import imp.embed.pipeline.Program;
import imp.jit.ir.GraphChecker;
import imp.jit.tier.Tuning;
import imp.semantics.run.Choices;
import imp.semantics.run.Engine;
import imp.semantics.run.ExitCode;
import imp.semantics.run.Inputs;
import imp.semantics.run.Limits;
import imp.semantics.run.Request;
import imp.semantics.run.State;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs each script on every engine. */
class CorpusTest {
  @Test
  void everyEngineDoesWhatEachScriptSays() throws IOException {
    Result result =
        Result.imp(
            "test",
            Script.ROOT.resolve("tests/corpus").toString(),
            Script.ROOT.resolve("examples").toString(),
            "--engine=all",
            "--timeout=600");
    assertThat(result.exitCode()).as("%s%s", result.out(), result.err()).isZero();
    assertThat(result.out()).containsPattern("\nauto -O1 +" + Script.all().size() + " +0 +0 +0");
  }

  @ParameterizedTest
  @MethodSource("runnable")
  void generatedClassesAreWellFormed(Script script) {
    Program program = script.program();
    Classes.check(program, Tuning.DEFAULT);
    Classes.check(program, new Tuning(150, 1, 0, 0));
  }

  @ParameterizedTest
  @MethodSource("runnable")
  void enginesAgreeAtEachAmountOfFuel(Script script) {
    Program program = script.program();
    List<Engine> engines = new ArrayList<>();
    Stream.of(EngineKind.values())
        .filter(kind -> Engines.canRun(program, kind))
        .map(kind -> Engines.of(program, kind))
        .forEach(engines::add);
    engines.add(Engines.of(program, EngineKind.JIT, new Tuning(150, 7, 5, 0, new GraphChecker())));
    engines.add(
        Engines.of(program, EngineKind.AUTO, new Tuning(8000, 6, 40, 0, new GraphChecker())));
    List<String> values =
        script.arguments().stream().filter(word -> word.matches("[^-].*=.*")).toList();
    State initial = Inputs.parse(values, Limits.DEFAULT_MAX_BITS).state();
    for (int fuel = 0; fuel <= 50; fuel++) {
      Set<List<Object>> runs = new HashSet<>();
      for (Engine engine : engines) {
        List<String> output = new ArrayList<>();
        Reader input = new StringReader(String.join("\n", script.lines("stdin")));
        Limits limits = Limits.DEFAULT.withFuel(fuel).withMaxBits(4096);
        runs.add(
            List.of(
                engine.run(new Request(initial, input, output::add, limits, Choices.seeded(fuel))),
                output));
      }
      assertThat(runs).as("with fuel %d", fuel).hasSize(1);
    }
  }

  static Stream<Script> runnable() throws IOException {
    return Script.all().stream()
        .filter(
            script ->
                script.exitCode() != ExitCode.BAD_INPUT
                    && Engines.canRun(script.program(), EngineKind.JIT));
  }
}
