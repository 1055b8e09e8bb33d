package imp.vm.m0;

import imp.frontend.core.Aexp;
import imp.frontend.core.Bexp;
import imp.frontend.core.Com;
import imp.frontend.core.DeepStack;
import imp.frontend.core.Walk;
import imp.frontend.printer.Printer;
import imp.frontend.text.Names;
import imp.frontend.text.SourceException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.Collectors;

/**
 * The compiler for M0, the machine of the HOL-IMP theories, sections 9.5 to 9.8. Its instructions
 * hold whole expressions. {@code SET x a} assigns, {@code JMPF b i} skips {@code i} instructions
 * unless {@code b} holds, and {@code JMPB i} goes back by {@code i}.
 */
public final class M0Compiler implements Com.Visitor<List<String>> {
  private static final String HIDDEN_VARIABLES =
      "temporaries, which 'for', 'var' and parallel assignment need";
  private static final Bexp NEVER = new Bexp.Bool(false, 0);

  /** The forward jumps of a loop's body, which wait for their offsets. */
  private record Loop(List<Integer> breaks, List<Integer> continues) {}

  private final List<String> code = new ArrayList<>();
  private final List<Integer> halts = new ArrayList<>();
  private final Deque<Loop> loops = new ArrayDeque<>();

  private M0Compiler() {}

  /**
   * The text of the code, an instruction a line.
   *
   * @throws SourceException at something that the machine lacks
   */
  public static String compile(Com program) {
    M0Compiler compiler = new M0Compiler();
    DeepStack.run(() -> compiler.command(program));
    compiler.halts.forEach(compiler::land);
    return compiler.code.stream().map(line -> line + "\n").collect(Collectors.joining());
  }

  private void command(Com command) {
    command.accept(this);
  }

  @Override
  public List<String> skip(Com.Skip c) {
    return code;
  }

  @Override
  public List<String> assign(Com.Assign c) {
    String value = Printer.line(withoutArrays(c.value()));
    if (Names.isHidden(c.name())) {
      throw lacks(HIDDEN_VARIABLES, c);
    }
    code.add("SET " + Printer.line(new Aexp.Var(c.name(), c.at())) + " (" + value + ")");
    return code;
  }

  @Override
  public List<String> seq(Com.Seq c) {
    c.commands().forEach(this::command);
    return code;
  }

  @Override
  public List<String> conditional(Com.If c) {
    List<Integer> ends = new ArrayList<>();
    for (Com.Arm arm : c.arms()) {
      int test = jumpUnless(arm.condition());
      command(arm.body());
      ends.add(jumpUnless(NEVER));
      land(test);
    }
    command(c.otherwise());
    ends.forEach(this::land);
    return code;
  }

  @Override
  public List<String> whileLoop(Com.While c) {
    return loop(c);
  }

  @Override
  public List<String> repeatLoop(Com.Repeat c) {
    return loop(c);
  }

  @Override
  public List<String> breakLoop(Com.Break c) {
    loops.element().breaks().add(jumpUnless(NEVER));
    return code;
  }

  @Override
  public List<String> continueLoop(Com.Continue c) {
    loops.element().continues().add(jumpUnless(NEVER));
    return code;
  }

  @Override
  public List<String> choice(Com.Choice c) {
    throw lacks("choice ('or')", c);
  }

  @Override
  public List<String> assertion(Com.Assert c) {
    throw lacks("assertions ('assert')", c);
  }

  @Override
  public List<String> read(Com.Read c) {
    throw lacks("input ('read')", c);
  }

  @Override
  public List<String> print(Com.Print c) {
    throw lacks("output ('print')", c);
  }

  @Override
  public List<String> printText(Com.PrintText c) {
    throw lacks("output ('print')", c);
  }

  @Override
  public List<String> diverge(Com.Diverge c) {
    code.add("JMPB 0");
    return code;
  }

  @Override
  public List<String> newArray(Com.NewArray c) {
    throw lacks("arrays", c);
  }

  @Override
  public List<String> store(Com.Store c) {
    throw lacks("arrays", c);
  }

  @Override
  public List<String> call(Com.Call c) {
    throw lacks("procedures ('proc')", c);
  }

  @Override
  public List<String> returnFrom(Com.Return c) {
    throw lacks("procedures ('proc')", c);
  }

  @Override
  public List<String> halt(Com.Halt c) {
    halts.add(jumpUnless(NEVER));
    return code;
  }

  @Override
  public List<String> procedures(Com.Procedures c) {
    throw lacks("procedures ('proc')", c.procedures().get(0).at());
  }

  private List<String> loop(Com.Loop command) {
    int head = code.size();
    Loop loop = new Loop(new ArrayList<>(), new ArrayList<>());
    if (command instanceof Com.While) {
      loop.breaks().add(jumpUnless(command.condition()));
    }
    loops.push(loop);
    command(command.body());
    loops.pop().continues().forEach(this::land);
    if (command instanceof Com.Repeat) {
      loop.breaks().add(jumpUnless(Bexp.not(command.condition())));
    }
    code.add("JMPB " + (code.size() - head));
    loop.breaks().forEach(this::land);
    return code;
  }

  private static SourceException lacks(String construct, Com command) {
    return lacks(construct, command.at());
  }

  private static SourceException lacks(String construct, int at) {
    return new SourceException(at, "the machine M0 has no " + construct);
  }

  private static Aexp withoutArrays(Aexp expression) {
    Walk.expressions(
        expression,
        part -> {
          if (part instanceof Aexp.Load || part instanceof Aexp.Length) {
            throw lacks("arrays", part.at());
          }
        });
    return expression;
  }

  private int jumpUnless(Bexp condition) {
    Walk.sides(condition).forEach(M0Compiler::withoutArrays);
    code.add("JMPF (" + Printer.line(condition) + ") ");
    return code.size() - 1;
  }

  /** Makes the jump at that index go to the next instruction to be added. */
  private void land(int jump) {
    code.set(jump, code.get(jump) + (code.size() - jump - 1));
  }
}
