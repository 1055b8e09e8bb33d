package imp.difftest.foreign;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.api.Test;

class PaceTest {
  private final Pace pace = new Pace(Duration.ofSeconds(10));

  private void answers(int... millis) {
    for (int time : millis) {
      pace.note(Command.Answer.none(Command.Ending.ANSWERED, Duration.ofMillis(time)));
    }
  }

  @Test
  void theTimeOutsFollowTheUsualTime() {
    assertThat(pace.shortTimeout(0)).hasSeconds(10);
    answers(90, 100, 110);
    assertThat(pace.shortTimeout(0)).hasMillis(300);
    assertThat(pace.lenientTimeout(0)).hasMillis(900);
    assertThat(pace.ampleTimeout(0)).hasMillis(3600);
    assertThat(pace.longTimeout(0)).hasSeconds(10);
  }

  @Test
  void anEngineThatHasOnceBeenSlowGetsLongerBeforeAHangIsReduced() {
    answers(100, 100, 2000);
    assertThat(pace.shortTimeout(0)).hasMillis(300);
    assertThat(pace.lenientTimeout(0)).hasSeconds(4);
    answers(100, 7000);
    assertThat(pace.lenientTimeout(0)).hasSeconds(10);
  }
}
