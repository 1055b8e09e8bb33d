package imp.jit.tier;

import java.util.Arrays;
import java.util.List;

/** The regions of a program, and for each statement those that can begin at it. */
public final class Plan {
  private final List<Region> regions;
  private final Region[][] byEntry;

  /** Where regions share an entry, the earlier in the list is preferred. */
  public Plan(List<Region> regions, int statements) {
    this.regions = List.copyOf(regions);
    this.byEntry = new Region[statements + 1][];
    Arrays.fill(byEntry, new Region[0]);
    for (Region region : regions) {
      for (int entry : region.entries()) {
        byEntry[entry] = Arrays.copyOf(byEntry[entry], byEntry[entry].length + 1);
        byEntry[entry][byEntry[entry].length - 1] = region;
      }
    }
  }

  public List<Region> regions() {
    return regions;
  }

  /** An array, for speed. The caller must not change it. */
  Region[] beginningAt(int statement) {
    return byEntry[statement];
  }
}
