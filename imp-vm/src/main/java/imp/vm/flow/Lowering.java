package imp.vm.flow;

import imp.frontend.core.Operator;
import imp.frontend.core.Relation;
import imp.frontend.core.Signature;
import imp.vm.code.Instruction;
import imp.vm.code.Opcode;
import imp.vm.code.StackCode;
import imp.vm.code.StackProcedure;
import imp.vm.code.VerifiedCode;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * Turns stack code into statements, by running it on a stack of expressions. What is still on that
 * stack at an effect or a jump is first stored, bottom up, in one register for each place. That
 * keeps the order of evaluation, and so the order in which things can go wrong.
 */
final class Lowering {
  private final List<StackProcedure> procedures;
  private final Map<String, Integer> procedureIndices = new HashMap<>();
  private final Layout layout;
  private final List<Statement> statements = new ArrayList<>();
  private final List<Integer> positions = new ArrayList<>();

  /**
   * The stack has {@code stored} entries that are in their registers, and then the pending ones.
   */
  private int stored;

  private final List<Expr> pending = new ArrayList<>();

  /** The transfers whose target is still an instruction's index and not a statement's. */
  private final BitSet unresolved = new BitSet();

  /** The closures whose code is not known yet, as their procedures may still lack registers. */
  private final List<UnlinkedClosure> unlinked = new ArrayList<>();

  private record UnlinkedClosure(int statement, int subroutine, int held) {}

  /** No jump leads past this statement yet. */
  private int lastTarget;

  private Lowering(StackCode code) {
    procedures = code.procedures();
    layout = new Layout(code);
    for (int i = 0; i < procedures.size(); i++) {
      procedureIndices.put(procedures.get(i).name(), i);
    }
  }

  static RegisterCode lower(VerifiedCode verified) {
    return new Lowering(verified.code()).program(verified);
  }

  private RegisterCode program(VerifiedCode verified) {
    List<Subroutine> subroutines = new ArrayList<>();
    body(verified, 0);
    if (!procedures.isEmpty()) {
      statements.add(new Statement.Halt());
      locate(0);
    }
    subroutines.add(layout.finish("", 0, statements.size()));
    for (int i = 0; i < procedures.size(); i++) {
      StackProcedure procedure = procedures.get(i);
      int start = statements.size();
      layout.begin(procedure);
      body(verified.procedures().get(i), procedure.signature().results());
      pending.addAll(Collections.nCopies(procedure.signature().results(), RegisterCode.ZERO));
      returnFrom(procedure.signature().results());
      locate(procedure.at());
      subroutines.add(layout.finish(procedure.name(), start, statements.size()));
    }
    for (UnlinkedClosure closure : unlinked) {
      Statement.Pack pack = (Statement.Pack) statements.get(closure.statement());
      int code = subroutines.get(closure.subroutine()).firstRegister() + closure.held();
      statements.set(
          closure.statement(),
          new Statement.Pack(pack.target(), code, pack.first(), pack.second()));
    }
    return layout.code(statements, positions, subroutines);
  }

  private void body(VerifiedCode verified, int results) {
    StackCode code = verified.code();
    BitSet targets = jumpTargets(code);
    int[] statementAt = new int[code.size() + 1];
    stored = 0;
    lastTarget = statements.size();
    for (int pc = 0; pc < code.size(); pc++) {
      if (verified.isReachable(pc)) {
        if (targets.get(pc)) {
          storePending();
          stored = verified.depth(pc);
          lastTarget = statements.size();
          statementAt[pc] = lastTarget;
        }
        if (code.get(pc) instanceof Instruction.Jump jump) {
          jump(jump, jump.target(pc, code.size()));
        } else {
          instruction(code.get(pc), results);
        }
        locate(code.get(pc).at());
      }
    }
    storePending();
    locate(code.size() == 0 ? 0 : code.get(code.size() - 1).at());
    stored = 0;
    statementAt[code.size()] = statements.size();
    for (int i = unresolved.nextSetBit(0); i >= 0; i = unresolved.nextSetBit(i + 1)) {
      Statement.Transfer transfer = (Statement.Transfer) statements.get(i);
      statements.set(i, transfer.to(statementAt[transfer.target()]));
    }
    unresolved.clear();
  }

