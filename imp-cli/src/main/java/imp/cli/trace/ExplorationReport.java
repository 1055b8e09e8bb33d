package imp.cli.trace;

import imp.cli.io.Json;
import imp.cli.io.JsonOutcome;
import imp.cli.io.Terminal;
import imp.frontend.text.LineIndex;
import imp.frontend.text.Names;
import imp.semantics.explore.Exploration;
import imp.semantics.run.Limits;
import imp.semantics.run.Outcome;
import imp.semantics.run.OutcomeText;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Shows what {@code imp explore} has found. */
record ExplorationReport(Exploration found, Set<String> shown, Limits limits, LineIndex source) {
  /**
   * A search that was cut short may have found any number of outcomes, so only its first outcomes
   * are listed.
   */
  private static final int MAX_IF_CUT = 100;

  void text(Terminal terminal) {
    List<Map.Entry<Outcome, Exploration.Trail>> listed = listed();
    for (Map.Entry<Outcome, Exploration.Trail> ending : listed) {
      List<String> values = new ArrayList<>();
      OutcomeText.state(ending.getKey(), shown, values::add);
      String fault =
          ending.getKey() instanceof Outcome.Stopped stopped
              ? "goes wrong at "
                  + source.locate(stopped.at())
                  + stopped.calls().describe(source).stream()
                      .map(call -> ", " + call)
                      .collect(Collectors.joining())
                  + " ("
                  + OutcomeText.message(stopped, limits)
                  + ") with "
              : "";
      terminal.println(
          terminal.accent(fault)
              + (values.isEmpty() ? "{}" : String.join(", ", values))
              + choices("  --choices ", ending.getValue().bits()));
    }
    long finals =
        found.endings().keySet().stream().filter(Outcome.Terminated.class::isInstance).count();
    int omitted = found.endings().size() - listed.size();
    String no = found.isComplete() ? "no" : "not in the runs searched";
    terminal.println(
        "final states: "
            + (found.isComplete() ? "" : "at least ")
            + finals
            + (omitted > 0 ? " (" + omitted + " outcomes are not listed)" : ""));
    terminal.println("can go wrong: " + (found.canGoWrong() ? "yes" : no));
    terminal.println(
        "can loop for ever: "
            + found
                .endless()
                .map(
                    lasso ->
                        "yes"
                            + choices(", after --choices ", lasso.first())
                            + choices(", by repeating the choices ", lasso.repeated()))
                .orElse(no));
    found
        .cuts()
        .forEach(
            cut ->
                terminal.println("the search was cut short: " + OutcomeText.message(cut, limits)));
  }

  void json(Terminal terminal) {
    new Json(terminal)
        .finish(
            out -> {
              out.writeStartObject();
              out.writeArrayFieldStart("outcomes");
              for (Map.Entry<Outcome, Exploration.Trail> ending : listed()) {
                out.writeStartObject();
                JsonOutcome.writeFields(out, ending.getKey(), shown, source, limits);
                out.writeStringField("choices", ending.getValue().bits());
                out.writeEndObject();
              }
              out.writeEndArray();
              out.writeNumberField("found", found.endings().size());
              out.writeBooleanField("canGoWrong", found.canGoWrong());
              if (found.endless().isPresent()) {
                out.writeObjectFieldStart("endless");
                out.writeStringField("choices", found.endless().get().first());
                out.writeStringField("repeated", found.endless().get().repeated());
                out.writeEndObject();
              }
              out.writeBooleanField("complete", found.isComplete());
              Json.strings(
                  out, "cutShortBy", found.cuts().stream().map(OutcomeText::label).toList());
              out.writeEndObject();
            });
  }

  /**
   * Final states come first, in the order of their integers. Runs that go wrong have a quota of
   * their own, so that final states cannot crowd them out.
   */
  private List<Map.Entry<Outcome, Exploration.Trail>> listed() {
    long most = found.isComplete() ? Long.MAX_VALUE : MAX_IF_CUT;
    List<String> names = shown.stream().sorted(Names.ORDER).toList();
    Comparator<Map.Entry<Outcome, Exploration.Trail>> byValues =
        (a, b) ->
            names.stream()
                .mapToInt(
                    name -> a.getKey().state().get(name).compareTo(b.getKey().state().get(name)))
                .filter(order -> order != 0)
                .findFirst()
                .orElse(0);
    return Stream.of(Outcome.Terminated.class, Outcome.WentWrong.class)
        .flatMap(
            kind ->
                found.endings().entrySet().stream()
                    .filter(ending -> kind.isInstance(ending.getKey()))
                    .limit(most)
                    .sorted(byValues))
        .toList();
  }

  private static String choices(String introduction, String bits) {
    return bits.isEmpty() ? "" : introduction + bits;
  }
}
