package imp.vm.flow;

import imp.frontend.core.Operator;
import imp.vm.code.Instruction;
import imp.vm.code.Opcode;
import imp.vm.code.StackCode;
import imp.vm.code.VerifiedCode;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Turns stack code into statements, by running it on a stack of expressions. What is still on that
 * stack at an effect or a jump is first stored, bottom up, in one register for each place. That
 * keeps the order of evaluation, and so the order in which things can go wrong.
 */
final class Lowering {
  private final VerifiedCode verified;
  private final StackCode code;
  private final List<Statement> statements = new ArrayList<>();
  private final List<Integer> positions = new ArrayList<>();
  private final Map<String, Expr.Var> variables = new HashMap<>();
  private final Map<BigInteger, Expr.Const> constants = new LinkedHashMap<>();
  private final List<Expr.Var> places = new ArrayList<>();
  private int registers = RegisterCode.ZERO.register() + 1;

  /**
   * The stack has {@code stored} entries that are in their registers, and then the pending ones.
   */
  private int stored;

  private final List<Expr> pending = new ArrayList<>();

  /** The transfers whose target is still an instruction's index and not a statement's. */
  private final BitSet unresolved = new BitSet();

  private Lowering(VerifiedCode verified) {
    this.verified = verified;
    this.code = verified.code();
  }

  static RegisterCode lower(VerifiedCode verified) {
    return new Lowering(verified).lower();
  }

  private RegisterCode lower() {
    BitSet targets = jumpTargets();
    int[] statementAt = new int[code.size() + 1];
    for (int pc = 0; pc < code.size(); pc++) {
      if (verified.isReachable(pc)) {
        if (targets.get(pc)) {
          storePending();
          stored = verified.depth(pc);
          statementAt[pc] = statements.size();
        }
        lower(code.get(pc), pc);
        locate(code.get(pc).at());
      }
    }
    storePending();
    locate(code.size() == 0 ? 0 : code.get(code.size() - 1).at());
    statementAt[code.size()] = statements.size();
    for (int i = unresolved.nextSetBit(0); i >= 0; i = unresolved.nextSetBit(i + 1)) {
      Statement.Transfer transfer = (Statement.Transfer) statements.get(i);
      statements.set(i, transfer.to(statementAt[transfer.target()]));
    }
    return new RegisterCode(
        List.copyOf(statements),
        List.copyOf(positions),
        Collections.unmodifiableMap(variables),
        List.copyOf(constants.values()),
        registers);
  }

  /** Gives the position to the statements that have none yet. */
  private void locate(int at) {
    while (positions.size() < statements.size()) {
      positions.add(at);
    }
  }

  private BitSet jumpTargets() {
    BitSet targets = new BitSet();
    for (int pc = 0; pc < code.size(); pc++) {
      if (code.get(pc) instanceof Instruction.Jump jump) {
        targets.set(jump.target(pc, code.size()));
      }
    }
    return targets;
  }

  private void lower(Instruction instruction, int pc) {
    int at = instruction.at();
    if (instruction instanceof Instruction.Jump jump) {
      jump(jump, jump.target(pc, code.size()));
      return;
    }
    switch (instruction.opcode()) {
      case LOADI -> pending.add(constant(((Instruction.Literal) instruction).value()));
      case LOAD -> pending.add(variable(instruction));
      case STORE -> emit(new Statement.Assign(variable(instruction), pop()));
      case NEG -> compute(Operator.SUB, RegisterCode.ZERO, pop(), at);
      case READ -> {
        storePending();
        statements.add(new Statement.Read(place(stored++), at));
      }
      case PRINT -> emit(new Statement.Print(pop(), at));
      case PRINTS -> emit(new Statement.PrintText(((Instruction.Text) instruction).text(), at));
      case FAIL -> emit(new Statement.Fail(at));
      default -> {
        Expr right = pop();
        compute(instruction.opcode().operator().orElseThrow(), pop(), right, at);
      }
    }
  }

  private void compute(Operator operator, Expr left, Expr right, int at) {
    Expr result = new Expr.Binary(operator, left, right, at);
    pending.add(result);
    // Any two pending expressions must still make one of the allowed size.
    if (result.leafCount() > Expr.MAX_LEAVES / 2) {
      storePending();
    }
  }

  private void jump(Instruction.Jump jump, int target) {
    Optional<Comparison> test = Optional.empty();
    if (jump.opcode().relation().isPresent()) {
      Expr right = pop();
      test = Optional.of(new Comparison(pop(), jump.opcode().relation().get(), right).simplified());
    }
    storePending();
    boolean chooses = jump.opcode() == Opcode.JMPND;
    int next = statements.size();
    if (jump.isBackward()) {
      // Fuel is spent only if the jump is taken, so the decision comes first and skips the Loop.
      if (test.isPresent()) {
        statements.add(new Statement.Branch(test.get().negated(), next + 2));
      } else if (chooses) {
        statements.add(new Statement.Choose(next + 2));
        statements.add(new Statement.Jump(next + 3));
      }
      transfer(new Statement.Loop(Optional.empty(), target, jump.at()));
    } else if (test.isPresent()) {
      transfer(new Statement.Branch(test.get(), target));
    } else if (chooses) {
      transfer(new Statement.Choose(target));
    } else if (jump.offset() != 0) {
      transfer(new Statement.Jump(target));
    }
  }

  private void transfer(Statement.Transfer transfer) {
    unresolved.set(statements.size());
    statements.add(transfer);
  }

  private void emit(Statement statement) {
    storePending();
    statements.add(statement);
  }

  private Expr pop() {
    return pending.isEmpty() ? place(--stored) : pending.remove(pending.size() - 1);
  }

  private void storePending() {
    for (Expr value : pending) {
      statements.add(new Statement.Assign(place(stored++), value));
    }
    pending.clear();
  }

  private Expr.Var place(int depth) {
    while (places.size() <= depth) {
      places.add(new Expr.Var(registers++));
    }
    return places.get(depth);
  }

  private Expr.Var variable(Instruction access) {
    String name = ((Instruction.Access) access).name();
    Expr.Var variable = variables.get(name);
    if (variable == null) {
      variable = new Expr.Var(registers++);
      variables.put(name, variable);
    }
    return variable;
  }

  private Expr.Const constant(BigInteger value) {
    Expr.Const constant = constants.get(value);
    if (constant == null) {
      constant = new Expr.Const(registers++, value);
      constants.put(value, constant);
    }
    return constant;
  }
}
