package imp.vm.machine;

import imp.frontend.core.Relation;
import imp.vm.flow.Comparison;
import imp.vm.flow.Expr;
import imp.vm.flow.RegisterCode;
import imp.vm.flow.Statement;
import imp.vm.flow.Subroutine;
import imp.vm.number.Registers;

/**
 * Turns statements into linked operations for the {@link DispatchLoop}. A statement with anything
 * that it does not know stays a trap, and so takes an exact step.
 */
final class Encoder {
  private final Operation[] firsts;

  /** Where a link to each statement leads: past any jumps, which so cost nothing. */
  private final Operation[] destinations;

  private final RegisterCode flow;

  private Encoder(RegisterCode flow) {
    this.flow = flow;
    firsts = new Operation[flow.size() + 1];
    destinations = new Operation[firsts.length];
    for (int i = flow.size(); i >= 0; i--) {
      firsts[i] = new Operation(i);
      destinations[i] =
          i < flow.size() && flow.get(i) instanceof Statement.Jump jump && jump.target() > i
              ? destinations[jump.target()]
              : firsts[i];
    }
  }

  /** The first operation of each statement, and then a trap at which the run ends. */
  static Operation[] encode(RegisterCode flow) {
    Encoder encoder = new Encoder(flow);
    for (Subroutine subroutine : flow.subroutines()) {
      for (int i = subroutine.start(); i < subroutine.end(); i++) {
        encoder.statement(flow.get(i), i, subroutine);
      }
    }
    for (Operation first : encoder.firsts) {
      lookAhead(first);
    }
    return encoder.firsts;
  }

  private void statement(Statement statement, int index, Subroutine subroutine) {
    for (Expr expression : statement.expressions()) {
      if (!ExpressionEncoder.knows(expression)) {
        return;
      }
    }
    if (statement instanceof Statement.Call call) {
      call(call, firsts[index], subroutine);
      return;
    } else if (statement instanceof Statement.Apply apply) {
      Operation operation = invocation(apply, Op.APPLY, firsts[index], subroutine);
      operation.b = apply.isTail() ? 0 : operation.a;
      operation.k = apply.isTail() ? 1 : 0;
      return;
    }
    operations(statement, index, new ExpressionEncoder(firsts[index], subroutine.firstRegister()));
    if (!subroutine.isTopLevel()) {
      relocate(firsts[index], subroutine);
    }
  }

  private void operations(Statement statement, int index, ExpressionEncoder out) {
    if (statement instanceof Statement.Assign s) {
      out.compute(s.value(), 0);
      out.assignTo(s.target()).next = destinations[index + 1];
    } else if (statement instanceof Statement.Load s) {
      out.appendForAny(Op.LOAD, out.slot(s.array(), 0), out.slot(s.index(), 1), 0);
      out.assignTo(s.target()).next = destinations[index + 1];
    } else if (statement instanceof Statement.Store s) {
      out.appendForAny(
                  Op.STORE, out.slot(s.array(), 0), out.slot(s.index(), 1), out.slot(s.value(), 2))
              .next =
          destinations[index + 1];
    } else if (statement instanceof Statement.Length s) {
      out.appendForAny(Op.LENGTH, out.slot(s.array(), 0), 0, 0);
      out.assignTo(s.target()).next = destinations[index + 1];
    } else if (statement instanceof Statement.NewArray s && s.size().isPresent()) {
      out.append(Op.NEW_ARRAY, out.slot(s.size().get(), 0), 0, 0);
      out.assignTo(s.target()).next = destinations[index + 1];
    } else if (statement instanceof Statement.SetConstant s) {
      out.append(Op.CONSTANT).k = s.value().code();
      out.assignTo(s.target()).next = destinations[index + 1];
    } else if (statement instanceof Statement.Pack s) {
      out.appendForAny(Op.PACK, out.slot(s.first(), 0), out.slot(s.second(), 1), 0).k = s.code();
      out.assignTo(s.target()).next = destinations[index + 1];
    } else if (statement instanceof Statement.Unpack s) {
      out.appendForAny(Op.UNPACK, out.slot(s.whole(), 0), 0, 0).k = s.part().code();
      out.assignTo(s.target()).next = destinations[index + 1];
    } else if (statement instanceof Statement.Spend) {
      spend(out, destinations[index + 1]);
    } else if (statement instanceof Statement.Return s) {
      out.appendForAny(Op.RETURN, out.slot(s.value(), 0), 0, 0).next = firsts[index];
    } else if (statement instanceof Statement.Branch s) {
      test(out, s.test(), s, false);
    } else if (statement instanceof Statement.Loop s && s.isShort(index)) {
      if (s.test().isEmpty()) {
        spend(out, destinations[s.target()]);
      } else {
        test(out, s.test().get(), s, true).fuel = 1;
      }
    } else if (statement instanceof Statement.Jump s) {
      link(out.append(Op.JUMP), s, true);
    } else if (statement instanceof Statement.Choose s) {
      link(out.append(Op.CHOOSE), s, false);
    }
  }

  /** A test that always holds. */
  private static void spend(ExpressionEncoder out, Operation then) {
    Operation always = out.append(Op.IF_K);
    always.limit = Long.MAX_VALUE;
    always.fuel = 1;
    always.ifTrue = then;
    always.next = then;
  }

