package imp.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import imp.Imp;
import imp.api.LimitException;
import imp.api.RunOptions;
import imp.embed.pipeline.EngineKind;
import imp.embed.pipeline.Engines;
import imp.embed.pipeline.ProgramReader;
import imp.frontend.text.Source;
import imp.semantics.run.Deadline;
import imp.semantics.run.Limits;
import imp.semantics.run.Outcome;
import imp.semantics.run.Reason;
import imp.semantics.run.Request;
import imp.semantics.run.State;
import java.io.IOException;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.io.PipedReader;
import java.io.PipedWriter;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.net.SocketTimeoutException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The time limit and interrupts hold wherever a run spends its time. */
@Timeout(300)
class LimitsTest {
  /**
   * A program of many loops that could each be collapsed, and that are all short unless n is large.
   */
  private static String loops(int count) {
    return "i := 0; while i < n + 3 do s := s + i; i := i + 1 done;\n".repeat(count);
  }

  @Test
  void workThatNeverLooksAtTheClockIsLeftBehind() {
    CountDownLatch never = new CountDownLatch(1);
    State initial = new State(Map.of("x", BigInteger.TWO));
    Outcome outcome =
        new Deadline(Duration.ofMillis(1))
            .run(
                () -> {
                  try {
                    never.await();
                  } catch (InterruptedException e) {
                    Thread.currentThread().interrupt();
                  }
                  return request -> new Outcome.Terminated(State.ZERO);
                },
                Request.of(initial, Limits.DEFAULT));
    never.countDown();
    assertThat(outcome).isEqualTo(new Outcome.HitLimit(Reason.Limit.TIME, 0, initial));
  }

  @ParameterizedTest
  @ValueSource(strings = {"run", "trace", "explore"})
  void theTimeLimitCoversReadingTheProgram(String command) throws IOException {
    try (PipedOutputStream silent = new PipedOutputStream()) {
      assertThat(Result.imp(new PipedInputStream(silent), List.of(command, "-", "--timeout=0.1")))
          .isEqualTo(
              new Result(
                  3, "", "imp: out of time (--timeout 0.1) while the program was being read\n"));
    }
  }

  @Test
  void theTimeLimitCoversOptimising() {
    Result result =
        Result.imp(
            loops(16_000) + "diverge", List.of("run", "-", "n=1e30", "--show=", "--timeout=1"));
    assertThat(result.err()).contains("out of time (--timeout 1)");
    assertThat(result.exitCode()).isEqualTo(3);
  }

  @Test
  void aLargeProgramThatTurnsOutToNeedTheOptimiserReadsAndPrintsEverythingOnce() {
    assertThat(
            Result.imp(
                "7 1000000000000000 9",
                List.of(
                    "run",
                    "--show=i",
                    "-e",
                    "read a; print a; read n; " + loops(400) + "read b; print b")))
        .isEqualTo(new Result(0, "7\n9\ni = 1000000000000003\n", ""));
  }

  @Test
  void aLargeProgramGetsPastASizeLimitThatTheOptimiserAvoids() {
    assertThat(
            Result.imp(
                "run", "--show=s", "--max-bits=64", "x=1e18", "-e", loops(400) + "dead := x * x"))
        .isEqualTo(new Result(0, "s = 1200\n", ""));
  }

  /** No iteration of the loop is completed, so only the comparisons can look at the clock. */
  @ParameterizedTest
  @EnumSource
  void comparingHugeIntegersLooksAtTheClock(EngineKind kind) {
    BigInteger x = BigInteger.ONE.shiftLeft(1 << 23);
    Outcome outcome =
        Engines.of(
                ProgramReader.read(new Source("f", "while x < y and x < y and x > y do skip done")),
                kind)
            .run(
                Request.of(
                    new State(Map.of("x", x, "y", x.add(BigInteger.ONE))),
                    Limits.DEFAULT.withTime(Duration.ZERO)));
    assertThat(outcome)
        .isInstanceOfSatisfying(
            Outcome.HitLimit.class, hit -> assertThat(hit.reason()).isEqualTo(Reason.Limit.TIME));
  }

  @Test
  void aRunThatWaitsOnAPipeKeepsItsInterrupt() throws IOException {
    try (PipedWriter silent = new PipedWriter()) {
      Reader pipe =
          new PipedReader(silent) {
            @Override
            public synchronized int read() throws IOException {
              Thread.currentThread().interrupt();
              return super.read();
            }
          };
      assertThatThrownBy(() -> read(pipe, RunOptions.DEFAULT))
          .isInstanceOfSatisfying(
              LimitException.class,
              e -> assertThat(e.limit()).isEqualTo(LimitException.Limit.INTERRUPTED));
      assertThat(Thread.interrupted()).isTrue();
    }
  }

  @Test
  void aReaderThatTimesOutFailsTheRun() {
    Reader slow =
        new StringReader("") {
          @Override
          public int read() throws IOException {
            throw new SocketTimeoutException();
          }
        };
    assertThatThrownBy(() -> read(slow, RunOptions.DEFAULT))
        .isInstanceOf(UncheckedIOException.class)
        .hasCauseInstanceOf(SocketTimeoutException.class);
    assertThat(Thread.interrupted()).isFalse();
  }

  @Test
  void endlessWhiteSpaceRunsOutOfTime() {
    Reader blank =
        new Reader() {
          @Override
          public int read(char[] buffer, int offset, int length) {
            Arrays.fill(buffer, offset, offset + length, ' ');
            return length;
          }

          @Override
          public void close() {}
        };
    assertThatThrownBy(() -> read(blank, RunOptions.DEFAULT.withTimeout(Duration.ofMillis(50))))
        .hasMessageEndingWith("out of time");
  }

  @Test
  void aJarGrowsOnlyALittleWithItsSource(@TempDir Path temp) throws Exception {
    Path jar = temp.resolve("large.jar");
    assertThat(Result.imp(loops(3600), List.of("compile", "-", "--jar", jar.toString())).exitCode())
        .isZero();
    assertThat(Files.size(jar)).isLessThan(2_000_000);
    assertThat(Jvms.java("", "-jar", jar.toString(), "n=1e15", "--show=i").out())
        .isEqualTo("i = 1000000000000003\n");
  }

  @Test
  void aSourceMayHaveANameOfAnyLength() {
    assertThat(
            Engines.of(ProgramReader.read(new Source("é".repeat(70_000), "x := 1")), EngineKind.JIT)
                .run(Request.of(State.ZERO, Limits.DEFAULT))
                .state()
                .get("x"))
        .isOne();
  }

  private static void read(Reader input, RunOptions options) {
    Imp.compile("read x").run(Map.of(), options.withInput(input));
  }
}
