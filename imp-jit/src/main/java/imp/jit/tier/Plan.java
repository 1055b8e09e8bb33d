package imp.jit.tier;

import imp.vm.flow.RegisterCode;
import imp.vm.flow.Statement;
import java.util.Arrays;
import java.util.List;

/** The regions of a program, and for each statement those that can begin at it. */
public final class Plan {
  private final List<Region> regions;
  private final Region[][] byEntry;
  private final int[][] variables;

  private final int longestShortLoop;

  /** Where regions share an entry, the earlier in the list is preferred. */
  public Plan(List<Region> regions, RegisterCode flow) {
    int longest = 1;
    for (int i = 0; i < flow.size(); i++) {
      if (flow.get(i) instanceof Statement.Loop loop && loop.isShort(i)) {
        longest = Math.max(longest, i + 1 - loop.target());
      }
    }
    this.longestShortLoop = longest;
    this.regions = List.copyOf(regions);
    this.byEntry = new Region[flow.size() + 1][];
    Arrays.fill(byEntry, new Region[0]);
    this.variables = new int[regions.size()][];
    for (Region region : regions) {
      variables[region.id()] = new int[region.variables().size()];
      for (int i = 0; i < region.variables().size(); i++) {
        variables[region.id()][i] = region.variables().get(i);
      }
      for (int entry : region.entries()) {
        byEntry[entry] = Arrays.copyOf(byEntry[entry], byEntry[entry].length + 1);
        byEntry[entry][byEntry[entry].length - 1] = region;
      }
    }
  }

  public List<Region> regions() {
    return regions;
  }

  /** The most statements that one unit of a slice can pay for. */
  int longestShortLoop() {
    return longestShortLoop;
  }

  // These two give arrays, for speed. The caller must not change them.

  int[] variablesOf(Region region) {
    return variables[region.id()];
  }

  Region[] beginningAt(int statement) {
    return byEntry[statement];
  }
}
