package imp.verify.smt;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Test;

class ProverTest {
  private static final Duration AMPLE = Duration.ofMinutes(2);

  private final SmtScript script = new SmtScript();
  private final String x = script.declare("x", SmtScript.Sort.INT);
  private final String isSeven =
      script.define("goal", SmtScript.Sort.BOOL, SmtScript.apply("=", x, "7"));

  private SolverAnswer<String> solve(Prover prover) {
    return prover.solve(
        isSeven, List.of(x), AMPLE, example -> example.integers(List.of(x)).toString());
  }

  @Test
  void workThatIgnoresItsTimeIsAbandonedAndLaterQuestionsAreStillAnswered() {
    Semaphore stuck = new Semaphore(0);
    try (Prover prover = new Prover(script)) {
      assertThat(solve(prover)).isEqualTo(new SolverAnswer.Possible<>("[7]"));
      SolverAnswer<Boolean> late =
          prover.solve(
              isSeven,
              List.of(),
              Duration.ofMillis(200),
              example -> {
                stuck.acquireUninterruptibly();
                return true;
              });
      stuck.release();
      assertThat(late).isInstanceOf(SolverAnswer.Unknown.class);
      assertThat(solve(prover)).isEqualTo(new SolverAnswer.Possible<>("[7]"));
    }
  }

  @Test
  void anInterruptEndsTheWaitAndIsKept() {
    Semaphore stuck = new Semaphore(0);
    Thread caller = Thread.currentThread();
    try (Prover prover = new Prover(script)) {
      SolverAnswer<Boolean> interrupted =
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
      SolverAnswer<String> next = solve(prover);
      assertThat(Thread.interrupted()).isTrue();
      assertThat(List.of(interrupted, next)).allMatch(SolverAnswer.Unknown.class::isInstance);
    }
  }
}
