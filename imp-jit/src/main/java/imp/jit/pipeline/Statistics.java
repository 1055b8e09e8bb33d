package imp.jit.pipeline;

import imp.jit.codegen.JitCompiler;
import imp.jit.tier.CodeCache;
import imp.jit.tier.CompiledRegion;
import imp.jit.tier.Plan;
import imp.jit.tier.Region;
import imp.vm.machine.Probe;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Where one run on a fast engine spends its time. It reads the clock at each change of executor,
 * which slows a run that changes often.
 */
public final class Statistics implements Probe {
  /** What a run can be doing. */
  public enum Activity {
    INTERPRETING("interpreter"),
    STEPPING("exact steps"),
    GENERATING("generating code"),
    COMPILED("compiled code");

    private final String label;

    Activity(String label) {
      this.label = label;
    }

    @Override
    public String toString() {
      return label;
    }
  }

  private final long started = System.nanoTime();
  private final long[] nanos = new long[Activity.values().length];
  private Activity current = Activity.INTERPRETING;
  private long since = started;
  private Optional<Duration> firstCompiled = Optional.empty();
  private Optional<JitCompiler> compiler = Optional.empty();
  private List<String> wide = List.of();

  public Duration time(Activity activity) {
    return Duration.ofNanos(nanos[activity.ordinal()]);
  }

  /** How long after the start the run first entered compiled code. */
  public Optional<Duration> firstCompiled() {
    return firstCompiled;
  }

  public int methods() {
    return compiler.map(JitCompiler::generated).orElse(0);
  }

  /** The variables that outgrew 64 bits. */
  public List<String> wide() {
    return wide;
  }

  @Override
  public void interprets() {
    begin(Activity.INTERPRETING);
  }

  @Override
  public void steps() {
    begin(Activity.STEPPING);
  }

  @Override
  public void ends(Supplier<List<String>> variables) {
    begin(current);
    wide = variables.get();
  }

  /** Makes the compiler, and a view of it that knows of each call of its code. */
  CodeCache watch(Supplier<JitCompiler> maker) {
    begin(Activity.GENERATING);
    JitCompiler made = maker.get();
    compiler = Optional.of(made);
    return new CodeCache() {
      @Override
      public Plan plan() {
        return made.plan();
      }

      @Override
      public CompiledRegion code(Region region) {
        if (!made.has(region)) {
          begin(Activity.GENERATING);
        }
        CompiledRegion code = made.code(region);
        begin(Activity.COMPILED);
        if (firstCompiled.isEmpty()) {
          firstCompiled = Optional.of(Duration.ofNanos(since - started));
        }
        return code;
      }
    };
  }

  private void begin(Activity next) {
    long now = System.nanoTime();
    nanos[current.ordinal()] += now - since;
    since = now;
    current = next;
  }
}
