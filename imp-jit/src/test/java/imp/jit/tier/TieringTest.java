package imp.jit.tier;

import static org.assertj.core.api.Assertions.assertThat;

import imp.embed.pipeline.EngineKind;
import imp.embed.pipeline.Engines;
import imp.embed.pipeline.Program;
import imp.embed.pipeline.ProgramReader;
import imp.frontend.text.Source;
import imp.jit.codegen.JitCompiler;
import imp.semantics.run.Engine;
import imp.semantics.run.Limits;
import imp.semantics.run.Request;
import imp.semantics.run.State;
import imp.vm.machine.Executable;
import imp.vm.machine.RunListener;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Watches which statements run as generated code. */
class TieringTest {
  private static final int TURNS = 1_000_000;

  /** A cache that counts the turns that its 64-bit code runs, and how often that code overflows. */
  private static final class Spy extends CodeCache {
    private long turns;
    private int overflows;

    Spy(JitCompiler compiler) {
      super(compiler.plan(), compiler);
    }

    @Override
    public CompiledRegion code(Region region) {
      return (frame, entry) -> {
        int budget = frame.budget();
        int code = super.code(region).run(frame, entry);
        turns += region.style() == Region.Style.EXACT ? 0 : budget - frame.budget();
        overflows += Exit.OVERFLOWED.matches(code) ? 1 : 0;
        return code;
      };
    }
  }

  private static Spy run(String text, boolean eager) {
    Program program = ProgramReader.read(new Source("test", text));
    Executable executable = Executable.of(program.code());
    Spy spy = new Spy(new JitCompiler(executable.flow(), program.source(), Tuning.DEFAULT));
    Engine engine =
        eager
            ? TieredEngine.eager(executable, spy, Tuning.DEFAULT, RunListener.NONE)
            : TieredEngine.lazy(executable, () -> spy, Tuning.DEFAULT, RunListener.NONE);
    Request request = Request.of(State.ZERO, Limits.DEFAULT);
    assertThat(engine.run(request)).isEqualTo(Engines.of(program, EngineKind.BIGSTEP).run(request));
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
  void aCounterThatDriftsUncheckedStillNeverWraps() {
    for (int shift : List.of(34, 35, 36, 40, 44)) {
      for (long start : List.of((1L << 59) - 1, (1L << 60) - 1, Long.MAX_VALUE - (1L << 50))) {
        String text =
            "s := "
                + start
                + "; d := "
                + ((1L << shift) - 1)
                + "; while i < 600000 do s := s + d; i := i + 1 done";
        assertThat(run(text, true).turns).isPositive();
      }
    }
  }

  @Test
  void aLoopOnWordsAllocatesNothingForEachTurn() {
    com.sun.management.ThreadMXBean threads =
        (com.sun.management.ThreadMXBean) java.lang.management.ManagementFactory.getThreadMXBean();
    Program program =
        ProgramReader.read(
            new Source(
                "test",
                "x := 3; while i < 3000000 do x := (x * 2862933555777941757 + i) % 9223372036854775783; y := x / 7; i := i + 1 done"));
    for (EngineKind kind : List.of(EngineKind.INTERP, EngineKind.JIT)) {
      Engine engine = Engines.of(program, kind);
      engine.run(Request.of(State.ZERO, Limits.DEFAULT));
      long before = threads.getCurrentThreadAllocatedBytes();
      engine.run(Request.of(State.ZERO, Limits.DEFAULT));
      assertThat(threads.getCurrentThreadAllocatedBytes() - before)
          .as("%s", kind)
          .isLessThan(300_000);
    }
  }

  @Test
  void codeThatKeepsOverflowingIsSeldomEntered() {
    String text = "x := 9223372036854775807; while i < 1000000 do y := x + x - x; i := i + 1 done";
    assertThat(run(text, true).overflows).isBetween(1, 100);
  }
}
