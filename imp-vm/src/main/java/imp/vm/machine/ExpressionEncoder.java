package imp.vm.machine;

import imp.frontend.core.Operator;
import imp.vm.flow.Expr;
import imp.vm.number.Registers;
import java.util.List;
import java.util.Optional;

/**
 * Appends the operations that compute the expressions of one statement. Their order is free,
 * because on any failure an exact step does the whole statement again.
 */
final class ExpressionEncoder {

  /** A constant up to this size is added by the operation that comes before it. */
  private static final int ADDEND_BITS = 48;

  /** In the order of their operations in each group of {@link Op}. */
  private static final List<Operator> DIVISIONS =
      List.of(Operator.QUOT, Operator.REM, Operator.DIV, Operator.MOD);

  private static final List<Operator> OTHERS = List.of(Operator.ADD, Operator.SUB, Operator.MUL);

  private final Operation first;

  /** The registers below this are globals, and so are not in the frame. */
  private final int firstLocal;

  private Operation last;
  private boolean isEmpty = true;

  /** Begins with the statement's first operation, to which others are linked already. */
  ExpressionEncoder(Operation first, int firstLocal) {
    this.first = first;
    this.last = first;
    this.firstLocal = firstLocal;
  }

  /** Whether there are operations for all of the expression. */
  static boolean knows(Expr value) {
    if (value instanceof Expr.Binary binary) {
      return (OTHERS.contains(binary.operator()) || DIVISIONS.contains(binary.operator()))
          && knows(binary.left())
          && knows(binary.right());
    }
    return value instanceof Expr.Var
        || (value instanceof Expr.Const constant
            && constant.isWord()
            && word(constant) != Registers.OBJECT);
  }

  static long word(Expr.Const constant) {
    return constant.value().longValue();
  }

  /** Appends an operation that has no x. */
  Operation append(int op) {
    return appendForAny(op, 0, 0, 0);
  }

  /** Appends an operation whose x may be an object. */
  Operation appendForAny(int op, int a, int b, int c) {
    append(op, a, b, c).onObject = op;
    return last;
  }

  /** Makes the last operation write to the variable. */
  Operation assignTo(Expr.Var target) {
    if (target.register() >= firstLocal) {
      last.d = target.register();
    } else {
      last.d = 0;
      appendForAny(Op.SET_GLOBAL, 0, 0, 0).k = target.register();
    }
    return last;
  }

  Operation append(int op, int a, int b, int c) {
    if (!isEmpty) {
      last.next = new Operation(first.statement);
      last = last.next;
    }
    isEmpty = false;
    last.op = op;
    last.a = a;
    last.b = b;
    last.c = c;
    return last;
  }

  /** The slot with the expression's value: a variable's own, or the temporary {@code free}. */
  int slot(Expr value, int free) {
    if (value instanceof Expr.Var variable && variable.register() >= firstLocal) {
      return variable.register();
    }
    compute(value, free).d = free;
    return free;
  }

  /**
   * Returns the last operation, whose target is yet to be set. The others write from {@code free}
   * up.
   */
  Operation compute(Expr value, int free) {
    if (value instanceof Expr.Const constant) {
      Operation move = append(Op.MOVE_K);
      move.k = word(constant);
      return move;
    } else if (value instanceof Expr.Var variable && variable.register() < firstLocal) {
      append(Op.GET_GLOBAL).k = variable.register();
      return last;
    } else if (!(value instanceof Expr.Binary binary)) {
      addConstant(value, 0, free).onObject = Op.COPY;
      return last;
    } else if (DIVISIONS.contains(binary.operator())) {
      return divide(binary, free);
    } else if (binary.operator() == Operator.SUB) {
      return subtract(binary.left(), binary.right(), free);
    } else {
      boolean swaps =
          binary.left() instanceof Expr.Const
              || (binary.left() instanceof Expr.Var && binary.right() instanceof Expr.Binary);
      Expr x = swaps ? binary.right() : binary.left();
      Expr y = swaps ? binary.left() : binary.right();
      return binary.operator() == Operator.ADD ? add(x, y, free) : multiply(x, y, free);
    }
  }

  /** Whether this multiplies two values of which neither is a constant. */
  static boolean isProduct(Expr value) {
    return value instanceof Expr.Binary binary
        && binary.operator() == Operator.MUL
        && !hasConstant(binary);
  }

  private static boolean hasConstant(Expr.Binary binary) {
    return binary.left() instanceof Expr.Const || binary.right() instanceof Expr.Const;
  }

  /** Appends an operation whose x and y are the operands of {@code inner}. */
  Operation fuse(int op, Expr.Binary inner, Expr z, int free) {
    return append(op, slot(inner.left(), free), slot(inner.right(), free + 1), slot(z, free + 2));
  }

  Operation onSlots(int op, Expr x, Expr y, int free) {
    return append(op, slot(x, free), slot(y, free + 1), 0);
  }

  private Operation add(Expr x, Expr y, int free) {
    if (y instanceof Expr.Const constant) {
      return addConstant(x, word(constant), free);
    } else if (isProduct(x)) {
      return fuse(Op.MUL_ADD, (Expr.Binary) x, y, free);
    } else if (isProduct(y)) {
      return fuse(Op.MUL_ADD, (Expr.Binary) y, x, free);
    } else if (isMultiple(x)) {
      return addMultiple((Expr.Binary) x, y, free);
    } else if (isMultiple(y)) {
      return addMultiple((Expr.Binary) y, x, free);
    } else if (x instanceof Expr.Binary sum
        && sum.operator() == Operator.ADD
        && !hasConstant(sum)) {
      return fuse(Op.ADD_ADD, sum, y, free);
    }
    return onSlots(Op.ADD, x, y, free);
  }

