package imp.vm.machine;

import java.time.Duration;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Where one run spends its time. It reads the clock at each change of executor, which slows a run
 * that changes often.
 */
public final class Statistics implements RunListener {
  private final long started = System.nanoTime();
  private final Map<Activity, Long> nanos = new EnumMap<>(Activity.class);
  private Optional<Activity> current = Optional.empty();
  private long since = started;
  private Optional<Duration> firstCompiled = Optional.empty();
  private int methods;
  private List<String> wide = List.of();

  public Duration time(Activity activity) {
    return Duration.ofNanos(nanos.getOrDefault(activity, 0L));
  }

  /** How long after the start the run first entered compiled code. */
  public Optional<Duration> firstCompiled() {
    return firstCompiled;
  }

  public int methods() {
    return methods;
  }

  /** The variables that outgrew 64 bits. */
  public List<String> wide() {
    return wide;
  }

  @Override
  public void begins(Activity activity) {
    charge();
    current = Optional.of(activity);

    if (activity == Activity.COMPILED && firstCompiled.isEmpty()) {
      firstCompiled = Optional.of(Duration.ofNanos(since - started));
    }
  }

  @Override
  public void ends(Supplier<List<String>> variables) {
    charge();
    wide = variables.get();
  }

  @Override
  public void compiled(int position, int statements, int bytes) {
    methods++;
  }

  private void charge() {
    long now = System.nanoTime();
    if (current.isPresent()) {
      nanos.merge(current.get(), now - since, Long::sum);
    }
    since = now;
  }
}
