package imp.jit.tier;

import static org.assertj.core.api.Assertions.assertThat;

import imp.frontend.run.Engine;
import imp.frontend.run.Limits;
import imp.frontend.run.Request;
import imp.frontend.run.State;
import imp.frontend.text.Source;
import imp.jit.codegen.JitCompiler;
import imp.jit.pipeline.EngineKind;
import imp.jit.pipeline.Program;
import imp.vm.flow.Flow;
import imp.vm.machine.Executable;
import org.junit.jupiter.api.Test;

/** Watches which statements run as generated code. */
class TieringTest {
  private static final int TURNS = 1_000_000;

  /** A cache that counts the turns that its code runs, and how often that code overflows. */
  private static final class Spy implements CodeCache {
    private final JitCompiler compiler;
    private long turns;
    private int overflows;

    Spy(Flow flow) {
      compiler = new JitCompiler(flow, Tuning.DEFAULT);
    }

    @Override
    public Plan plan() {
      return compiler.plan();
    }

    @Override
    public CompiledRegion code(Region region) {
      return (frame, entry) -> {
        int budget = frame.budget();
        int code = compiler.code(region).run(frame, entry);
        turns += budget - frame.budget();
        overflows += Exit.OVERFLOWED.matches(code) ? 1 : 0;
        return code;
      };
    }
  }

  private static Spy run(String text, boolean eager) {
    Program program = Program.read(new Source("test", text));
    Executable executable = Executable.of(program.code());
    Spy spy = new Spy(executable.flow());
    Engine engine =
        eager
            ? TieredEngine.eager(executable, spy, Tuning.DEFAULT)
            : TieredEngine.lazy(executable, () -> spy, Tuning.DEFAULT);
    Request request = Request.of(State.ZERO, Limits.DEFAULT);
    assertThat(engine.run(request)).isEqualTo(program.engine(EngineKind.BIGSTEP).run(request));
    return spy;
  }

  @Test
  void autoLeavesAShortRunToTheInterpreter() {
    assertThat(run("while i < 1000 do i := i + 1 done", false).turns).isZero();
  }

  @Test
  void autoMovesAHotLoopToCompiledCode() {
    assertThat(run("while i < 1000000 do i := i + 1 done", false).turns)
        .isGreaterThan(TURNS * 9 / 10);
  }

  @Test
  void aBigVariableLeavesOtherLoopsCompiled() {
    String text =
        """
        big := 100000000000000000000;
        while i < 1000 do j := 0; while j < 1000 do j := j + 1 done; big := big + j; i := i + 1 done""";
    assertThat(run(text, true).turns).isGreaterThan(TURNS * 9 / 10);
  }

  @Test
  void aLoopComesBackToCompiledCodeWhenItsValuesShrink() {
    String text =
        "x := 2; while i < 1000000 do if i < 12 then x := x * x else x := x / 2 end; i := i + 1 done";
    Spy spy = run(text, true);
    assertThat(spy.overflows).isPositive();
    assertThat(spy.turns).isGreaterThan(TURNS * 9 / 10);
  }

  @Test
  void codeThatKeepsOverflowingIsSeldomEntered() {
    String text = "x := 9223372036854775807; while i < 1000000 do y := x + x - x; i := i + 1 done";
    assertThat(run(text, true).overflows).isBetween(1, 100);
  }
}
