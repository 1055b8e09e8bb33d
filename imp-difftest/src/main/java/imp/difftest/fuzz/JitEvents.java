package imp.difftest.fuzz;

import imp.difftest.compare.JitListener;
import imp.jit.ir.Block;
import imp.jit.ir.Graph;
import imp.jit.ir.Node;
import imp.jit.ir.Op;
import imp.jit.ir.Representation;
import imp.jit.ir.SideExit;
import imp.jit.passes.Pass;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Tags a case with what the JIT did in one engine's runs of it. */
final class JitEvents implements JitListener {
  /** The tags that say that a pass changed a graph. */
  static final List<String> PASSES = Stream.of(Pass.values()).map(Pass::toString).toList();

  /** What a run is told of a compiled region. */
  private record Compiled(int position, int statements) {}

  private final Set<String> tags;
  private final Set<Compiled> regions = new HashSet<>();
  private boolean hasRun;

  private int fingerprint;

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
    if (!regions.add(new Compiled(position, statements)) && hasRun) {
      tags.add(CampaignSummary.RECOMPILED);
    }
  }

  @Override
  public void guessFailed(int position, String subject) {
    tags.add(CampaignSummary.FAILED_GUESS);
    if (hasRun) {
      tags.add(CampaignSummary.FAILED_LATE);
    }
  }

  @Override
  public void after(String pass, Graph graph) {
    // A graph is hashed only on either side of a pass that has changed none of the case's so far.
    int next = PASSES.indexOf(pass) + 1;
    boolean isWatched = !pass.equals(BUILD) && !tags.contains(pass);
    int before = fingerprint;
    if (isWatched || (next < PASSES.size() && !tags.contains(PASSES.get(next)))) {
      fingerprint = fingerprint(graph);
    }
    if (pass.equals(BUILD)) {
      tagJumpsBack(graph);
    } else if (isWatched && fingerprint != before) {
      tags.add(pass);
    }
  }

  /**
   * A region is left by a jump back only if the loop is in several regions, or has several entries.
   */
  private void tagJumpsBack(Graph graph) {
    for (Block block : graph.blocks()) {
      if (block.last().op() == Op.LEAVE) {
        SideExit exit = block.last().exit().orElseThrow();
        int target = exit.state().statement();
        if (exit.cause() == SideExit.Cause.LEFT && target < graph.region().end()) {
          tags.add(
              graph.region().contains(target)
                  ? CampaignSummary.IRREDUCIBLE
                  : CampaignSummary.SPLIT);
        }
      }
    }
  }

  /** A hash of the nodes, their order, their ranges, their representations and their exits. */
  private static int fingerprint(Graph graph) {
    int hash = 0;
    for (Block block : graph.blocks()) {
      for (Node node : block.nodes()) {
        hash = 31 * (31 * hash + node.id()) + node.range().hashCode();
        hash += node.exit().isPresent() ? 2 * node.exit().get().state().statement() : 0;
        hash += node.representation() == Representation.INT ? 1 : 0;
      }
    }
    return hash;
  }
}
