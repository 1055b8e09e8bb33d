package imp.bench.jmh;

import imp.embed.pipeline.EngineKind;
import imp.embed.pipeline.Engines;
import imp.embed.pipeline.Program;
import imp.semantics.run.Engine;
import imp.semantics.run.Outcome;
import imp.semantics.run.Request;
import java.util.Locale;

/** A run whose outcome is known, so that a benchmark cannot be fast by being wrong. */
record CheckedRun(Engine engine, Request request, Outcome expected) {
  /** Takes the outcome from the big-step semantics. */
  static CheckedRun of(Program program, String engine, Request request) {
    return new CheckedRun(
        Engines.of(program, EngineKind.valueOf(engine.toUpperCase(Locale.ROOT))),
        request,
        Engines.of(program, EngineKind.BIGSTEP).run(request));
  }

  Outcome run() {
    Outcome outcome = engine.run(request);
    if (!outcome.equals(expected)) {
      throw new IllegalStateException("the engine disagrees with the semantics");
    }
    return outcome;
  }
}
