package imp.vm.machine;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Where one run spends its time. It reads the clock at each change of executor, which slows a run
 * that changes often.
 */
public final class Statistics implements RunListener {
  /** A region of so many statements, at a source position, became a method of so many bytes. */
  public record Compilation(int position, int statements, int bytes) {}

  /** A guess that compiled code made about a subject at a source position. */
  public record Guess(int position, String subject) {}

  private final long started = System.nanoTime();
  private final Map<Activity, Long> nanos = new EnumMap<>(Activity.class);
  private Optional<Activity> current = Optional.empty();
  private long since = started;
  private Optional<Duration> firstCompiled = Optional.empty();
  private final List<Compilation> compilations = new ArrayList<>();
  private final Map<Guess, Long> failures = new LinkedHashMap<>();
  private List<String> wide = List.of();

  public Duration time(Activity activity) {
    return Duration.ofNanos(nanos.getOrDefault(activity, 0L));
  }

  /** How long after the start the run first entered compiled code. */
  public Optional<Duration> firstCompiled() {
    return firstCompiled;
  }

  /** The compilations in order. One that outlasts the time limit goes on in another thread. */
  public synchronized List<Compilation> compilations() {
    return List.copyOf(compilations);
  }

  /** How often the guard of each guess failed, in the order of their first failures. */
  public Map<Guess, Long> failures() {
    return Collections.unmodifiableMap(failures);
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
  public synchronized void compiled(int position, int statements, int bytes) {
    compilations.add(new Compilation(position, statements, bytes));
  }

  @Override
  public void guessFailed(int position, String subject) {
    failures.merge(new Guess(position, subject), 1L, Long::sum);
  }

  private void charge() {
    long now = System.nanoTime();
    if (current.isPresent()) {
      nanos.merge(current.get(), now - since, Long::sum);
    }
    since = now;
  }
}
