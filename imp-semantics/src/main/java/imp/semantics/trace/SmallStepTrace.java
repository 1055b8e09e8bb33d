package imp.semantics.trace;

import imp.frontend.core.Com;
import imp.semantics.rules.SmallStep;
import imp.semantics.rules.Store;
import imp.semantics.run.Engine;
import imp.semantics.run.Outcome;
import imp.semantics.run.Request;
import java.util.List;

/** Runs the small-step semantics once, and reports each configuration. */
public record SmallStepTrace(SmallStep semantics, Tracer tracer) implements Engine {
  @Override
  public Outcome run(Request request) {
    return semantics
        .store(request)
        .run(
            store -> {
              SmallStep.Configuration configuration = semantics.start();
              List<Com> commands = report(configuration, "", store);
              while (!configuration.isFinal()) {
                tracer.count(store, commands.get(0).at());
                configuration.step(store);
                boolean isInSequence = commands.size() > 1 && StepsBySemi2.test(commands.get(0));
                commands =
                    report(
                        configuration,
                        (isInSequence ? "Semi2 " : "") + configuration.rule(),
                        store);
              }
            });
  }

  /** Returns the commands that remain in the innermost call. */
  private List<Com> report(SmallStep.Configuration configuration, String rule, Store store) {
    List<List<Com>> frames = configuration.commands(Tracer.MAX_TEXT);
    tracer.report(
        printed ->
            new TraceEvent.Configuration(
                tracer.steps(), rule, tracer.textOfFrames(frames), tracer.state(store), printed));
    return frames.get(0);
  }
}
