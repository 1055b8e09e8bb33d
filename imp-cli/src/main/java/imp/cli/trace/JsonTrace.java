package imp.cli.trace;

import com.fasterxml.jackson.core.JsonGenerator;
import imp.cli.io.Json;
import imp.cli.io.JsonOutcome;
import imp.cli.io.Terminal;
import imp.frontend.text.LineIndex;
import imp.semantics.run.Limits;
import imp.semantics.run.Outcome;
import imp.semantics.trace.TraceEvent;
import java.io.IOException;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Shows a trace as one JSON object, whose steps are written as they are taken. */
final class JsonTrace implements TraceOutput {
  private final Json json;
  private final LineIndex source;
  private final Set<String> shown;
  private final Limits limits;

  JsonTrace(Terminal terminal, LineIndex source, Set<String> shown, Limits limits) {
    this.json = new Json(terminal);
    this.source = source;
    this.shown = shown;
    this.limits = limits;
    json.beginWithArray("steps");
  }

  @Override
  public void configuration(TraceEvent.Configuration e) {
    step(e, out -> writeConfiguration(out, e));
  }

  @Override
  public void judgement(TraceEvent.Judgement e) {
    step(e, out -> writeJudgement(out, e));
  }

  @Override
  public void evaluation(TraceEvent.Evaluation e) {
    step(
        e,
        out -> {
          out.writeNumberField("depth", e.depth());
          out.writeStringField("rule", e.rule());
          out.writeNumberField("premises", e.premises());
          state(out, "environment", e.environment());
          out.writeStringField("phrase", e.phrase());
          if (e.result().isPresent()) {
            out.writeStringField("result", e.result().get());
          }
        });
  }

  @Override
  public void machine(TraceEvent.Machine e) {
    step(e, out -> writeMachine(out, e));
  }

  @Override
  public void finish(Outcome outcome, Optional<String> stop) {
    json.finish(
        out -> {
          out.writeEndArray();
          JsonOutcome.writeFields(out, outcome, shown, source, limits);
          out.writeEndObject();
        });
  }

  private void step(TraceEvent event, Json.Part fields) {
    json.write(
        out -> {
          out.writeStartObject();
          fields.writeTo(out);
          Json.strings(out, "printed", event.printed());
          out.writeEndObject();
        });
  }

  private static void writeConfiguration(JsonGenerator out, TraceEvent.Configuration e)
      throws IOException {
    out.writeNumberField("step", e.step());
    out.writeStringField("rule", e.rule());
    out.writeStringField("command", e.command());
    state(out, "state", e.state());
  }

  private static void writeJudgement(JsonGenerator out, TraceEvent.Judgement e) throws IOException {
    out.writeNumberField("depth", e.depth());
    out.writeStringField("rule", e.rule());
    out.writeNumberField("premises", e.premises());
    out.writeStringField("command", e.command());
    state(out, "before", e.before());
    if (e.after().isPresent()) {
      state(out, "after", e.after().get());
      out.writeStringField("completion", e.completion().name().toLowerCase(Locale.ROOT));
    }
  }

  private void writeMachine(JsonGenerator out, TraceEvent.Machine e) throws IOException {
    out.writeNumberField("step", e.step());
    if (e.procedure().isPresent()) {
      out.writeStringField("procedure", e.procedure().get());
    }
    out.writeNumberField("pc", e.counter());
    if (e.at().isPresent()) {
      out.writeStringField("instruction", e.instruction());
      out.writeNumberField("line", source.lineOf(e.at().getAsInt()));
    }
    Json.strings(out, "stack", e.stack().shown());
    omitted(out, "stack", e.stack().omitted());
    state(out, "changed", e.changed());
    state(out, "state", e.state());
  }

  private static void state(JsonGenerator out, String field, TraceEvent.Values state)
      throws IOException {
    out.writeObjectFieldStart(field);
    for (Map.Entry<String, String> value : state.shown().entrySet()) {
      out.writeStringField(value.getKey(), value.getValue());
    }
    out.writeEndObject();
    omitted(out, field, state.omitted());
  }

  private static void omitted(JsonGenerator out, String field, int count) throws IOException {
    if (count > 0) {
      out.writeNumberField(field + "Omitted", count);
    }
  }
}
