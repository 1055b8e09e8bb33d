package imp.cli.verify;

import com.fasterxml.jackson.core.JsonGenerator;
import imp.cli.io.Json;
import imp.cli.io.Terminal;
import imp.frontend.core.Annotations;
import imp.frontend.printer.Printer;
import imp.frontend.text.LineIndex;
import imp.frontend.text.Source;
import imp.semantics.run.ExitCode;
import imp.semantics.value.Value;
import imp.semantics.value.ValueText;
import imp.verify.conditions.Shape;
import imp.verify.proof.ConditionResult;
import imp.verify.search.Witness;
import java.io.IOException;
import java.math.BigInteger;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * Shows what {@code imp verify} finds as one line of JSON for each program. Integers are strings,
 * as in {@code imp run --json}.
 */
final class JsonProofReport {
  private JsonProofReport() {}

  static void refused(String name, String message, Terminal terminal) {
    new Json(terminal)
        .finish(
            out -> {
              out.writeStartObject();
              out.writeStringField("file", name);
              out.writeStringField("verdict", "refused");
              out.writeStringField("message", message);
              out.writeEndObject();
            });
  }

  static void write(Findings findings, LineIndex index, Terminal terminal) {
    new Json(terminal)
        .finish(
            out -> {
              int code = findings.exitCode();
              out.writeStartObject();
              out.writeStringField("file", index.source().name());
              out.writeStringField(
                  "verdict",
                  code == ExitCode.OK
                      ? "verified"
                      : code == ExitCode.WRONG ? "refuted" : "unknown");
              if (code == ExitCode.OK) {
                out.writeStringField("correctness", findings.isTotal() ? "total" : "partial");
              }
              out.writeObjectFieldStart("arrays");
              for (Map.Entry<String, Shape> input : findings.arrayInputs().entrySet()) {
                out.writeStringField(input.getKey(), label(input.getValue()));
              }
              out.writeEndObject();
              out.writeArrayFieldStart("inferred");
              for (Map.Entry<Integer, Annotations.Loop> loop : findings.inferred().entrySet()) {
                begin(out, index.locate(loop.getKey()));
                out.writeStringField("invariant", ProofReport.invariant(loop.getValue()));
                if (loop.getValue().measure().isPresent()) {
                  out.writeStringField(
                      "decreases", Printer.line(loop.getValue().measure().get().value()));
                }
                out.writeEndObject();
              }
              out.writeEndArray();
              out.writeArrayFieldStart("conditions");
              for (ConditionResult result : findings.results()) {
                write(out, result, index);
              }
              out.writeEndArray();
              out.writeEndObject();
            });
  }

  private static void write(JsonGenerator out, ConditionResult result, LineIndex index)
      throws IOException {
    begin(out, index.locate(result.at()));
    out.writeStringField("claim", result.kind().toString());
    out.writeStringField("verdict", ProofReport.verdict(result));
    Optional<String> explanation = ProofReport.explanation(result, index);
    if (explanation.isPresent()) {
      out.writeStringField("message", explanation.get());
    }
    if (result instanceof ConditionResult.Refuted found) {
      out.writeStringField("diagnosis", label(found.diagnosis()));
      values(out, "state", found.state());
      if (found.witness().isPresent()) {
        Witness witness = found.witness().get();
        values(out, "inputs", witness.inputs());
        Json.strings(out, "stdin", witness.stdin().stream().map(BigInteger::toString).toList());
        out.writeStringField("choices", witness.choices());
      }
    }
    out.writeEndObject();
  }

  private static void begin(JsonGenerator out, Source.Location location) throws IOException {
    out.writeStartObject();
    out.writeNumberField("line", location.line());
    out.writeNumberField("column", location.column());
  }

  private static void values(JsonGenerator out, String field, Map<String, Value> values)
      throws IOException {
    out.writeObjectFieldStart(field);
    for (Map.Entry<String, Value> value : values.entrySet()) {
      out.writeStringField(value.getKey(), ValueText.of(value.getValue()));
    }
    out.writeEndObject();
  }

  private static String label(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
