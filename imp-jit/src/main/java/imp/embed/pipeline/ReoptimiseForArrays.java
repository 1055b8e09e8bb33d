package imp.embed.pipeline;

import imp.opt.passes.Observables;
import imp.semantics.run.Deadline;
import imp.semantics.run.Engine;
import imp.semantics.run.Outcome;
import imp.semantics.run.Request;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;

/**
 * Runs an optimised program, and optimises it again when a run gives it an array where it assumed
 * an integer. The assumptions only ever get weaker, so this happens at most once for each input.
 */
final class ReoptimiseForArrays implements Engine {
  private record Version(Observables goal, Engine engine) {}

  private final Function<Observables, Engine> optimiser;
  private final AtomicReference<Version> latest;

  ReoptimiseForArrays(Observables goal, Function<Observables, Engine> optimiser) {
    this.optimiser = optimiser;
    this.latest = new AtomicReference<>(new Version(goal, optimiser.apply(goal)));
  }

  @Override
  public Outcome run(Request request) {
    Version version = Objects.requireNonNull(latest.get());
    Set<String> arrays = request.initial().objects().keySet();
    if (version.goal().arrayInputs().containsAll(arrays)) {
      return version.engine().run(request);
    }
    Observables goal = version.goal().withArrayInputs(arrays);
    return new Deadline(request.limits().time()).run(() -> replace(version, goal), request);
  }

  private Engine replace(Version old, Observables goal) {
    Version version = new Version(goal, optimiser.apply(goal));
    latest.compareAndSet(old, version);
    return version.engine();
  }
}