  private void call(Statement.Call call, Operation operation, Subroutine caller) {
    Subroutine callee = flow.callee(call);
    invocation(
        call,
        callee.isLong() ? Op.TRAP : call.isTail() ? Op.TAIL_CALL : Op.CALL,
        operation,
        caller);
    operation.b = callee.parameters();
    operation.c = callee.firstPlace() - callee.firstRegister();
    operation.k = (long) callee.frameSize() + RegisterCode.TEMPORARIES;
    operation.ifTrue = destinations[callee.start()];
  }

  /** Sets the fields that a return needs, even if the call itself traps. */
  private Operation invocation(
      Statement.Invocation call, int op, Operation operation, Subroutine caller) {
    operation.op = op;
    operation.onObject = op;
    operation.a = call.firstArgument() - caller.firstRegister();
    operation.d = call.target().register() - caller.firstRegister();
    operation.next = destinations[operation.statement + 1];
    return operation;
  }

  /**
   * Makes the registers of a statement count from its frame's base. The temporaries come after the
   * frame.
   */
  private static void relocate(Operation first, Subroutine subroutine) {
    Operation at = first;
    do {
      at.a = relocated(at.a, subroutine);
      at.b = relocated(at.b, subroutine);
      at.c = relocated(at.c, subroutine);
      at.d = relocated(at.d, subroutine);
      at.modulusSlot = relocated(at.modulusSlot, subroutine);
      at = at.next;
    } while (at != first && at.statement == first.statement);
  }

  private static int relocated(int register, Subroutine subroutine) {
    return register == Operation.CONSTANT
        ? register
        : register < RegisterCode.TEMPORARIES
            ? subroutine.frameSize() + register
            : register - subroutine.firstRegister();
  }

  private Operation test(
      ExpressionEncoder out, Comparison test, Statement.Transfer transfer, boolean spendsFuel) {
    boolean swaps = test.left() instanceof Expr.Const || ExpressionEncoder.isProduct(test.right());
    Expr x = swaps ? test.right() : test.left();
    Expr y = swaps ? test.left() : test.right();
    Relation relation = swaps ? test.relation().mirrored() : test.relation();
    if (y instanceof Expr.Const constant) {
      Operation operation = spendsFuel ? plain(out, x) : fusedWithRemainder(out, x);
      setInterval(operation, relation, ExpressionEncoder.word(constant));
      if (operation.op == Op.IF_K && (relation == Relation.EQ || relation == Relation.NE)) {
        operation.onObject = Op.IF_K;
      }
      return link(operation, transfer, false);
    } else if (relation == Relation.EQ || relation == Relation.NE) {
      return link(out.onSlots(Op.IF_EQUAL, x, y, 0), transfer, relation == Relation.NE);
    }
    Operation less =
        ExpressionEncoder.isProduct(x)
            ? out.fuse(Op.IF_PRODUCT_LESS, (Expr.Binary) x, y, 0)
            : out.onSlots(Op.IF_LESS, x, y, 0);
    less.bias = relation == Relation.LE || relation == Relation.GT ? 1 : 0;
    return link(less, transfer, relation == Relation.GT || relation == Relation.GE);
  }

  private static Operation plain(ExpressionEncoder out, Expr x) {
    return out.append(Op.IF_K, out.slot(x, 0), 0, 0);
  }

  private static Operation fusedWithRemainder(ExpressionEncoder out, Expr x) {
    if (!(x instanceof Expr.Binary)) {
      return plain(out, x);
    }
    Operation last = out.compute(x, 0);
    if (last.op == Op.REM_K) {
      last.op = Op.IF_REM_K;
    } else if (last.op == Op.MOD_SHIFT) {
      last.op = Op.IF_MASK_K;
      last.k--;
    } else {
      last.d = 0;
      return out.append(Op.IF_K, last.d, 0, 0);
    }
    return last;
  }

  /**
   * The words that pass run from first to last, around the ends of the range if need be. The bias
   * moves the first to the least long. The reserved word gets only to a test for equality, where it
   * rightly differs from every constant.
   */
  private static void setInterval(Operation test, Relation relation, long k) {
    long first =
        switch (relation) {
          case EQ, GE -> k;
          case NE, GT -> k + 1;
          case LT, LE -> Registers.OBJECT;
        };
    long last =
        switch (relation) {
          case EQ, LE -> k;
          case NE, LT -> k - 1;
          case GT, GE -> Registers.OBJECT;
        };
    test.bias = Long.MIN_VALUE - first;
    test.limit = last + test.bias;
  }

  private Operation link(Operation test, Statement.Transfer transfer, boolean isNegated) {
    Operation target = destinations[transfer.target()];
    Operation following = destinations[test.statement + 1];
    test.ifTrue = isNegated ? following : target;
    test.next = isNegated ? target : following;
    return test;
  }

  private static void lookAhead(Operation first) {
    Operation at = first;
    do {
      at.afterNext = at.next.next;
      at.afterTrue = at.ifTrue.next;
      at = at.next;
    } while (at != first && at.statement == first.statement);
  }
}
