package imp.jit.build;

import imp.jit.profile.CallProfile;
import imp.jit.profile.Profile;
import imp.vm.flow.Statement;
import imp.vm.flow.Subroutine;
import java.util.ArrayList;
import java.util.List;

/**
 * Decides which calls of one graph are inlined: those to small procedures, within a budget. A
 * recursive procedure is inlined into its own method, which saves most of its real calls.
 */
final class Inlining {
  private static final int LARGEST = 24;

  /** A tail call that is not inlined breaks a loop apart, so larger callees are taken. */
  private static final int LARGEST_TAIL = 64;

  /** A recursive call is rare if another is made so many times as often. */
  private static final int RARE = 6;

  private final Linkage linkage;
  private final boolean isProcedure;
  private final List<Subroutine> inlined = new ArrayList<>();
  private final int statements;
  private int budget;

  /** Each inlined call and each of its loops may spend a unit of fuel with no test. */
  private int unitsUntested;

  Inlining(Linkage linkage, boolean isProcedure, int statements) {
    this.linkage = linkage;
    this.isProcedure = isProcedure;
    this.statements = statements;
    budget = statements;
  }

  static boolean isSmall(Subroutine procedure) {
    return procedure.end() - procedure.start() <= LARGEST;
  }

  List<Subroutine> inlined() {
    return inlined;
  }

  /** Returns whether to inline the call at a statement, and if so counts it. */
  boolean takes(Scope caller, int statement, Subroutine callee) {
    return caller.active().size() <= Linkage.INLINING_DEPTH
        && (usualCalls(callee).isEmpty() || unrolls(caller, statement, callee))
        && takes(caller, statement, callee, LARGEST);
  }

  /** The same for a tail call, which adds no depth. */
  boolean takesTail(Scope caller, int statement, Subroutine callee) {
    return takes(caller, statement, callee, LARGEST_TAIL);
  }

  private boolean takes(Scope caller, int statement, Subroutine callee, int largest) {
    int size = callee.end() - callee.start();
    // A nest of loops outweighs its call, and is better off with the registers to itself.
    int units = 1 + linkage.facts().loops(callee.start(), callee.end());
    Profile profile = linkage.profile();
    boolean isCold =
        profile.wasReached(caller.region().start())
            && !profile.wasReached(statement)
            && size > LARGEST / 3;
    if (size > largest
        || cost(callee) > budget
        || isCold
        || unitsUntested + units > Linkage.MOST_INLINED
        || units > (usualCalls(callee).isEmpty() ? 2 : 1)) {
      return false;
    }
    budget -= cost(callee);
    unitsUntested += units;
    inlined.add(callee);
    return true;
  }

  /**
   * The calls that lead deeper are inlined to the greatest depth at which all of them fit. A
   * shallow call is inlined wherever it stands, and nothing is inlined into it.
   */
  private boolean unrolls(Scope caller, int statement, Subroutine callee) {
    Profile profile = linkage.profile();
    List<CallProfile> usual = usualCalls(callee);
    if (!isProcedure
        || caller.active().get(0).start() != callee.start()
        || !usual.contains(profile.call(statement))
        || (caller.caller().isPresent()
            && profile.call(caller.caller().get().statement()).isShallow())) {
      return false;
    }
    int deep = 0;
    for (CallProfile call : usual) {
      deep += call.isShallow() ? 0 : 1;
    }
    long copies = 0;
    long parents = 1;
    for (int depth = 0; depth < caller.active().size(); depth++) {
      copies += parents * usual.size();
      parents *= deep;
    }
    return copies <= Math.min(Linkage.MOST_INLINED, statements / cost(callee));
  }

  /** The calls of a procedure to itself, other than the rare ones. */
  private List<CallProfile> usualCalls(Subroutine procedure) {
    List<CallProfile> calls = new ArrayList<>();
    int most = 0;
    for (int i = procedure.start(); i < procedure.end(); i++) {
      if (linkage.code().get(i) instanceof Statement.Call call
          && !call.isTail()
          && linkage.code().callee(call).start() == procedure.start()) {
        calls.add(linkage.profile().call(i));
        most = Math.max(most, linkage.profile().call(i).calls());
      }
    }
    List<CallProfile> usual = new ArrayList<>();
    for (CallProfile call : calls) {
      if (call.calls() * RARE >= most) {
        usual.add(call);
      }
    }
    return usual;
  }

  /**
   * The size of a procedure, in plain statements. HotSpot stops inlining once a method and what it
   * has inlined come to 8,000 bytes, so a statement counts with its side exits and the routines
   * that it calls.
   */
  private int cost(Subroutine procedure) {
    int cost = 0;
    for (int i = procedure.start(); i < procedure.end(); i++) {
      Statement statement = linkage.code().get(i);
      if (statement instanceof Statement.Apply) {
        cost += 8 * Math.max(1, linkage.profile().targets(i).codes().size());
      } else if (statement instanceof Statement.NewArray
          || statement instanceof Statement.Pack
          || statement instanceof Statement.Unpack) {
        cost += 8;
      } else {
        cost += statement instanceof Statement.Load || statement instanceof Statement.Store ? 4 : 1;
      }
    }
    return cost;
  }
}
