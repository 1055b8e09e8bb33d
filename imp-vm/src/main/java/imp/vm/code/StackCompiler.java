package imp.vm.code;

import imp.frontend.core.Aexp;
import imp.frontend.core.Bexp;
import imp.frontend.core.Com;
import imp.frontend.core.DeepStack;
import imp.frontend.core.Procedure;
import imp.frontend.core.Signature;
import imp.frontend.core.Walk;
import imp.frontend.text.Names;
import imp.vm.code.CodeBuilder.Label;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * The compiler of Klein, section 4.4, with Noce's rule for choice. It emits the papers' code, but
 * names jump targets by labels where they add up sizes, which keeps it linear.
 *
 * <p>Every loop has exactly one backward jump, at its end, with the loop's source position. So the
 * machine spends fuel when and where the source semantics does.
 */
public final class StackCompiler {
  private record Loop(Label next, Label exit) {}

  /** The hidden variable that takes the results which a call drops. */
  private static final String DROPPED = Names.HIDDEN;

  private final CodeBuilder code;
  private final boolean inProcedure;
  private final Map<String, Signature> signatures;
  private final Label endOfCode = new Label();
  private final Equations equations = new Equations();
  private final Deque<Loop> loops = new ArrayDeque<>();

  /** A compiler for pieces of a program, which neither call nor halt. */
  public StackCompiler(CodeBuilder code) {
    this(code, false, Map.of());
  }

  private StackCompiler(CodeBuilder code, boolean inProcedure, Map<String, Signature> signatures) {
    this.code = code;
    this.inProcedure = inProcedure;
    this.signatures = signatures;
  }

  public static StackCode compile(Com program) {
    Map<String, Signature> signatures = new HashMap<>();
    for (Procedure procedure : Walk.procedures(program)) {
      signatures.put(procedure.name(), procedure.signature());
    }
    return DeepStack.call(
        () -> {
          List<StackProcedure> procedures = new ArrayList<>();
          for (Procedure procedure : Walk.procedures(program)) {
            StackCode body = scope(procedure.body(), true, signatures);
            procedures.add(new StackProcedure(procedure.signature(), body, procedure.at()));
          }
          return new StackCode(scope(program, false, signatures).instructions(), procedures);
        });
  }

  private static StackCode scope(Com body, boolean inProcedure, Map<String, Signature> signatures) {
    StackCompiler compiler = new StackCompiler(new CodeBuilder(), inProcedure, signatures);
    compiler.ccomp(body);
    return compiler.code.place(compiler.endOfCode).build();
  }

  /** Leaves the value of the expression on the stack. */
  private void acomp(Aexp expression) {
    expression.accept(equations);
  }

  /** Jumps to the target if the condition has the value {@code c}, and else falls through. */
  public void bcomp(Bexp condition, boolean c, Label target) {
    condition.accept(new Branch(c, target));
  }

  /** Changes the state as the command does, and leaves the stack as it was. */
  public void ccomp(Com command) {
    command.accept(equations);
  }

  /**
   * The equations of {@link #acomp} and {@link #ccomp}. Each returns the builder that it adds to.
   */
  private final class Equations implements Aexp.Visitor<CodeBuilder>, Com.Visitor<CodeBuilder> {
    @Override
    public CodeBuilder number(Aexp.Num a) {
      return code.add(new Instruction.Literal(a.value(), a.at()));
    }

    @Override
    public CodeBuilder real(Aexp.Real a) {
      throw a.unexpected();
    }

    @Override
    public CodeBuilder variable(Aexp.Var a) {
      return code.add(new Instruction.Access(Opcode.LOAD, a.name(), a.at()));
    }

    @Override
    public CodeBuilder negation(Aexp.Neg a) {
      acomp(a.operand());
      return plain(Opcode.NEG, a.at());
    }

    @Override
    public CodeBuilder chain(Aexp.Chain a) {
      acomp(a.first());
      for (Aexp.Link link : a.links()) {
        acomp(link.operand());
        plain(Opcode.computing(link.operator()), link.at());
      }
      return code;
    }

    @Override
    public CodeBuilder load(Aexp.Load a) {
      acomp(a.array());
      acomp(a.index());
      return plain(Opcode.ALOAD, a.at());
    }

    @Override
    public CodeBuilder length(Aexp.Length a) {
      acomp(a.array());
      return plain(Opcode.LEN, a.at());
    }

    @Override
    public CodeBuilder skip(Com.Skip c) {
      return code;
    }

    @Override
    public CodeBuilder assign(Com.Assign c) {
      acomp(c.value());
      return popInto(c.name(), c.at());
    }

    @Override
    public CodeBuilder seq(Com.Seq c) {
      for (Com next : c.commands()) {
        ccomp(next);
      }
      return code;
    }

    @Override
    public CodeBuilder conditional(Com.If c) {
      Label end = new Label();
      for (Com.Arm arm : c.arms()) {
        Label next = new Label();
        bcomp(arm.condition(), false, next);
        ccomp(arm.body());
        code.jump(Opcode.JMP, end, arm.at());
        code.place(next);
      }
      ccomp(c.otherwise());
      return code.place(end);
    }

