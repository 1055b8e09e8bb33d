package imp.jit.profile;

import imp.vm.flow.Expr;
import imp.vm.flow.RegisterCode;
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
  private final Map<Integer, String> names = new HashMap<>();
  private final IdentityHashMap<Expr.Binary, ValueProfile> operations = new IdentityHashMap<>();
  private final Map<Long, ValueProfile> entries = new HashMap<>();
  private final Map<Integer, BranchProfile> branches = new HashMap<>();
  private final Map<Integer, ValueProfile> arrivals = new HashMap<>();
  private final BitSet reached = new BitSet();

  public Profile(RegisterCode code) {
    this.code = code;
    for (Map.Entry<String, Expr.Var> variable : code.variables().entrySet()) {
      names.put(variable.getValue().register(), variable.getKey());
    }
  }

  /** The name of a variable, or a made-up one for a place on the machine's stack. */
  public String name(int register) {
    String name = names.get(register);
    return name == null ? "$" + register : name;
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
    ValueProfile profile = arrivals.get(statement);
    if (profile == null) {
      profile = new ValueProfile("that this is never reached", code.positions().get(statement));
      arrivals.put(statement, profile);
    }
    return profile;
  }

  public boolean wasReached(int statement) {
    return reached.get(statement);
  }

  /** Takes note that a statement was executed, and which came next. */
  public void observeStep(int statement, int next) {
    reached.set(statement);
    if (code.get(statement).condition().isPresent()) {
      branch(statement).observe(next != statement + 1);
    }
  }

  /**
   * Drops the outcomes of those branches of some statements that shaped their code. Returns whether
   * there are any.
   */
  public boolean restartBranches(int start, int end) {
    boolean found = false;
    for (int i = start; i < end; i++) {
      if (branches.containsKey(i) && branch(i).wasAsked()) {
        branch(i).restart();
        found = true;
      }
    }
    return found;
  }

  /** Whether one of those branches has since gone in a way that calls for other code. */
  public boolean haveBranchesChanged(int start, int end) {
    for (int i = start; i < end; i++) {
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
      }
    }
  }
}
