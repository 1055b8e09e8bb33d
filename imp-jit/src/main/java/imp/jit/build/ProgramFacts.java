package imp.jit.build;

import imp.jit.ir.Region;
import imp.vm.flow.RegisterCode;
import imp.vm.flow.Statement;
import imp.vm.flow.Subroutine;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What the builder needs to know of a whole program. Each part is worked out when it is first asked
 * for.
 */
public final class ProgramFacts {
  private final RegisterCode code;
  private final Map<Integer, Liveness> liveness = new HashMap<>();
  private Optional<ObjectVariables> objects = Optional.empty();
  private int mostLoops = -1;
  private final Map<Integer, BitSet> written = new HashMap<>();

  private final BitSet setByAny = new BitSet();

  public ProgramFacts(RegisterCode code) {
    this.code = code;
  }

  RegisterCode code() {
    return code;
  }

  /** Whether a run that is at a statement of the subroutine may still read or show the register. */
  public boolean isNeeded(Subroutine subroutine, int register, int statement) {
    if (!subroutine.isPrivate(register)) {
      return true;
    }
    Liveness live = liveness.get(subroutine.start());
    if (live == null) {
      live =
          new Liveness(
              code,
              new Region(subroutine.start(), subroutine.end()),
              r -> r - subroutine.firstPrivate());
      liveness.put(subroutine.start(), live);
    }
    return live.isLive(register - subroutine.firstPrivate(), statement);
  }

  ObjectVariables objects() {
    if (objects.isEmpty()) {
      objects = Optional.of(new ObjectVariables(code));
    }
    return objects.get();
  }

  /** Whether a call to the procedure may set a global. */
  boolean mayWrite(Subroutine procedure, int global) {
    BitSet globals = written.get(procedure.start());
    if (globals == null) {
      globals = new BitSet();
      BitSet reached = new BitSet();
      Deque<Subroutine> unvisited = new ArrayDeque<>(List.of(procedure));
      while (!unvisited.isEmpty()) {
        Subroutine next = unvisited.pop();
        for (int i = next.start(); i < next.end(); i++) {
          if (code.get(i).written().isPresent()) {
            globals.set(code.get(i).written().get().register());
          }
          if (code.get(i) instanceof Statement.Apply) {
            globals.or(setByAny());
          }
          if (code.get(i) instanceof Statement.Call call && !reached.get(call.procedure())) {
            reached.set(call.procedure());
            unvisited.push(code.callee(call));
          }
        }
      }
      written.put(procedure.start(), globals);
    }
    return globals.get(global);
  }

  /** The registers that any procedure sets. */
  private BitSet setByAny() {
    if (setByAny.isEmpty()) {
      for (int i = code.topLevel().end(); i < code.size(); i++) {
        setByAny.set(
            code.get(i).written().isPresent() ? code.get(i).written().get().register() : 0);
      }
    }
    return setByAny;
  }

  /** The most loops that a procedure with a method has. */
  int mostLoops() {
    if (mostLoops < 0) {
      for (Subroutine procedure : code.subroutines()) {
        mostLoops =
            Math.max(
                mostLoops,
                procedure.isTopLevel() || procedure.isLong()
                    ? 0
                    : loops(procedure.start(), procedure.end()));
      }
    }
    return mostLoops;
  }

  int loops(int start, int end) {
    int loops = 0;
    for (int i = start; i < end; i++) {
      loops += code.get(i) instanceof Statement.Loop ? 1 : 0;
    }
    return loops;
  }
}
