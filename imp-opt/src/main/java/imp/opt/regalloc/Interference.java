package imp.opt.regalloc;

import imp.frontend.core.Com;
import imp.frontend.core.Variables;
import imp.frontend.core.Walk;
import imp.opt.analysis.Liveness;
import imp.opt.analysis.VarSet;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Chaitin's interference graph. A variable that is written interferes with those that are live just
 * after, since sharing a register would destroy their values. The source of a move is spared, as
 * the values are equal.
 *
 * @param variables the nodes, in order of first appearance
 * @param destroys for each variable, the edges that writing it gives
 * @param inputs the variables that are live at the start, which all interfere with each other
 * @param moves the assignments of one variable to another
 */
public record Interference(
    Set<String> variables, Map<String, VarSet> destroys, VarSet inputs, List<Move> moves) {
  /** {@code target := source}. */
  public record Move(String target, String source) {}

  static Interference of(Com program, Liveness liveness) {
    Map<String, VarSet> destroys = new LinkedHashMap<>();
    List<Move> moves = new ArrayList<>();
    Walk.commands(
        program,
        command -> {
          for (Definition write : Definition.of(command)) {
            VarSet others = liveness.after(command).without(write.target());
            if (write.source().isPresent()) {
              moves.add(new Move(write.target(), write.source().get()));
              others = others.without(write.source().get());
            }
            destroys.merge(write.target(), others, VarSet::union);
          }
        });
    return new Interference(Variables.of(program), destroys, liveness.before(program), moves);
  }

  /**
   * The variables that must not be in this one's register. An edge is listed at one of its ends or
   * at both.
   */
  public VarSet neighbours(String name) {
    VarSet written = destroys.getOrDefault(name, inputs.cleared());
    return inputs.contains(name) ? written.union(inputs.without(name)) : written;
  }
}