  private static boolean isMultiple(Expr value) {
    return value instanceof Expr.Binary binary
        && binary.operator() == Operator.MUL
        && hasConstant(binary);
  }

  private Operation addMultiple(Expr.Binary multiple, Expr y, int free) {
    boolean swaps = multiple.left() instanceof Expr.Const;
    Operation sum = onSlots(Op.MUL_K_ADD, swaps ? multiple.right() : multiple.left(), y, free);
    sum.k = word((Expr.Const) (swaps ? multiple.left() : multiple.right()));
    limitProduct(sum);
    return sum;
  }

  private Operation subtract(Expr x, Expr y, int free) {
    if (y instanceof Expr.Const constant) {
      return addConstant(x, -word(constant), free);
    } else if (x instanceof Expr.Const constant) {
      Operation negate = append(Op.MUL_K, slot(y, free), 0, 0);
      negate.k = -1;
      negate.addend = word(constant);
      limitSum(negate, -negate.addend);
      return negate;
    }
    return onSlots(Op.SUB, x, y, free);
  }

  private Operation addConstant(Expr x, long k, int free) {
    if (x instanceof Expr.Binary) {
      Operation inner = compute(x, free);
      if (Math.abs(k) >> ADDEND_BITS == 0 && takeAddend(inner, k)) {
        return inner;
      }
      inner.d = free;
    }
    Operation sum = append(Op.ADD_K, x instanceof Expr.Binary ? free : slot(x, free), 0, 0);
    sum.k = k;
    limitSum(sum, k);
    return sum;
  }

  /** Makes the operation add the constant to its result, if it can. */
  private static boolean takeAddend(Operation inner, long addend) {
    boolean can =
        inner.addend == 0
            && switch (inner.op) {
              case Op.ADD, Op.ADD_ADD, Op.SUB, Op.MUL, Op.MUL_K -> true;
              default -> false;
            };
    if (can) {
      inner.addend = addend;
      if (inner.op == Op.MUL_K) {
        limitProduct(inner);
      }
    }
    return can;
  }

  private Operation multiply(Expr x, Expr y, int free) {
    if (!(y instanceof Expr.Const constant)) {
      return onSlots(Op.MUL, x, y, free);
    }
    Operation product = append(Op.MUL_K, slot(x, free), 0, 0);
    product.k = word(constant);
    limitProduct(product);
    return product;
  }

  /** Admits only the x for which x + k is a word. */
  private static void limitSum(Operation operation, long k) {
    operation.above = Registers.OBJECT - Math.min(k, 0);
    operation.atMost = Long.MAX_VALUE - Math.max(k, 0);
  }

  /** Admits only the x for which x * k is a word with room for the addend. */
  private static void limitProduct(Operation operation) {
    operation.atMost =
        (Long.MAX_VALUE - Math.abs(operation.addend)) / Math.max(1, Math.abs(operation.k));
    operation.above = -operation.atMost - 1;
  }

  private Operation divide(Expr.Binary division, int free) {
    int kind = DIVISIONS.indexOf(division.operator());
    long divisor = division.right() instanceof Expr.Const constant ? word(constant) : 0;
    Optional<MultiplyAdd> dividend = MultiplyAdd.of(division.left());
    if (division.operator().isRemainder() && dividend.isPresent()) {
      return productRemainder(dividend.get(), division, divisor, free);
    } else if (divisor <= 1) {
      return onSlots(Op.QUOT + kind, division.left(), division.right(), free);
    }
    boolean shifts = Long.bitCount(divisor) == 1;
    Operation operation =
        append((shifts ? Op.QUOT_SHIFT : Op.QUOT_K) + kind, slot(division.left(), free), 0, 0);
    operation.k = divisor;
    if (shifts) {
      operation.shift = Long.numberOfTrailingZeros(divisor);
    } else {
      operation.setReciprocal(divisor);
    }
    return operation;
  }

  private Operation productRemainder(
      MultiplyAdd dividend, Expr.Binary division, long divisor, int free) {
    Expr.Binary product = dividend.product();
    boolean swaps = product.left() instanceof Expr.Const;
    Expr y = swaps ? product.left() : product.right();
    Expr z = dividend.addend();
    int modulus = divisor > 1 ? Operation.CONSTANT : slot(division.right(), free);
    Operation operation =
        append(
            Op.PRODUCT_REM,
            slot(swaps ? product.right() : product.left(), free + 1),
            y instanceof Expr.Const ? Operation.CONSTANT : slot(y, free + 2),
            z instanceof Expr.Const ? Operation.CONSTANT : slot(z, free + 3));
    operation.k = y instanceof Expr.Const factor ? word(factor) : 0;
    operation.addend = z instanceof Expr.Const addend ? word(addend) : 0;
    operation.modulusSlot = modulus;
    operation.modulus = divisor;
    operation.roundsDown = division.operator().roundsDown();
    if (divisor > 1) {
      operation.setReciprocal(divisor);
    }
    return operation;
  }
}
