package imp.vm.machine;

import imp.frontend.tree.Operator;
import imp.frontend.tree.Relation;
import imp.vm.flow.Comparison;
import imp.vm.flow.Expr;
import imp.vm.flow.Flow;
import imp.vm.flow.Statement;
import java.util.Arrays;
import java.util.BitSet;

/** Turns statements into three-address instructions for the {@link Dispatch} loop. */
final class Encoder {
  private final Flow flow;
  private final int[] starts;
  private int[] code = new int[64];
  private int size;

  /** The cells that hold a statement's index and must come to hold its offset. */
  private final BitSet targets = new BitSet();

  private Encoder(Flow flow) {
    this.flow = flow;
    this.starts = new int[flow.size() + 1];
  }

  static Executable encode(Flow flow) {
    return new Encoder(flow).encode();
  }

  private Executable encode() {
    for (int i = 0; i < flow.size(); i++) {
      starts[i] = size;
      statement(flow.get(i), i);
    }
    starts[flow.size()] = size;
    emit(Op.TRAP);
    for (int cell = targets.nextSetBit(0); cell >= 0; cell = targets.nextSetBit(cell + 1)) {
      code[cell] = starts[code[cell]];
    }
    return new Executable(flow, Arrays.copyOf(code, size), starts);
  }

  private void statement(Statement statement, int index) {
    if (!statement.hasFastPath(index)) {
      emit(Op.TRAP);
    } else if (statement instanceof Statement.Assign s) {
      assign(s.target().register(), s.value(), 0);
    } else if (statement instanceof Statement.Branch s) {
      test(Op.IF_EQ, s.test());
      target(s);
    } else if (statement instanceof Statement.Loop s) {
      Expr any = new Expr.Var(0);
      test(Op.LOOP_EQ, s.test().orElse(new Comparison(any, Relation.EQ, any)));
      target(s);
    } else if (statement instanceof Statement.Transfer s) {
      emit(s instanceof Statement.Choose ? Op.CHOOSE : Op.JUMP);
      target(s);
    } else {
      emit(Op.TRAP);
    }
  }

  /** Writes the target last, and no other register below {@code free}. */
  private void assign(int target, Expr value, int free) {
    if (value instanceof Expr.Binary binary) {
      int left = operand(binary.left(), free);
      int right = operand(binary.right(), free + 1);
      emit(opcode(binary.operator()), target, left, right);
    } else {
      emit(Op.MOVE, target, operand(value, free));
    }
  }

  /** The register with the expression's value: its own, or the temporary {@code free}. */
  private int operand(Expr value, int free) {
    if (value instanceof Expr.Leaf leaf) {
      return leaf.register();
    }
    assign(free, value, free);
    return free;
  }

  /** Emits one of the four instructions that follow each other from {@code ifEqual}. */
  private void test(int ifEqual, Comparison test) {
    int left = operand(test.left(), 0);
    int right = operand(test.right(), 1);
    switch (test.relation()) {
      case EQ -> emit(ifEqual, left, right);
      case NE -> emit(ifEqual + 1, left, right);
      case LT -> emit(ifEqual + 2, left, right);
      case LE -> emit(ifEqual + 3, left, right);
      case GT -> emit(ifEqual + 2, right, left);
      case GE -> emit(ifEqual + 3, right, left);
    }
  }

  private static int opcode(Operator operator) {
    return switch (operator) {
      case ADD -> Op.ADD;
      case SUB -> Op.SUB;
      case MUL -> Op.MUL;
      case QUOT -> Op.QUOT;
      case REM -> Op.REM;
      case DIV -> Op.DIV;
      case MOD -> Op.MOD;
    };
  }

  private void target(Statement.Transfer transfer) {
    targets.set(size);
    emit(transfer.target());
  }

  private void emit(int... cells) {
    if (size + cells.length > code.length) {
      code = Arrays.copyOf(code, code.length * 2);
    }
    System.arraycopy(cells, 0, code, size, cells.length);
    size += cells.length;
  }
}
