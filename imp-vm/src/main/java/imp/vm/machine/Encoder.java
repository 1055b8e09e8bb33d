package imp.vm.machine;

import imp.frontend.core.Operator;
import imp.frontend.core.Relation;
import imp.vm.flow.Comparison;
import imp.vm.flow.DividedProduct;
import imp.vm.flow.Expr;
import imp.vm.flow.RegisterCode;
import imp.vm.flow.Statement;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;

/** Turns statements into three-address instructions for the {@link DispatchLoop} loop. */
final class Encoder {
  private final RegisterCode flow;
  private final int[] starts;
  private int[] code = new int[64];
  private int size;

  /** The cells that hold a statement's index and must come to hold its offset. */
  private final BitSet targets = new BitSet();

  private Encoder(RegisterCode flow) {
    this.flow = flow;
    this.starts = new int[flow.size() + 1];
  }

  static Executable encode(RegisterCode flow) {
    return new Encoder(flow).encode();
  }

  private Executable encode() {
    for (int i = 0; i < flow.size(); i++) {
      starts[i] = size;
      statement(flow.get(i), i);
    }
    starts[flow.size()] = size;
    emit(Op.TRAP, 0, 0, 0);
    for (int cell = targets.nextSetBit(0); cell >= 0; cell = targets.nextSetBit(cell + 1)) {
      code[cell] = starts[code[cell]];
    }
    return new Executable(flow, Arrays.copyOf(code, size), starts);
  }

  private void statement(Statement statement, int index) {
    if (!statement.hasFastPath(index)) {
      emit(Op.TRAP, 0, 0, 0);
    } else if (statement instanceof Statement.Assign s) {
      assign(s.target().register(), s.value(), 0);
    } else if (statement instanceof Statement.Branch s) {
      branch(s);
    } else if (statement instanceof Statement.Loop s) {
      test(
          Op.LOOP_EQ,
          s.test().orElse(new Comparison(RegisterCode.ZERO, Relation.EQ, RegisterCode.ZERO)),
          s);
    } else if (statement instanceof Statement.Transfer s) {
      jump(s instanceof Statement.Choose ? Op.CHOOSE : Op.JUMP, s, 0, 0);
    } else {
      emit(Op.TRAP, 0, 0, 0);
    }
  }

  private void branch(Statement.Branch branch) {
    Optional<Expr.Binary> rest = branch.test().divisibility();
    if (rest.isEmpty() || DividedProduct.of(rest.get()).isPresent()) {
      test(Op.IF_EQ, branch.test(), branch);
      return;
    }
    int op =
        rest.get().right() instanceof Expr.Const divisor && divisor.isPowerOfTwo()
            ? Op.IF_SHIFT_DIVIDES
            : Op.IF_DIVIDES;
    jump(
        branch.test().relation() == Relation.EQ ? op : op + 1,
        branch,
        operand(rest.get().left(), 0),
        operand(rest.get().right(), 1));
  }

  /** Writes the target last, and no other register below {@code free}. */
  private void assign(int target, Expr value, int free) {
    if (!(value instanceof Expr.Binary binary)) {
      emit(Op.MOVE, target, operand(value, free), 0);
    } else if (!fuse(target, binary, free)) {
      compute(opcode(binary.operator()), 0, target, binary, free);
    }
  }

  /** Emits an instruction that does more than one plain operation, if there is one that fits. */
  private boolean fuse(int target, Expr.Binary binary, int free) {
    Operator operator = binary.operator();
    Optional<DividedProduct> wide = DividedProduct.of(binary);
    boolean hasRoom = flow.registers() <= 1 << (Integer.SIZE - Op.BITS);
    // A product that is cut to more than 32 bits is likely to need more than 64 before.
    if (operator.hasDivisor()
        && binary.right() instanceof Expr.Const divisor
        && divisor.isPowerOfTwo()
        && (wide.isEmpty()
            || operator.isQuotient()
            || divisor.value().getLowestSetBit() <= Integer.SIZE)) {
      if (hasRoom
          && operator == Operator.QUOT
          && binary.left() instanceof Expr.Binary product
          && product.operator() == Operator.MUL) {
        fused(Op.MUL_QUOT_SHIFT, target, product, divisor, free);
      } else {
        compute(
            opcode(operator) - Op.QUOT + Op.QUOT_SHIFT,
            divisor.value().getLowestSetBit(),
            target,
            binary,
            free);
      }
    } else if (hasRoom && wide.isPresent() && !operator.isQuotient() && !wide.get().subtracts()) {
      int modulus = operand(binary.right(), free);
      fused(
          operator == Operator.REM ? Op.PRODUCT_REM : Op.PRODUCT_MOD,
          target,
          wide.get().product(),
          wide.get().addend().orElse(RegisterCode.ZERO),
          free + 1);
      emit(modulus);
    } else if (hasRoom
        && operator == Operator.ADD
        && binary.left() instanceof Expr.Binary left
        && (left.operator() == Operator.ADD || left.operator() == Operator.MUL)) {
      fused(
          left.operator() == Operator.ADD ? Op.ADD_ADD : Op.MUL_ADD,
          target,
          left,
          binary.right(),
          free);
    } else {
      return false;
    }
    return true;
  }

  /** The order of evaluation does not matter here: on any failure the statement is done again. */
  private void fused(int op, int target, Expr.Binary first, Expr last, int free) {
    emit(
        op | (operand(first.right(), free) << Op.BITS),
        target,
        operand(first.left(), free + 1),
        operand(last, free + 2));
  }

  private void compute(int op, int extra, int target, Expr.Binary operands, int free) {
    emit(
        op | (extra << Op.BITS),
        target,
        operand(operands.left(), free),
        operand(operands.right(), free + 1));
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
  private void test(int ifEqual, Comparison test, Statement.Transfer transfer) {
    int left = operand(test.left(), 0);
    int right = operand(test.right(), 1);
    switch (test.relation()) {
      case EQ -> jump(ifEqual, transfer, left, right);
      case NE -> jump(ifEqual + 1, transfer, left, right);
      case LT -> jump(ifEqual + 2, transfer, left, right);
      case LE -> jump(ifEqual + 3, transfer, left, right);
      case GT -> jump(ifEqual + 2, transfer, right, left);
      case GE -> jump(ifEqual + 3, transfer, right, left);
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

  private void jump(int op, Statement.Transfer transfer, int a, int b) {
    targets.set(size + 1);
    emit(op, transfer.target(), a, b);
  }

  private void emit(int... cells) {
    if (size + cells.length > code.length) {
      code = Arrays.copyOf(code, code.length * 2);
    }
    System.arraycopy(cells, 0, code, size, cells.length);
    size += cells.length;
  }
}
