package imp.difftest.fuzz;

import imp.difftest.compare.Coverage;
import imp.difftest.compare.OwnEngine;
import imp.difftest.generate.Feature;
import imp.difftest.generate.Generator;
import imp.opt.passes.Pass;
import imp.vm.number.Threshold;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** How many programs of a campaign had each property. */
public final class CampaignSummary {
  public static final String SOURCE = "source";
  public static final String STACK = "stack code";
  public static final String FUNC = "FUNC";
  public static final String COMPARED = "compared";
  public static final String CROSSED = "crossed 64 bits";
  public static final String RAN_COMPILED = "ran compiled code";
  public static final String FAILED_GUESS = "failed a guess";
  public static final String FAILED_LATE = "failed one after compiled code had run";
  public static final String RECOMPILED = "recompiled";
  public static final String SPLIT = "split a loop";
  public static final String IRREDUCIBLE = "irreducible";
  public static final String EXPLORED = "had all outcomes compared";
  public static final String LONG = "over " + OwnEngine.LONG_RUN + " turns";

  private final Map<String, Long> counts = new HashMap<>();
  private final Coverage coverage = new Coverage();
  private long programs;

  void add(CaseResult result) {
    programs++;
    coverage.addAll(result.coverage());
    result.tags().forEach(tag -> counts.merge(tag, 1L, Long::sum));
  }

  public long programs() {
    return programs;
  }

  public Coverage coverage() {
    return coverage;
  }

  public long count(String tag) {
    return counts.getOrDefault(tag, 0L);
  }

  public double share(String tag) {
    return programs == 0 ? 0 : (double) count(tag) / programs;
  }

  /** The lines that say nothing of how our own engines work. */
  public List<String> generalLines() {
    return List.of(programsLine(), outcomesLine(), featuresLine());
  }

  private String programsLine() {
    return "programs   %s: %s source, %s stack code%s; %s compared"
        .formatted(
            programs,
            count(SOURCE),
            count(STACK),
            count(FUNC) > 0 ? ", " + count(FUNC) + " FUNC" : "",
            count(COMPARED));
  }

  private String outcomesLine() {
    return "outcomes   " + shares(Stream.of("terminated", "went-wrong", "hit-limit"));
  }

  private String featuresLine() {
    return "features   " + shares(Stream.of(Feature.values()).map(Feature::toString));
  }

  /** FUNC has no optimiser, features or programs for thresholds, so their lines are left out. */
  public List<String> lines() {
    boolean isImp = count(FUNC) == 0;
    List<String> lines = new ArrayList<>(List.of(programsLine(), outcomesLine()));
    lines.add(
        "exercised  " + shares(Stream.of(CROSSED, EXPLORED)) + ", " + count(LONG) + " " + LONG);
    if (isImp) {
      lines.add(
          Stream.of(Threshold.values())
              .map(this::sides)
              .collect(
                  Collectors.joining(", ", "sizes      programs below/from each threshold: ", "")));
    }
    lines.add("jit        " + shares(Stream.of(RAN_COMPILED, SPLIT, IRREDUCIBLE)));
    lines.add("guesses    " + shares(Stream.of(FAILED_GUESS, FAILED_LATE, RECOMPILED)));
    lines.add("jit passes " + shares(JitEvents.PASSES.stream()));
    if (isImp) {
      lines.add("fired      " + shares(Pass.O1.stream().map(Pass::toString)));
      lines.add(featuresLine());
    }
    return lines;
  }

  /** How many programs were compared on one side of a threshold. */
  public long count(Threshold threshold, boolean isReached) {
    return count(new Generator.Side(threshold, isReached).toString());
  }

  private String sides(Threshold threshold) {
    return count(threshold, false) + "/" + count(threshold, true) + " " + threshold;
  }

  private String shares(Stream<String> tags) {
    return tags.map(tag -> String.format(Locale.ROOT, "%.1f%% %s", 100 * share(tag), tag))
        .collect(Collectors.joining(", "));
  }
}
