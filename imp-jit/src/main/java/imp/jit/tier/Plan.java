package imp.jit.tier;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The regions of a program, and for each statement those that can begin at it. */
public final class Plan {
  private final List<Region> regions;
  private final List<List<Region>> byEntry;

  /** Where regions share an entry, the earlier in the list is preferred. */
  public Plan(List<Region> regions, int statements) {
    this.regions = List.copyOf(regions);
    this.byEntry = new ArrayList<>(Collections.nCopies(statements + 1, List.of()));
    for (Region region : regions) {
      for (int entry : region.entries()) {
        List<Region> candidates = new ArrayList<>(byEntry.get(entry));
        candidates.add(region);
        byEntry.set(entry, List.copyOf(candidates));
      }
    }
  }

  public List<Region> regions() {
    return regions;
  }

  List<Region> beginningAt(int statement) {
    return byEntry.get(statement);
  }
}
