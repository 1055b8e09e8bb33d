package imp.verify;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Test;

class ProverTest {
  private static final Duration AMPLE = Duration.ofMinutes(2);

  private final Script script = new Script();
  private final String x = script.declare("x", Script.Sort.INT);
  private final String isSeven = script.define("goal", Script.Sort.BOOL, Script.apply("=", x, "7"));

  private Verdict<String> solve(Prover prover) {
    return prover.solve(
        isSeven, List.of(x), AMPLE, example -> example.integers(List.of(x)).toString());
  }

  @Test
  void workThatIgnoresItsTimeIsAbandonedAndLaterQuestionsAreStillAnswered() {
    Semaphore stuck = new Semaphore(0);
    try (Prover prover = new Prover(script)) {
      assertThat(solve(prover)).isEqualTo(new Verdict.Possible<>("[7]"));
      Verdict<Boolean> late =
          prover.solve(
              isSeven,
              List.of(),
              Duration.ofMillis(200),
              example -> {
                stuck.acquireUninterruptibly();
                return true;
              });
      stuck.release();
      assertThat(late).isInstanceOf(Verdict.Unknown.class);
      assertThat(solve(prover)).isEqualTo(new Verdict.Possible<>("[7]"));
    }
  }

  @Test
  void anInterruptEndsTheWaitAndIsKept() {
    Semaphore stuck = new Semaphore(0);
    Thread caller = Thread.currentThread();
    try (Prover prover = new Prover(script)) {
      Verdict<Boolean> interrupted =
          prover.solve(
              isSeven,
              List.of(),
              Duration.ofDays(1),
              example -> {
                caller.interrupt();
                stuck.acquireUninterruptibly();
                return true;
              });
      stuck.release();
      Verdict<String> next = solve(prover);
      assertThat(Thread.interrupted()).isTrue();
      assertThat(List.of(interrupted, next)).allMatch(Verdict.Unknown.class::isInstance);
    }
  }
}
