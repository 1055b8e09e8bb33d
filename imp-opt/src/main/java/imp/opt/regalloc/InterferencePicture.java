package imp.opt.regalloc;

import imp.frontend.text.Dot;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Draws an interference graph. Nodes of one register have one colour, and moves are dashed. */
public final class InterferencePicture {
  private static final int PALETTE = 12;

  private InterferencePicture() {}

  public static String draw(Allocation allocation) {
    Interference graph = allocation.graph();
    Dot dot = new Dot(false, "style=filled, colorscheme=set312");
    Map<String, Integer> nodes = new HashMap<>();
    Map<String, Integer> colours = new HashMap<>();
    for (String name : graph.variables()) {
      String register = allocation.renaming().getOrDefault(name, name);
      colours.putIfAbsent(register, colours.size());
      dot.node(
          nodes.size(),
          List.of(name.equals(register) ? name : name + " → " + register),
          "fillcolor=" + (colours.getOrDefault(register, 0) % PALETTE + 1));
      nodes.put(name, nodes.size());
    }
    Set<List<Integer>> drawn = new HashSet<>();
    for (String name : graph.variables()) {
      for (String other : graph.neighbours(name).names()) {
        edge(nodes.getOrDefault(name, 0), nodes.getOrDefault(other, 0), "", drawn, dot);
      }
    }
    for (Interference.Move move : graph.moves()) {
      edge(
          nodes.getOrDefault(move.target(), 0),
          nodes.getOrDefault(move.source(), 0),
          "style=dashed",
          drawn,
          dot);
    }
    return dot.finish();
  }

  private static void edge(int a, int b, String style, Set<List<Integer>> drawn, Dot dot) {
    if (a != b && drawn.add(List.of(Math.min(a, b), Math.max(a, b)))) {
      dot.edge(a, b, style);
    }
  }
}
