package imp.vm.code;

import imp.frontend.core.Aexp;
import imp.frontend.core.Bexp;
import imp.frontend.core.Com;
import imp.frontend.core.DeepStack;
import imp.vm.code.CodeBuilder.Label;
import java.util.ArrayDeque;
import java.util.Deque;

/**
 * The compiler of Klein, section 4.4, with Noce's rule for choice. It emits the papers' code, but
 * names jump targets by labels where they add up sizes, which keeps it linear.
 *
 * <p>Every loop has exactly one backward jump, at its end, with the loop's source position. So the
 * machine spends fuel when and where the source semantics does.
 */
public final class StackCompiler {
  private record Loop(Label next, Label exit) {}

  private final CodeBuilder code;
  private final Deque<Loop> loops = new ArrayDeque<>();

  public StackCompiler(CodeBuilder code) {
    this.code = code;
  }

  public static StackCode compile(Com program) {
    return DeepStack.call(
        () -> {
          StackCompiler compiler = new StackCompiler(new CodeBuilder());
          compiler.ccomp(program);
          return compiler.code.build();
        });
  }

  /** Leaves the value of the expression on the stack. */
  private void acomp(Aexp expression) {
    if (expression instanceof Aexp.Num a) {
      code.add(new Instruction.Literal(a.value(), a.at()));
    } else if (expression instanceof Aexp.Var a) {
      code.add(new Instruction.Access(Opcode.LOAD, a.name(), a.at()));
    } else if (expression instanceof Aexp.Neg a) {
      acomp(a.operand());
      plain(Opcode.NEG, a.at());
    } else {
      Aexp.Chain chain = (Aexp.Chain) expression;
      acomp(chain.first());
      for (Aexp.Link link : chain.links()) {
        acomp(link.operand());
        plain(Opcode.computing(link.operator()), link.at());
      }
    }
  }

  /** Jumps to the target if the condition has the value {@code c}, and else falls through. */
  public void bcomp(Bexp condition, boolean c, Label target) {
    if (condition instanceof Bexp.Bool b) {
      if (b.value() == c) {
        code.jump(Opcode.JMP, target, b.at());
      }
    } else if (condition instanceof Bexp.Not b) {
      bcomp(b.operand(), !c, target);
    } else if (condition instanceof Bexp.Compare b) {
      acomp(b.left());
      acomp(b.right());
      code.jump(Opcode.jumpingIf(c ? b.relation() : b.relation().negated()), target, b.at());
    } else {
      Bexp.Junction junction = (Bexp.Junction) condition;
      boolean decider = junction.connective().decider();
      int last = junction.operands().size() - 1;
      Label end = new Label();
      for (Bexp operand : junction.operands().subList(0, last)) {
        bcomp(operand, decider, decider == c ? target : end);
      }
      bcomp(junction.operands().get(last), c, target);
      code.place(end);
    }
  }

  /** Changes the state as the command does, and leaves the stack as it was. */
  public void ccomp(Com command) {
    if (command instanceof Com.Assign c) {
      acomp(c.value());
      code.add(new Instruction.Access(Opcode.STORE, c.name(), c.at()));
    } else if (command instanceof Com.Seq c) {
      for (Com next : c.commands()) {
        ccomp(next);
      }
    } else if (command instanceof Com.If c) {
      conditional(c);
    } else if (command instanceof Com.While c) {
      loop(c.condition(), c.body(), new Bexp.Bool(false, c.at()), c.at());
    } else if (command instanceof Com.Repeat c) {
      loop(new Bexp.Bool(true, c.at()), c.body(), c.condition(), c.at());
    } else if (command instanceof Com.Break c) {
      code.jump(Opcode.JMP, loops.element().exit(), c.at());
    } else if (command instanceof Com.Continue c) {
      code.jump(Opcode.JMP, loops.element().next(), c.at());
    } else if (command instanceof Com.Choice c) {
      choice(c);
    } else if (command instanceof Com.Assert c) {
      Label holds = new Label();
      bcomp(c.condition(), true, holds);
      plain(Opcode.FAIL, c.at());
      code.place(holds);
    } else if (command instanceof Com.Read c) {
      plain(Opcode.READ, c.at());
      code.add(new Instruction.Access(Opcode.STORE, c.name(), c.at()));
    } else if (command instanceof Com.Print c) {
      acomp(c.value());
      plain(Opcode.PRINT, c.at());
    } else if (command instanceof Com.PrintText c) {
      code.add(new Instruction.Text(c.text(), c.at()));
    } else if (command instanceof Com.Diverge c) {
      code.add(new Instruction.Jump(Opcode.JMP, -1, c.at()));
    } else if (!(command instanceof Com.Skip)) {
      throw new IllegalArgumentException("no rule for " + command.getClass());
    }
  }

  private void conditional(Com.If c) {
    Label end = new Label();
    for (Com.Arm arm : c.arms()) {
      Label next = new Label();
      bcomp(arm.condition(), false, next);
      ccomp(arm.body());
      code.jump(Opcode.JMP, end, arm.at());
      code.place(next);
    }
    ccomp(c.otherwise());
    code.place(end);
  }

  /** Both loops have this shape. The test that a loop lacks is a constant, and so takes no code. */
  private void loop(Bexp whileCondition, Com body, Bexp untilCondition, int at) {
    Label head = new Label();
    Loop loop = new Loop(new Label(), new Label());
    code.place(head);
    bcomp(whileCondition, false, loop.exit());
    loops.push(loop);
    ccomp(body);
    loops.pop();
    code.place(loop.next());
    bcomp(untilCondition, true, loop.exit());
    code.jump(Opcode.JMP, head, at);
    code.place(loop.exit());
  }

  private void choice(Com.Choice c) {
    Label end = new Label();
    int last = c.options().size() - 1;
    for (Com option : c.options().subList(0, last)) {
      Label next = new Label();
      code.jump(Opcode.JMPND, next, option.at());
      ccomp(option);
      code.jump(Opcode.JMP, end, option.at());
      code.place(next);
    }
    ccomp(c.options().get(last));
    code.place(end);
  }

  private void plain(Opcode opcode, int at) {
    code.add(new Instruction.Plain(opcode, at));
  }
}