  /** Gives the position to the statements that have none yet. */
  private void locate(int at) {
    while (positions.size() < statements.size()) {
      positions.add(at);
    }
  }

  private static BitSet jumpTargets(StackCode code) {
    BitSet targets = new BitSet();
    for (int pc = 0; pc < code.size(); pc++) {
      if (code.get(pc) instanceof Instruction.Jump jump) {
        targets.set(jump.target(pc, code.size()));
      }
    }
    return targets;
  }

  private void instruction(Instruction instruction, int results) {
    int at = instruction.at();
    switch (instruction.opcode().kind()) {
      case LITERAL -> pending.add(layout.constant(((Instruction.Literal) instruction).value()));
      case LOAD -> pending.add(variable(instruction));
      case STORE -> assign(variable(instruction), pop());
      case BINARY -> {
        Expr right = pop();
        compute(instruction.opcode().operator().orElseThrow(), pop(), right, at);
      }
      case NEGATE -> compute(Operator.SUB, RegisterCode.ZERO, pop(), at);
      case READ -> statements.add(new Statement.Read(push(), at));
      case PRINT -> emit(new Statement.Print(pop(), at));
      case PRINT_TEXT -> emit(new Statement.PrintText(((Instruction.Text) instruction).text(), at));
      case FAIL -> end(new Statement.Fail(at));
      case NEW_ARRAY -> {
        Expr size = pop();
        statements.add(new Statement.NewArray(push(), Optional.of(size), at));
      }
      case NEW_OPEN_ARRAY -> statements.add(new Statement.NewArray(push(), Optional.empty(), at));
      case LOAD_CELL -> {
        requireLeaf(1);
        Expr index = pop();
        Expr.Leaf array = (Expr.Leaf) pop();
        statements.add(new Statement.Load(push(), array, index, at));
      }
      case STORE_CELL -> {
        requireLeaf(2);
        Expr value = pop();
        Expr index = pop();
        emit(new Statement.Store((Expr.Leaf) pop(), index, value, at));
      }
      case LENGTH -> {
        requireLeaf(0);
        Expr.Leaf array = (Expr.Leaf) pop();
        statements.add(new Statement.Length(push(), array, at));
      }
      case CALL, TAIL_CALL -> call((Instruction.Call) instruction);
      case CONSTANT ->
          statements.add(
              new Statement.SetConstant(push(), ((Instruction.LoadConstant) instruction).value()));
      case PAIR -> pack(2);
      case FIRST -> unpack(Statement.Unpack.Part.FIRST, at);
      case SECOND -> unpack(Statement.Unpack.Part.SECOND, at);
      case CLOSURE -> close((Instruction.Close) instruction);
      case APPLY, TAIL_APPLY -> {
        Expr.Var first = arguments(2);
        invoke(
            new Statement.Apply(first, first.register(), !instruction.opcode().fallsThrough(), at));
      }
      case SPEND -> emit(new Statement.Spend(at));
      case RETURN -> returnFrom(results);
      case HALT -> end(new Statement.Halt());
      case JUMP, JUMP_IF, JUMP_IF_FALSE, JUMP_BY_CHOICE ->
          throw new IllegalStateException("a jump has a target");
    }
  }

