package imp.jit.tier;

import imp.jit.build.GraphBuilder;
import imp.jit.codegen.RegionClass;
import imp.jit.ir.Graph;
import imp.jit.ir.GraphListener;
import imp.jit.ir.Interval;
import imp.jit.ir.Node;
import imp.jit.ir.Op;
import imp.jit.ir.Region;
import imp.jit.passes.Pass;

/**
 * One region on its way from statements to a class: the graph is built, the passes run, the class
 * is emitted.
 */
public final class Compilation {
  private final GraphBuilder builder;
  private final Graph graph;
  private final RegionClass result;
  private int bits = Long.SIZE;

  Compilation(CodeCache program, Region region, int mostInStates, boolean isCautious) {
    GraphListener listener = program.tuning().listener();
    builder = new GraphBuilder(program.code(), region, program.profile(), mostInStates);
    graph = builder.build();
    listener.after(GraphListener.BUILD, graph);
    for (Pass pass : Pass.values()) {
      if (pass == Pass.CHECK_REMOVAL) {
        measureValues();
      }
      pass.run(graph, program.profile(), isCautious);
      listener.after(pass.toString(), graph);
    }
    result = new RegionClass(graph, program.sourceName(), program);
  }

  public Region region() {
    return graph.region();
  }

  public RegionClass result() {
    return result;
  }

  CompiledRegion load() {
    return new CompiledRegion(
        region(),
        result.load(),
        new EntryGuard(graph),
        result.exits(),
        result.mostSaved(),
        builder.fuelReserve(),
        bits,
        builder.bigVariables());
  }

  /** Each result is still the input of a check here, even one that is constant or never used. */
  private void measureValues() {
    for (Node node : graph.nodes()) {
      for (int i = 0; i < node.arity(); i++) {
        // What is narrowed never gets further unless it is within the limit.
        Interval range = node.op() == Op.NARROW ? node.range() : node.rangeOf(i);
        bits =
            Math.max(
                bits,
                Math.max(
                        range.bits(), node.input(i).isConstant() ? node.input(i).range().bits() : 0)
                    + 1);
      }
    }
  }
}
