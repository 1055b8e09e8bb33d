package imp.bench.jmh;

import imp.embed.pipeline.EngineKind;
import imp.embed.pipeline.Engines;
import imp.embed.pipeline.Program;
import imp.semantics.run.Engine;
import imp.semantics.run.Outcome;
import imp.semantics.run.Request;
import java.io.StringReader;
import java.util.Locale;

/** A run whose outcome is known, so that a benchmark cannot be fast by being wrong. */
record CheckedRun(Engine engine, Request request, String input, Outcome expected) {
  static CheckedRun of(Program program, String engine, Request request) {
    return of(program, engine, request, "");
  }

  /** Takes the outcome from the big-step semantics. Each run reads {@code input} from its start. */
  static CheckedRun of(Program program, String engine, Request request, String input) {
    return new CheckedRun(
        Engines.of(program, EngineKind.valueOf(engine.toUpperCase(Locale.ROOT))),
        request,
        input,
        Engines.of(program, EngineKind.BIGSTEP).run(reading(request, input)));
  }

  Outcome run() {
    Outcome outcome = engine.run(reading(request, input));
    if (!outcome.equals(expected)) {
      throw new IllegalStateException("the engine disagrees with the semantics");
    }
    return outcome;
  }

  private static Request reading(Request request, String input) {
    return new Request(
        request.initial(),
        new StringReader(input),
        request.output(),
        request.limits(),
        request.choices());
  }
}