    @Override
    public CodeBuilder whileLoop(Com.While c) {
      return loop(c.condition(), c.body(), new Bexp.Bool(false, c.at()), c.at());
    }

    @Override
    public CodeBuilder repeatLoop(Com.Repeat c) {
      return loop(new Bexp.Bool(true, c.at()), c.body(), c.condition(), c.at());
    }

    @Override
    public CodeBuilder breakLoop(Com.Break c) {
      return code.jump(Opcode.JMP, loops.element().exit(), c.at());
    }

    @Override
    public CodeBuilder continueLoop(Com.Continue c) {
      return code.jump(Opcode.JMP, loops.element().next(), c.at());
    }

    @Override
    public CodeBuilder choice(Com.Choice c) {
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
      return code.place(end);
    }

    @Override
    public CodeBuilder assertion(Com.Assert c) {
      Label holds = new Label();
      bcomp(c.condition(), true, holds);
      plain(Opcode.FAIL, c.at());
      return code.place(holds);
    }

    @Override
    public CodeBuilder read(Com.Read c) {
      plain(Opcode.READ, c.at());
      return popInto(c.name(), c.at());
    }

    @Override
    public CodeBuilder print(Com.Print c) {
      acomp(c.value());
      return plain(Opcode.PRINT, c.at());
    }

    @Override
    public CodeBuilder printText(Com.PrintText c) {
      return code.add(new Instruction.Text(c.text(), c.at()));
    }

    @Override
    public CodeBuilder diverge(Com.Diverge c) {
      return code.add(new Instruction.Jump(Opcode.JMP, -1, c.at()));
    }

    @Override
    public CodeBuilder newArray(Com.NewArray c) {
      c.size().ifPresent(StackCompiler.this::acomp);
      plain(c.size().isPresent() ? Opcode.ARRAY : Opcode.OPEN, c.at());
      return popInto(c.name(), c.at());
    }

    @Override
    public CodeBuilder store(Com.Store c) {
      acomp(c.array());
      acomp(c.index());
      acomp(c.value());
      return plain(Opcode.ASTORE, c.at());
    }

    @Override
    public CodeBuilder call(Com.Call c) {
      c.arguments().forEach(StackCompiler.this::acomp);
      code.add(new Instruction.Call(c.procedure(), c.at()));
      int results = Objects.requireNonNull(signatures.get(c.procedure())).results();
      for (int i = results - 1; i >= 0; i--) {
        popInto(c.targets().isEmpty() ? DROPPED : c.targets().get(i), c.at());
      }
      return code;
    }

    @Override
    public CodeBuilder returnFrom(Com.Return c) {
      c.values().forEach(StackCompiler.this::acomp);
      return plain(Opcode.RET, c.at());
    }

    /** At the top level a jump will do, which is also how the assembler reads Leroy's halt. */
    @Override
    public CodeBuilder halt(Com.Halt c) {
      return inProcedure ? plain(Opcode.HALT, c.at()) : code.jump(Opcode.JMP, endOfCode, c.at());
    }

    /** Each procedure gets code of its own, so only the top level is left. */
    @Override
    public CodeBuilder procedures(Com.Procedures c) {
      return c.body().accept(this);
    }
  }

  /** The equations of {@link #bcomp}. */
  private final class Branch implements Bexp.Visitor<CodeBuilder> {
    private final boolean c;
    private final Label target;

    Branch(boolean c, Label target) {
      this.c = c;
      this.target = target;
    }

    @Override
    public CodeBuilder constant(Bexp.Bool b) {
      return b.value() == c ? code.jump(Opcode.JMP, target, b.at()) : code;
    }

    @Override
    public CodeBuilder comparison(Bexp.Compare b) {
      acomp(b.left());
      acomp(b.right());
      return code.jump(Opcode.jumpingIf(c ? b.relation() : b.relation().negated()), target, b.at());
    }

    @Override
    public CodeBuilder negation(Bexp.Not b) {
      bcomp(b.operand(), !c, target);
      return code;
    }

    @Override
    public CodeBuilder junction(Bexp.Junction b) {
      boolean decider = b.connective().decider();
      int last = b.operands().size() - 1;
      Label end = new Label();
      for (Bexp operand : b.operands().subList(0, last)) {
        bcomp(operand, decider, decider == c ? target : end);
      }
      bcomp(b.operands().get(last), c, target);
      return code.place(end);
    }

    @Override
    public CodeBuilder implication(Bexp.Implies b) {
      throw b.unexpected();
    }

    @Override
    public CodeBuilder quantified(Bexp.Quantified b) {
      throw b.unexpected();
    }
  }

  /** Both loops have this shape. The test that a loop lacks is a constant, and so takes no code. */
  private CodeBuilder loop(Bexp whileCondition, Com body, Bexp untilCondition, int at) {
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
    return code.place(loop.exit());
  }

  private CodeBuilder plain(Opcode opcode, int at) {
    return code.add(new Instruction.Plain(opcode, at));
  }

  private CodeBuilder popInto(String name, int at) {
    return code.add(new Instruction.Access(Opcode.STORE, name, at));
  }
}
