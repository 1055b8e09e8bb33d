package imp.bench.peers;

import imp.bench.Workload;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The times of a peer run. Each figure is a median, less the median start-up of its contender. */
final class Results {
  private record Cell(Workload workload, Contender contender) {}

  /** A comparison that the project holds itself to. */
  private record Goal(Workload.Kind kind, Contender ours, Contender peer) {}

  private static final List<Goal> GOALS =
      List.of(
          new Goal(Workload.Kind.WORD, Contender.AUTO, Contender.C),
          new Goal(Workload.Kind.CALLS, Contender.AUTO, Contender.C),
          new Goal(Workload.Kind.CALLS, Contender.AUTO, Contender.PYPY),
          new Goal(Workload.Kind.IO, Contender.AUTO, Contender.C),
          new Goal(Workload.Kind.BIG, Contender.AUTO, Contender.PYPY),
          new Goal(Workload.Kind.BIG, Contender.AUTO, Contender.GMP),
          new Goal(Workload.Kind.FUNC, Contender.AUTO, Contender.CHEZ),
          new Goal(Workload.Kind.WORD, Contender.INTERP, Contender.LUA),
          new Goal(Workload.Kind.CALLS, Contender.INTERP, Contender.LUA),
          new Goal(Workload.Kind.BIG, Contender.INTERP, Contender.JAVA),
          new Goal(Workload.Kind.WORD, Contender.LIMITED, Contender.AUTO),
          new Goal(Workload.Kind.CALLS, Contender.LIMITED, Contender.AUTO));

  private final List<Workload> workloads;
  private final Workload oneLine;
  private final Map<Cell, List<Double>> samples = new HashMap<>();

  Results(List<Workload> workloads, Workload oneLine) {
    this.workloads = workloads;
    this.oneLine = oneLine;
  }

  List<String> groups(Workload.Kind kind) {
    return workloads.stream()
        .filter(workload -> workload.kind() == kind)
        .map(Workload::group)
        .distinct()
        .sorted()
        .toList();
  }

  void add(Workload workload, Contender contender, double seconds) {
    samples.computeIfAbsent(new Cell(workload, contender), cell -> new ArrayList<>()).add(seconds);
  }

  Optional<Double> seconds(Workload workload, Contender contender) {
    return median(workload, contender)
        .flatMap(whole -> median(oneLine, contender).map(startUp -> whole - startUp));
  }

  Optional<Double> ratio(Workload workload, Contender ours, Contender peer) {
    return seconds(workload, ours)
        .flatMap(time -> seconds(workload, peer).map(other -> time / other));
  }

  /** The ratios and the times, as two Markdown tables. */
  String tables() {
    StringBuilder text =
        new StringBuilder(
            "| Engine | Workloads | Against | Geometric mean | Worst | Worst on |\n|---|---|---|---:|---:|---|\n");
    for (Goal goal : GOALS) {
      groups(goal.kind()).forEach(group -> text.append(row(goal, group)));
    }
    median(oneLine, Contender.AUTO)
        .ifPresent(
            ours ->
                median(oneLine, Contender.JAVA)
                    .ifPresent(
                        bare ->
                            text.append(
                                String.format(
                                    Locale.ROOT,
                                    "| start-up, %.0f ms | one line | a bare JVM, %.0f ms | %.2f | | |\n",
                                    ours * 1000,
                                    bare * 1000,
                                    ours / bare))));
    List<Contender> columns =
        Stream.of(Contender.values())
            .filter(contender -> median(oneLine, contender).isPresent())
            .toList();
    text.append("\n| Seconds | ")
        .append(columns.stream().map(Contender::title).collect(Collectors.joining(" | ")))
        .append(" |\n|---|")
        .append("---:|".repeat(columns.size()))
        .append('\n');
    for (Workload workload : workloads) {
      text.append("| ").append(workload.group()).append('/').append(workload.name()).append(" |");
      columns.forEach(
          contender ->
              text.append(
                  seconds(workload, contender)
                      .map(time -> String.format(Locale.ROOT, " %.2f |", time))
                      .orElse(" |")));
      text.append('\n');
    }
    return text.toString();
  }

  /** By the names of the group's workloads that both have run. */
  Map<String, Double> ratios(String group, Contender ours, Contender peer) {
    Map<String, Double> ratios = new LinkedHashMap<>();
    for (Workload workload : workloads) {
      if (workload.group().equals(group)) {
        ratio(workload, ours, peer).ifPresent(ratio -> ratios.put(workload.name(), ratio));
      }
    }
    return ratios;
  }

  static double geometricMean(Collection<Double> ratios) {
    return Math.exp(ratios.stream().mapToDouble(Math::log).average().orElseThrow());
  }

  private String row(Goal goal, String group) {
    Map<String, Double> ratios = ratios(group, goal.ours(), goal.peer());
    if (ratios.isEmpty()) {
      return "";
    }
    double mean = geometricMean(ratios.values());
    Map.Entry<String, Double> worst =
        Collections.max(ratios.entrySet(), Map.Entry.comparingByValue());
    return String.format(
        Locale.ROOT,
        "| %s | %s | %s | %.2f | %.2f | %s |\n",
        goal.ours().title(),
        group,
        goal.peer().title(),
        mean,
        worst.getValue(),
        worst.getKey());
  }

  private Optional<Double> median(Workload workload, Contender contender) {
    List<Double> sorted =
        samples.getOrDefault(new Cell(workload, contender), List.of()).stream().sorted().toList();
    return sorted.isEmpty()
        ? Optional.empty()
        : Optional.of((sorted.get(sorted.size() / 2) + sorted.get((sorted.size() - 1) / 2)) / 2);
  }
}
