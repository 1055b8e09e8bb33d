package imp.jit.tier;

import static org.assertj.core.api.Assertions.assertThat;

import imp.embed.pipeline.EngineKind;
import imp.embed.pipeline.Engines;
import imp.embed.pipeline.ProgramReader;
import imp.frontend.text.Source;
import imp.semantics.run.Engine;
import imp.semantics.run.Limits;
import imp.semantics.run.Request;
import imp.semantics.run.State;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Watches what is compiled, and how often. */
class TieringTest {
  @Test
  void autoLeavesAShortRunToTheInterpreter() {
    assertThat(WatchedRun.of("while i < 1000 do i := i + 1 done", EngineKind.AUTO).regions)
        .isEmpty();
  }

  @Test
  void aHotNestIsCompiledOnceAndWhole() {
    WatchedRun run =
        WatchedRun.of(
            """
        while i < 60 do
          j := 0;
          while j < 60 do
            k := 0;
            while k < 60 do s := s + i * j + k; k := k + 1 done;
            j := j + 1
          done;
          i := i + 1
        done""",
            EngineKind.AUTO);
    assertThat(run.regions).singleElement().matches(region -> region.size() >= 9);
    assertThat(run.failures).isEmpty();
    assertThat(run.entries).isPositive();
  }

  @Test
  void aLoopIsLeftToTheInterpreterIfAllItsWorkIsInACompiledOne() {
    WatchedRun run =
        WatchedRun.of(
            "for i := 1 to 20 do for j := 1 to 100000 do s := s + i * j done done",
            EngineKind.AUTO);
    assertThat(run.regions).singleElement().matches(region -> region.size() <= 4);
  }

  @Test
  void aLoadLearnsItsWidthFromTheStoresToItsArray() {
    WatchedRun run =
        WatchedRun.of(
            """
        a := array(100000);
        for i := 50000 to 99999 do a[i] := i * 1000000000 done;
        for i := 0 to 99999 do s := (s + a[i]) % 1000003 done""",
            EngineKind.AUTO);
    assertThat(run.regions).hasSize(2);
    assertThat(run.failures).doesNotContain("the value in the cell");
  }

  @Test
  void aGuessThatFailsIsDroppedAndTheRestIsCompiledAgain() {
    WatchedRun run =
        WatchedRun.of(
            """
        m := 7;
        while i < 200000 do
          if i = 100000 then m := 1000000000000000 end;
          y := m * i % 7;
          i := i + 1
        done""",
            EngineKind.AUTO);
    // The guesses about m and about its product fail. Those about i and y hold.
    assertThat(run.failures)
        .hasSizeBetween(1, 300)
        .allMatch(subject -> subject.equals("m on entry") || subject.endsWith("'*'"));
    assertThat(run.regions).hasSizeBetween(2, 3).containsOnly(run.regions.get(0));
  }

  @Test
  void aGuessThatFailsOnceIsPutUpWith() {
    WatchedRun run =
        WatchedRun.of(
            "while i < 200000 do if i = 100000 then y := i * 1000000000000000 % 7 end; i := i + 1 done",
            EngineKind.AUTO);
    assertThat(run.failures).hasSize(1);
    assertThat(run.regions).hasSize(1);
  }

  @Test
  void guessesThatKeepFailingEndTheCompilations() {
    String surprises = repeated(30, "if i > %1$d00 then y := i * 4611686018427387904 %% %1$d end;");
    WatchedRun run =
        WatchedRun.of(
            WatchedRun.read("while i < 4000 do " + surprises + " i := i + 1 done"),
            EngineKind.AUTO,
            new Tuning(30_000, 8, 40, 0));
    assertThat(run.regions)
        .hasSizeBetween(CodeCache.BOLD_COMPILATIONS, CodeCache.MAX_COMPILATIONS)
        .containsOnly(run.regions.get(0));
  }

  @Test
  void aLoopIsCompiledForWordsAgainWhenItsValuesShrink() {
    WatchedRun run =
        WatchedRun.of(
            "x := 2; while i < 300000 do if i < 12 then x := x * x else x := x / 2 end; i := i + 1 done",
            EngineKind.JIT);
    assertThat(run.failures).isNotEmpty();
    assertThat(run.takesForBig.get(run.takesForBig.size() - 2)).isTrue();
    assertThat(run.takesForBig).last().isEqualTo(false);
  }

  @Test
  void aLoopWithTwoEntriesRunsCompiled() {
    String text =
        """
        LOAD n
        LOADI 1
        JMPLESS 4
        LOAD s
        LOADI 3
        ADD
        STORE s
        LOAD i
        LOADI 1
        ADD
        STORE i
        LOAD i
        LOADI 100000
        JMPLESS -11
        """;
    WatchedRun run =
        WatchedRun.of(
            ProgramReader.read(new Source("test.stk", text)), EngineKind.JIT, Tuning.DEFAULT);
    assertThat(run.entries).isPositive();
    assertThat(run.slowSpells).isLessThan(10);
  }

  @Test
  void aTotalThatIsNotCheckedStillNeverWraps() {
    for (int shift : List.of(36, 40, 44, 46)) {
      for (long start : List.of((1L << 61) - 1, Long.MAX_VALUE - (1L << 50))) {
        String text =
            "s := %d; d := %d; while i < 150000 do s := s + d; i := i + 1 done"
                .formatted(start, (1L << shift) - 1);
        assertThat(WatchedRun.of(text, EngineKind.JIT).entries).isPositive();
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"INTERP", "JIT"})
  void aLoopOnWordsAllocatesNothingForEachTurn(EngineKind kind) {
    com.sun.management.ThreadMXBean threads =
        (com.sun.management.ThreadMXBean) java.lang.management.ManagementFactory.getThreadMXBean();
    Engine engine =
        Engines.of(
            WatchedRun.read(
                "x := 3; while i < 3000000 do x := (x * 2862933555777941757 + i) % 9223372036854775783; y := x / 7; i := i + 1 done"),
            kind);
    engine.run(Request.of(State.ZERO, Limits.DEFAULT));
    engine.run(Request.of(State.ZERO, Limits.DEFAULT));
    long before = threads.getCurrentThreadAllocatedBytes();
    engine.run(Request.of(State.ZERO, Limits.DEFAULT));
    assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(300_000);
  }

  /** So many copies of a format, which is given the numbers from 1 on. */
  static String repeated(int count, String format) {
    return IntStream.rangeClosed(1, count)
        .mapToObj(format::formatted)
        .collect(Collectors.joining(" "));
  }
}