  /** A value that the last statement has just put on the stack goes straight to the variable. */
  private void assign(Expr.Var target, Expr value) {
    int last = statements.size() - 1;
    if (pending.isEmpty()
        && last >= lastTarget
        && layout.isLocal(target)
        && statements.get(last) instanceof Statement.Producer producer
        && producer.target().isSameVariable(value)
        && layout.isPlace(producer.target())) {
      statements.set(last, producer.into(target));
    } else {
      storePending();
      statements.add(new Statement.Assign(target, value));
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

  /** Makes a pair of so many entries from the top of the stack, and zeros. */
  private void pack(int entries) {
    Expr second = entries > 1 ? pop() : RegisterCode.ZERO;
    Expr first = entries > 0 ? pop() : RegisterCode.ZERO;
    statements.add(new Statement.Pack(push(), Statement.Pack.PAIR, first, second));
  }

  private void unpack(Statement.Unpack.Part part, int at) {
    requireLeaf(0);
    Expr.Leaf whole = (Expr.Leaf) pop();
    statements.add(new Statement.Unpack(push(), part, whole, at));
  }

  /** A closure of over two arguments is made from that of all but the last. */
  private void close(Instruction.Close close) {
    int subroutine = indexOf(close.procedure()) + 1;
    if (close.held() <= 2) {
      pack(close.held());
      unlinked.add(new UnlinkedClosure(statements.size() - 1, subroutine, close.held()));
      return;
    }
    Expr.Var first = arguments(close.held());
    for (int held = 2; held <= close.held(); held++) {
      unlinked.add(new UnlinkedClosure(statements.size(), subroutine, held));
      statements.add(
          new Statement.Pack(
              first, Statement.Pack.PAIR, first, new Expr.Var(first.register() + held - 1)));
    }
  }

  /**
   * Puts so many entries in their places, and leaves the first of these places on the stack, for a
   * result.
   */
  private Expr.Var arguments(int count) {
    storePending();
    stored -= count;
    return layout.place(stored++);
  }

  private void invoke(Statement.Invocation invocation) {
    statements.add(invocation);
    if (invocation.isTail()) {
      returnFrom(1);
    }
  }

  private int indexOf(String procedure) {
    return Objects.requireNonNull(procedureIndices.get(procedure));
  }

  private void call(Instruction.Call call) {
    int procedure = indexOf(call.procedure());
    Signature signature = procedures.get(procedure).signature();
    int count = signature.parameters().size();
    Expr.Var first = arguments(count);
    invoke(
        new Statement.Call(
            first,
            procedure + 1,
            first.register(),
            count,
            call.opcode() == Opcode.TAILCALL,
            call.at()));
    for (int i = 1; i < signature.results(); i++) {
      statements.add(new Statement.Assign(layout.place(stored++), layout.result(i)));
    }
  }

  private void returnFrom(int results) {
    if (results > 1) {
      storeComputed();
    }
    for (int i = results - 1; i > 0; i--) {
      statements.add(new Statement.Assign(layout.result(i), pop()));
    }
    end(new Statement.Return(pop()));
  }

  private void jump(Instruction.Jump jump, int target) {
    Optional<Comparison> test = Optional.empty();
    if (jump.opcode().relation().isPresent()) {
      Expr right = pop();
      test =
          Optional.of(
              new Comparison(pop(), jump.opcode().relation().get(), right, jump.at()).simplified());
    } else if (jump.opcode() == Opcode.JMPF) {
      unpack(Statement.Unpack.Part.TRUTH, jump.at());
      test = Optional.of(new Comparison(pop(), Relation.EQ, RegisterCode.ZERO, jump.at()));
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

  /** Adds a statement that sets no variable. */
  private void emit(Statement statement) {
    storeComputed();
    statements.add(statement);
  }

  /** Adds a statement that nothing follows. */
  private void end(Statement statement) {
    emit(statement);
    pending.clear();
  }

  private Expr pop() {
    return pending.isEmpty() ? layout.place(--stored) : pending.remove(pending.size() - 1);
  }

  /** The next place, for the result of a statement that sets no variable. */
  private Expr.Var push() {
    storeComputed();
    Expr.Var place = layout.place(stored + pending.size());
    if (pending.isEmpty()) {
      stored++;
    } else {
      pending.add(place);
    }
    return place;
  }

  /** Makes sure that the entry so far below the top needs no computing. */
  private void requireLeaf(int below) {
    if (below < pending.size() && pending.get(pending.size() - 1 - below) instanceof Expr.Binary) {
      storeComputed();
    }
  }

  /**
   * Stores the entries that can go wrong. A variable or a literal can wait until a variable
   * changes.
   */
  private void storeComputed() {
    if (pending.size() > Expr.MAX_LEAVES) {
      storePending();
    }
    for (int i = 0; i < pending.size(); i++) {
      if (pending.get(i) instanceof Expr.Binary) {
        store(i);
      }
    }
  }

  private void storePending() {
    for (int i = 0; i < pending.size(); i++) {
      store(i);
    }
    stored += pending.size();
    pending.clear();
  }

  private void store(int index) {
    Expr.Var place = layout.place(stored + index);
    Expr value = pending.set(index, place);
    if (!place.isSameVariable(value)) {
      statements.add(new Statement.Assign(place, value));
    }
  }

  private Expr.Var variable(Instruction access) {
    return layout.variable(((Instruction.Access) access).name());
  }
}
