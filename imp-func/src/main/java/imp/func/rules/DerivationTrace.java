package imp.func.rules;

import imp.frontend.text.Names;
import imp.frontend.text.SafeText;
import imp.func.syntax.FuncPrinter;
import imp.func.tree.Phrase;
import imp.func.tree.Resolution;
import imp.semantics.rules.Store;
import imp.semantics.run.Engine;
import imp.semantics.run.Outcome;
import imp.semantics.run.OutcomeText;
import imp.semantics.run.Request;
import imp.semantics.trace.TraceEvent;
import imp.semantics.trace.Tracer;
import imp.semantics.value.Constant;
import imp.semantics.value.Value;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Runs Cant's rules once, and reports each judgement as soon as it is complete. */
public record DerivationTrace(Resolution program, Tracer tracer) implements Engine {
  /** So much of a closure's body is shown. */
  private static final int BODY_CHARS = 40;

  /** So many of an environment's newest bindings are shown. */
  private static final int MOST_BINDINGS = 12;

  @Override
  public Outcome run(Request request) {
    return new Store(request)
        .run(
            store -> {
              Tree tree = new Tree(store, tracer, new ArrayDeque<>());
              try {
                new FuncBigStep(program).derive(store, tree);
              } finally {
                while (!tree.open().isEmpty()) {
                  tree.close("", Optional.empty());
                }
              }
            });
  }

  /** A judgement that has begun. */
  private static final class Open {
    final Environment environment;
    final Phrase phrase;
    int premises;

    Open(Environment environment, Phrase phrase) {
      this.environment = environment;
      this.phrase = phrase;
    }
  }

  private record Tree(Store store, Tracer tracer, Deque<Open> open) implements Derivation {
    @Override
    public void begin(Environment environment, Phrase phrase) {
      tracer.count(store, phrase.at());
      if (!open.isEmpty()) {
        open.element().premises++;
      }
      open.push(new Open(environment, phrase));
    }

    @Override
    public void conclude(String rule, Value value) {
      close(rule, Optional.of(text(value)));
    }

    @Override
    public void conclude(String rule, Environment declared) {
      TraceEvent.Values values = values(declared);
      StringJoiner text =
          new StringJoiner(
              ", ", "{", values.omitted() == 0 ? "}" : ", ... " + values.omitted() + " more}");
      values.shown().forEach((name, value) -> text.add(name + " = " + value));
      close(rule, Optional.of(text.toString()));
    }

    void close(String rule, Optional<String> result) {
      Open judgement = open.pop();
      tracer.report(
          printed ->
              new TraceEvent.Evaluation(
                  open.size(),
                  rule,
                  judgement.premises,
                  values(judgement.environment),
                  FuncPrinter.line(judgement.phrase, Tracer.MAX_TEXT),
                  result));
    }
  }

  private static TraceEvent.Values values(Environment environment) {
    Map<String, Value> bindings = environment.bindings();
    Map<String, String> shown = new TreeMap<>(Names.ORDER);
    bindings.entrySet().stream()
        .limit(MOST_BINDINGS)
        .forEach(binding -> shown.put(binding.getKey(), text(binding.getValue())));
    return new TraceEvent.Values(shown, bindings.size() - shown.size());
  }

  /**
   * A closure shows its two environments by their names alone, as they may hold further closures.
   */
  private static String text(Value value) {
    if (value instanceof Closure closure) {
      return "<"
          + closure.lambda().parameter()
          + ", "
          + FuncPrinter.line(closure.lambda().body(), BODY_CHARS)
          + ", "
          + names(closure.environment())
          + ", "
          + names(closure.recursive())
          + ">";
    }
    return value instanceof Constant constant ? constant.toString() : OutcomeText.brief(value);
  }

  private static String names(Environment environment) {
    return "{"
        + SafeText.cut(
            environment.bindings().keySet().stream()
                .sorted(Names.ORDER)
                .collect(Collectors.joining(", ")),
            BODY_CHARS)
        + "}";
  }
}
