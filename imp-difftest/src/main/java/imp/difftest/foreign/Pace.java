package imp.difftest.foreign;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.List;

/** How long an engine usually takes, and so how long to wait for it. */
final class Pace {
  private static final int SAMPLES = 31;
  private static final int MARGIN = 2;
  private static final Duration SLACK = Duration.ofMillis(100);

  /** What a slow interpreter may need for one turn of a loop. */
  private static final Duration TURN = Duration.ofNanos(50_000);

  /** An engine that has used up the full time-out this often is known to hang. */
  private static final int FULL_HANGS = 2;

  /** How many short time-outs make an ample one. */
  private static final int PATIENCE = 12;

  /** How many make a lenient one. */
  private static final int LENIENCE = 3;

  private final Duration full;
  private final Deque<Duration> recent = new ArrayDeque<>();
  private Duration slowest = Duration.ZERO;
  private int fullHangs;

  Pace(Duration full) {
    this.full = full;
  }

  synchronized void note(Command.Answer answer) {
    if (answer.ending() == Command.Ending.ANSWERED) {
      slowest = Collections.max(List.of(slowest, answer.time()));
      recent.add(answer.time());
      if (recent.size() > SAMPLES) {
        recent.remove();
      }
    } else if (answer.ending() == Command.Ending.HUNG && answer.time().equals(full)) {
      fullHangs++;
    }
  }

  /** After this long, a run of so many turns has probably hung. */
  synchronized Duration shortTimeout(long turns) {
    if (recent.isEmpty()) {
      return full;
    }
    Duration median = recent.stream().sorted().toList().get(recent.size() / 2);
    return atMostFull(median.multipliedBy(MARGIN).plus(SLACK).plus(TURN.multipliedBy(turns)));
  }

  /** After this long, a hang is worth reducing. An engine that has once been slow gets longer. */
  synchronized Duration lenientTimeout(long turns) {
    return atMostFull(
        Collections.max(
            List.of(shortTimeout(turns).multipliedBy(LENIENCE), slowest.multipliedBy(MARGIN))));
  }

  /** After this long, it has hung unless the machine has stalled. */
  Duration ampleTimeout(long turns) {
    return atMostFull(shortTimeout(turns).multipliedBy(PATIENCE));
  }

  /** After this long, it is reported as hung. */
  synchronized Duration longTimeout(long turns) {
    return fullHangs < FULL_HANGS ? full : ampleTimeout(turns);
  }

  private Duration atMostFull(Duration time) {
    return time.compareTo(full) < 0 ? Duration.ofMillis(time.toMillis()) : full;
  }
}
