package imp.jit.build;

import imp.jit.ir.Region;
import imp.jit.profile.Profile;
import imp.jit.profile.ValueProfile;
import imp.vm.flow.RegisterCode;
import imp.vm.flow.Statement;
import imp.vm.flow.Subroutine;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalInt;

/**
 * What the graphs of one class agree on: how procedures take and give their values, which of them
 * have methods, and how much fuel is kept in reserve.
 */
public final class Linkage {
  /**
   * Inlined calls nest no deeper. Compiled code runs only where the limit on depth has room for
   * that.
   */
  public static final int INLINING_DEPTH = 7;

  /** The most calls that one graph inlines, where each of their loops counts as one more. */
  static final int MOST_INLINED = 16;

  private static final int MOST_METHODS = 48;

  /** A JVM method has at most 255 words of parameters. */
  private static final int MOST_PARAMETERS = 100;

  private final ProgramFacts facts;
  private final Profile profile;
  private final BitSet tooLarge;
  private final boolean isCautious;
  private final int fuelReserve;
  private final boolean hasCalls;
  private final List<Subroutine> methods = new ArrayList<>();
  private final FixedGlobals fixedGlobals;

  /**
   * The class is for the region, and has no methods for the procedures whose first statements are
   * in {@code tooLarge}.
   */
  public Linkage(
      ProgramFacts facts, Profile profile, Region region, BitSet tooLarge, boolean isCautious) {
    this.facts = facts;
    this.profile = profile;
    this.tooLarge = tooLarge;
    this.isCautious = isCautious;
    boolean calls = false;
    for (int i = region.start(); i < region.end(); i++) {
      calls |= facts.code().get(i) instanceof Statement.Invocation;
    }
    hasCalls = calls;
    fixedGlobals = new FixedGlobals(this, region);
    int loops = facts.loops(region.start(), region.end());
    fuelReserve = calls ? Math.max(loops, facts.mostLoops()) + MOST_INLINED : loops;
  }

  /**
   * The code must be entered with more fuel than this. It tests the fuel only when it jumps back,
   * calls and returns. Between two tests each loop may spend one unit on its way out, and so may
   * each inlined call.
   */
  public int fuelReserve() {
    return fuelReserve;
  }

  public boolean hasCalls() {
    return hasCalls;
  }

  public FixedGlobals fixedGlobals() {
    return fixedGlobals;
  }

  /** The procedures whose methods the graphs so far invoke. Building their graphs may add more. */
  public List<Subroutine> methods() {
    return methods;
  }

  /** The number of a procedure's method, if it can have one. */
  OptionalInt method(Subroutine procedure) {
    for (int i = 0; i < methods.size(); i++) {
      if (methods.get(i).start() == procedure.start()) {
        return OptionalInt.of(i);
      }
    }
    if (methods.size() == MOST_METHODS
        || procedure.parameters() > MOST_PARAMETERS
        || procedure.isLong()
        || tooLarge.get(procedure.start())) {
      return OptionalInt.empty();
    }
    methods.add(procedure);
    return OptionalInt.of(methods.size() - 1);
  }

  /**
   * A parameter that tail calls change is a loop's variable, whose first values say little of its
   * size.
   */
  public Guess parameter(Subroutine procedure, int index) {
    int register = procedure.firstRegister() + index;
    ValueProfile seen = profile.entry(procedure.start(), register);
    boolean mayGrow = seen.constant().isEmpty() && TailLoop.hasTailCalls(code(), procedure);
    return Guess.ofSetting(seen, facts.objects().holdsObjects(register), !isCautious && !mayGrow);
  }

  /**
   * The results seen in a short window say little of their size, as they are those of the innermost
   * calls.
   */
  public Guess result(Subroutine procedure) {
    return Guess.of(profile.result(procedure), facts.objects().returnsObjects(procedure), false);
  }

  Guess global(int register) {
    return Guess.ofSetting(
        profile.variable(register), facts.objects().holdsObjects(register), !isCautious);
  }

  Guess load(int statement) {
    profile.arrays().inform(statement, profile.load(statement));
    return Guess.of(profile.load(statement), facts.objects().loadsObjects(statement), !isCautious);
  }

  /** The guesses about what a statement gets from a cell, a pair or a call. */
  List<Guess> products(int statement) {
    Statement producer = code().get(statement);
    List<Guess> guesses = new ArrayList<>();
    if (producer instanceof Statement.Call call) {
      guesses.add(result(code().callee(call)));
    } else if (producer instanceof Statement.Apply) {
      for (int function : profile.targets(statement).codes()) {
        Subroutine callee = code().ownerOf(function);
        guesses.add(
            function == callee.firstRegister() + callee.parameters() - 1 && function > 0
                ? result(callee)
                : load(statement));
      }
    } else if (producer instanceof Statement.Load
        || (producer instanceof Statement.Unpack unpack
            && unpack.part() != Statement.Unpack.Part.TRUTH)) {
      guesses.add(load(statement));
    }
    return guesses;
  }

  ProgramFacts facts() {
    return facts;
  }

  RegisterCode code() {
    return facts.code();
  }

  Profile profile() {
    return profile;
  }
}
