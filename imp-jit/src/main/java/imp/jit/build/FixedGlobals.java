package imp.jit.build;

import imp.jit.ir.Cursor;
import imp.jit.ir.Node;
import imp.jit.ir.Region;
import imp.jit.ir.Routine;
import imp.vm.flow.Statement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The globals in boxes that neither a region nor any procedure that it calls can set. Most global
 * arrays are such. Their boxes are taken from the slots once, as the code is entered. To read one
 * is then cheap and has no effect, so it is done once on each path and outside loops.
 */
public final class FixedGlobals {
  private final Linkage linkage;
  private final Region region;
  private final Map<Integer, Boolean> answers = new HashMap<>();
  private final List<Integer> used = new ArrayList<>();

  FixedGlobals(Linkage linkage, Region region) {
    this.linkage = linkage;
    this.region = region;
  }

  /** The registers that the graphs so far read in this way, in the order of their numbers. */
  public List<Integer> used() {
    return used;
  }

  boolean has(int register) {
    Boolean answer = answers.get(register);
    if (answer == null) {
      answer =
          linkage.code().globals().get(register)
              && linkage.global(register).isBox()
              && !mayBeSet(register);
      answers.put(register, answer);
    }
    return answer;
  }

  /** The box of a register that this {@link #has}. */
  Node read(Cursor out, int register) {
    if (!used.contains(register)) {
      used.add(register);
    }
    return out.call(Routine.FIXED_BOX, out.constant(used.indexOf(register))).setVariable(register);
  }

  private boolean mayBeSet(int register) {
    for (int i = region.start(); i < region.end(); i++) {
      Statement statement = linkage.code().get(i);
      if (statement instanceof Statement.Apply
          || (statement.written().isPresent() && statement.written().get().register() == register)
          || (statement instanceof Statement.Call call
              && linkage.facts().mayWrite(linkage.code().callee(call), register))) {
        return true;
      }
    }
    return false;
  }
}
