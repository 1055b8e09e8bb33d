package imp.difftest.fuzz;

import imp.difftest.compare.Difference;
import imp.difftest.compare.Finding;
import imp.difftest.compare.Traits;
import imp.difftest.reduce.Reducer;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/**
 * A campaign whose findings are confirmed and reduced as they come.
 *
 * @param keepsGoing whether to go on after the first finding
 */
public record Hunt(Campaign campaign, long count, Duration time, boolean keepsGoing) {
  /**
   * The findings that reduce alike.
   *
   * @param program the number, from 1, of the program that {@code smallest} came from
   */
  public record Group(Finding smallest, long program, int findings) {}

  /** The groups are in the order in which they were found. */
  public record Result(CampaignSummary summary, List<Group> groups) {}

  /** What two reduced findings have in common if they probably show one fault. */
  private record Likeness(String engine, Difference.Kind kind, String symptom, Set<String> parts) {
    Likeness(Finding finding) {
      this(
          finding.engine().name(),
          finding.difference().kind(),
          finding.difference().symptom(),
          Traits.gist(finding.test().program()));
    }
  }

  public Result run(Consumer<CampaignSummary> progress, Reducer reducer) {
    long started = System.nanoTime();
    CampaignSummary summary = new CampaignSummary();
    Map<Likeness, Group> groups = new LinkedHashMap<>();
    while (keepsGoing || groups.isEmpty()) {
      Duration left = time.minusNanos(System.nanoTime() - started);
      Optional<Finding> found = campaign.resume(summary, count, left, progress).finding();
      if (found.isEmpty()) {
        break;
      }
      long program = campaign.shard().index(summary.programs() - 1) + 1;
      reducer
          .smallest(found.get())
          .ifPresent(
              reduced ->
                  groups.merge(new Likeness(reduced), new Group(reduced, program, 1), Hunt::join));
    }
    return new Result(summary, List.copyOf(groups.values()));
  }

  private static Group join(Group earlier, Group later) {
    Group shown = length(later) < length(earlier) ? later : earlier;
    return new Group(shown.smallest(), shown.program(), earlier.findings() + later.findings());
  }

  private static int length(Group group) {
    return group.smallest().test().program().source().text().length();
  }
}
