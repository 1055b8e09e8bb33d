package imp.jit.build;

import imp.jit.profile.Profile;
import imp.vm.flow.Statement;
import imp.vm.flow.Subroutine;
import java.util.ArrayList;
import java.util.List;

/**
 * Decides which calls of one graph are inlined: those to small procedures without loops, within a
 * budget. A recursive procedure is inlined into its own method, which saves the calls that end at
 * its first test.
 */
final class Inlining {
  private static final int LARGEST = 24;
  private static final int STATEMENTS = 120;

  /** The most times that a procedure may be active in one graph. */
  private static final int UNROLLING = 3;

  private final Linkage linkage;
  private final boolean isProcedure;
  private final List<Subroutine> inlined = new ArrayList<>();
  private int budget;

  Inlining(Linkage linkage, boolean isProcedure, boolean isOn) {
    this.linkage = linkage;
    this.isProcedure = isProcedure;
    budget = isOn ? STATEMENTS : 0;
  }

  List<Subroutine> inlined() {
    return inlined;
  }

  /** Returns whether to inline the call at a statement, and if so counts it. */
  boolean takes(Scope caller, int statement, Subroutine callee) {
    int size = callee.end() - callee.start();
    Profile profile = linkage.profile();
    boolean isCold =
        profile.wasReached(caller.region().start())
            && !profile.wasReached(statement)
            && size > LARGEST / 3;
    if (size > Math.min(LARGEST, budget)
        || isCold
        || inlined.size() == Linkage.MOST_INLINED
        || caller.active().size() > Linkage.INLINING_DEPTH
        || linkage.facts().loops(callee.start(), callee.end()) > 0
        || (callsItself(callee) && !unrolls(caller, callee))) {
      return false;
    }
    budget -= size;
    inlined.add(callee);
    return true;
  }

  private boolean unrolls(Scope caller, Subroutine callee) {
    return isProcedure
        && caller.active().get(0).start() == callee.start()
        && caller.active().size() < UNROLLING;
  }

  private boolean callsItself(Subroutine procedure) {
    for (int i = procedure.start(); i < procedure.end(); i++) {
      if (linkage.code().get(i) instanceof Statement.Call call
          && linkage.code().callee(call).start() == procedure.start()) {
        return true;
      }
    }
    return false;
  }
}
