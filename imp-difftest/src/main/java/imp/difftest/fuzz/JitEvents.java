package imp.difftest.fuzz;

import imp.vm.machine.RunListener;
import java.util.HashSet;
import java.util.Set;

/** Tags a case with what the JIT did in one engine's runs of it. */
final class JitEvents implements RunListener {
  private record Region(int position, int statements) {}

  private final Set<String> tags;
  private final Set<Region> regions = new HashSet<>();
  private boolean hasRun;

  JitEvents(Set<String> tags) {
    this.tags = tags;
  }

  @Override
  public void begins(Activity activity) {
    if (activity == Activity.COMPILED && !hasRun) {
      hasRun = true;
      tags.add(CampaignSummary.RAN_COMPILED);
    }
  }

  @Override
  public void compiled(int position, int statements, int bytes) {
    if (!regions.add(new Region(position, statements)) && hasRun) {
      tags.add(CampaignSummary.RECOMPILED);
    }
  }

  @Override
  public void guessFailed(int position, String subject) {
    tags.add(CampaignSummary.FAILED_GUESS);
  }
}
