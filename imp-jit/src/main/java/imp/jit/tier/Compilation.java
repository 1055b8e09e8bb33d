package imp.jit.tier;

import imp.frontend.text.SafeText;
import imp.jit.build.GraphBuilder;
import imp.jit.build.Guess;
import imp.jit.build.Linkage;
import imp.jit.codegen.MethodHead;
import imp.jit.codegen.RegionClass;
import imp.jit.ir.Graph;
import imp.jit.ir.GraphListener;
import imp.jit.ir.Interval;
import imp.jit.ir.Node;
import imp.jit.ir.Op;
import imp.jit.ir.Region;
import imp.jit.ir.Representation;
import imp.jit.passes.Pass;
import imp.vm.flow.Subroutine;
import java.util.ArrayList;
import java.util.List;

/**
 * One region on its way from statements to a class: the graphs of the region and of the procedures
 * that it calls are built, the passes run, the class is emitted.
 */
public final class Compilation {
  /**
   * HotSpot gains nothing from more variables in locals than this, and each makes the side exits
   * longer.
   */
  static final int MOST_IN_STATES = 24;

  private final CodeCache program;
  private final Linkage linkage;
  private final boolean isCautious;
  private final Graph graph;
  private final boolean hasInlined;
  private final List<MethodHead> heads = new ArrayList<>();

  /** The statements that have been compiled: the region, and then procedures. */
  private final List<Region> regions = new ArrayList<>();

  private final List<Integer> bigVariables;
  private final RegionClass result;
  private final int methodBytes;

  private int bits = Long.SIZE;

  /** Compiles the region's own method. The class is whole only after {@link #addProcedures}. */
  Compilation(CodeCache program, Region region, Economy economy, boolean isCautious) {
    this.program = program;
    this.isCautious = isCautious;
    linkage =
        new Linkage(program.facts(), program.profile(), region, program.uncompilable(), isCautious);
    GraphBuilder builder = builder(region, false, economy);
    graph = optimised(builder);
    hasInlined = !builder.inlined().isEmpty();
    bigVariables = builder.bigVariables();
    result = new RegionClass(region, heads, program.sourceName(), program);
    methodBytes = result.addRegion(graph, economy.savesAll());
  }

  /**
   * Compiles the procedures that are called. Returns whether HotSpot would compile all their
   * methods. The program is told of each that it would not.
   */
  boolean addProcedures() {
    boolean allFit = true;
    for (int i = 0; i < heads.size(); i++) {
      Subroutine procedure = linkage.methods().get(i);
      Economy economy = program.economy(procedure);
      GraphBuilder builder = builder(new Region(procedure.start(), procedure.end()), true, economy);
      if (result.addProcedure(optimised(builder), i, economy.savesAll())
          > program.tuning().methodBytes()) {
        program.economise(procedure, !builder.inlined().isEmpty());
        allFit = false;
      }
    }
    return allFit;
  }

  public Region region() {
    return graph.region();
  }

  public RegionClass result() {
    return result;
  }

  /** The size of the region's own method. */
  public int methodBytes() {
    return methodBytes;
  }

  /** Whether calls were inlined into the region's own method. */
  boolean hasInlined() {
    return hasInlined;
  }

  CompiledRegion load() {
    int longest = 0;
    for (Region region : regions) {
      longest = Math.max(longest, region.size());
    }
    return new CompiledRegion(
        regions,
        result.load(),
        new EntryGuard(graph),
        result.exits(),
        result.localWords(),
        linkage.fuelReserve(),
        linkage.hasCalls(),
        longest,
        bits,
        bigVariables,
        linkage.fixedGlobals().used());
  }

  private GraphBuilder builder(Region region, boolean isProcedure, Economy economy) {
    return new GraphBuilder(
        linkage,
        region,
        isProcedure,
        economy == Economy.SLOTS ? 0 : MOST_IN_STATES,
        economy.inlining());
  }

  /** Builds a graph and runs the passes. Each procedure that it invokes then has a head. */
  private Graph optimised(GraphBuilder builder) {
    GraphListener listener = program.tuning().listener();
    Graph built = builder.build();
    listener.after(GraphListener.BUILD, built);
    for (Pass pass : Pass.values()) {
      if (pass == Pass.CHECK_REMOVAL) {
        measureValues(built);
      }
      pass.run(built, program.profile(), isCautious);
      listener.after(pass.toString(), built);
    }
    regions.add(built.region());
    for (Subroutine inlined : builder.inlined()) {
      regions.add(new Region(inlined.start(), inlined.end()));
    }
    while (heads.size() < linkage.methods().size()) {
      heads.add(head(linkage.methods().get(heads.size()), heads.size()));
    }
    return built;
  }

  /** A procedure's name may have characters that a method's may not. */
  private MethodHead head(Subroutine procedure, int index) {
    List<Representation> parameters = new ArrayList<>(List.of(Representation.INT));
    for (int i = 0; i < procedure.parameters(); i++) {
      parameters.add(form(linkage.parameter(procedure, i)));
    }
    StringBuilder name = new StringBuilder("p" + index + "_");
    for (char c : SafeText.prefix(procedure.name(), 40).toCharArray()) {
      name.append(Character.isLetterOrDigit(c) ? c : '_');
    }
    return new MethodHead(name.toString(), parameters, form(linkage.result(procedure)));
  }

  private static Representation form(Guess guess) {
    return guess.isBox() ? Representation.BOX : Representation.LONG;
  }

  /** Each result is still the input of a check here, even one that is constant or never used. */
  private void measureValues(Graph built) {
    for (Node node : built.nodes()) {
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
