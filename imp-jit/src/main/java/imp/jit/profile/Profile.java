package imp.jit.profile;

import imp.vm.flow.Expr;
import imp.vm.flow.RegisterCode;
import imp.vm.flow.Statement;
import imp.vm.flow.Subroutine;
import imp.vm.flow.ThreeAddressCode;
import java.util.BitSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;

/**
 * What the runs of one program have shown. It comes from short windows of exact steps, so the
 * interpreter pays nothing for it. It only ever guides guesses, and each guess has a guard.
 *
 * <p>Runs share a profile. Whoever reads or writes it holds its lock.
 */
public final class Profile {
  private final RegisterCode code;
  private final Map<Integer, ValueProfile> variables = new HashMap<>();
  private final Map<Integer, ValueProfile> loads = new HashMap<>();
  private final ResultProfiles results;
  private final ArrayProfiles arrays;
  private final Map<Integer, TargetProfile> targets = new HashMap<>();
  private final Map<Integer, ValueProfile> accesses = new HashMap<>();
  private final IdentityHashMap<Expr.Binary, ValueProfile> operations = new IdentityHashMap<>();
  private final Map<Long, ValueProfile> entries = new HashMap<>();
  private final Map<Integer, BranchProfile> branches = new HashMap<>();
  private final Map<Integer, ValueProfile> arrivals = new HashMap<>();
  private final Map<Integer, ValueProfile> operands = new HashMap<>();
  private final Map<Integer, ValueProfile> earlyLoads = new HashMap<>();
  private final Map<Integer, CallProfile> calls = new HashMap<>();

  /** The call that was made last, if nothing has returned since. */
  private int openCall = -1;

  private final BitSet reached = new BitSet();

  public Profile(RegisterCode code) {
    this.code = code;
    results = new ResultProfiles(code);
    arrays = new ArrayProfiles(code);
  }

  /** The name of a variable, or a made-up one for a place on the machine's stack. */
  public String name(int register) {
    String name = code.names().get(register);
    return name == null ? (register < 0 ? "$tail" : "$s") + Math.abs(register) : name;
  }

  /** The results of an operation. */
  public ValueProfile operation(Expr.Binary operation) {
    ValueProfile profile = operations.get(operation);
    if (profile == null) {
      profile =
          new ValueProfile("the result of '" + operation.operator().symbol() + "'", operation.at());
      operations.put(operation, profile);
    }
    return profile;
  }

  /** The values of a variable when a run enters compiled code at a statement. */
  public ValueProfile entry(int statement, int register) {
    long key = (long) statement * code.registers() + register;
    ValueProfile profile = entries.get(key);
    if (profile == null) {
      profile = new ValueProfile(name(register) + " on entry", code.positions().get(statement));
      entries.put(key, profile);
    }
    return profile;
  }

  /**
   * The values of a variable where a guess about it has failed, and those of a global at any time.
   */
  public ValueProfile variable(int register) {
    ValueProfile profile = variables.get(register);
    if (profile == null) {
      profile = new ValueProfile(name(register), 0);
      variables.put(register, profile);
    }
    return profile;
  }

  /** The values that a statement gets from a cell, a pair or a predefined function. */
  public ValueProfile load(int statement) {
    return at(
        loads,
        statement,
        code.get(statement) instanceof Statement.Load
            ? "the value in the cell"
            : "the value in the pair");
  }

  public ArrayProfiles arrays() {
    return arrays;
  }

  public ValueProfile result(Subroutine procedure) {
    return results.of(procedure);
  }

  public TargetProfile targets(int statement) {
    TargetProfile profile = targets.get(statement);
    if (profile == null) {
      profile = new TargetProfile(code.positions().get(statement));
      targets.put(statement, profile);
    }
    return profile;
  }

  /** Takes note that a statement has begun a call. */
  public void observeCall(int statement, Subroutine callee) {
    call(statement).observeCall();
    openCall = statement;
    if (((Statement.Invocation) code.get(statement)).isTail()) {
      results.share(code.subroutineAt(statement), callee);
    }
  }

  /** The guess that a load or a store finds its cell in a plain array of words. */
  public ValueProfile access(int statement) {
    return at(accesses, statement, "the index and the kind of array");
  }

  private ValueProfile at(Map<Integer, ValueProfile> profiles, int statement, String subject) {
    ValueProfile profile = profiles.get(statement);
    if (profile == null) {
      profile = new ValueProfile(subject, code.positions().get(statement));
      profiles.put(statement, profile);
    }
    return profile;
  }

  public CallProfile call(int statement) {
    CallProfile profile = calls.get(statement);
    if (profile == null) {
      profile = new CallProfile();
      calls.put(statement, profile);
    }
    return profile;
  }

  public BranchProfile branch(int statement) {
    BranchProfile profile = branches.get(statement);
    if (profile == null) {
      profile = new BranchProfile(code.positions().get(statement));
      branches.put(statement, profile);
    }
    return profile;
  }

  /** The guess that no run comes to a statement. */
  public ValueProfile arrival(int statement) {
    return at(arrivals, statement, "that this is never reached");
  }

  /** The guess that the boxes which a statement takes for words hold words. */
  public ValueProfile operands(int statement) {
    return at(operands, statement, "that the operands are words");
  }

  /** The guess that a load also succeeds before its loop. */
  public ValueProfile earlyLoad(int statement) {
    return at(earlyLoads, statement, "that the cell can be loaded before the loop");
  }

  public boolean wasReached(int statement) {
    return reached.get(statement);
  }

  /** Takes note that a statement was executed, and which came next. */
  public void observeStep(int statement, int next) {
    reached.set(statement);
    if (code.get(statement) instanceof Statement.Return && openCall >= 0) {
      call(openCall).observeShallow();
      openCall = -1;
    }
    if (code.get(statement).condition().isPresent()) {
      branch(statement).observe(next != statement + 1);
    }
  }

  /**
   * Drops the outcomes of those branches of some statements that shaped their code. Returns whether
   * there are any.
   */
  public boolean restartBranches(BitSet statements) {
    boolean found = false;
    for (int i = statements.nextSetBit(0); i >= 0; i = statements.nextSetBit(i + 1)) {
      if (branches.containsKey(i) && branch(i).wasAsked()) {
        branch(i).restart();
        found = true;
      }
    }
    return found;
  }

  /** Whether one of those branches has since gone in a way that calls for other code. */
  public boolean haveBranchesChanged(BitSet statements) {
    for (int i = statements.nextSetBit(0); i >= 0; i = statements.nextSetBit(i + 1)) {
      if (branches.containsKey(i) && branch(i).hasChanged()) {
        return true;
      }
    }
    return false;
  }

  /** Drops the values seen in the statements from {@code start} up to {@code end}. */
  public void forget(int start, int end) {
    for (int i = start; i < end; i++) {
      for (ThreeAddressCode.Operation step : ThreeAddressCode.of(code.get(i)).operations()) {
        operation(step.source()).forget();
      }
      for (Expr.Leaf leaf : code.get(i).leaves()) {
        entry(start, leaf.register()).forget();
        variable(leaf.register()).forget();
      }
    }
  }
}
