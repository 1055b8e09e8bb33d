package imp.vm.m0;

import imp.frontend.core.Aexp;
import imp.frontend.core.Bexp;
import imp.frontend.core.Com;
import imp.frontend.core.DeepStack;
import imp.frontend.core.Walk;
import imp.frontend.printer.Printer;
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
public final class M0Compiler {
  private static final Bexp NEVER = new Bexp.Bool(false, 0);

  /** The forward jumps of a loop's body, which wait for their offsets. */
  private record Loop(List<Integer> breaks, List<Integer> continues) {}

  private final List<String> code = new ArrayList<>();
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
    return compiler.code.stream().map(line -> line + "\n").collect(Collectors.joining());
  }

  private void command(Com command) {
    if (command instanceof Com.Assign c) {
      code.add(
          "SET "
              + Printer.line(new Aexp.Var(c.name(), c.at()))
              + " ("
              + Printer.line(c.value())
              + ")");
    } else if (command instanceof Com.Seq c) {
      c.commands().forEach(this::command);
    } else if (command instanceof Com.If c) {
      List<Integer> ends = new ArrayList<>();
      for (Com.Arm arm : c.arms()) {
        int test = jumpUnless(arm.condition());
        command(arm.body());
        ends.add(jumpUnless(NEVER));
        land(test);
      }
      command(c.otherwise());
      ends.forEach(this::land);
    } else if (command.isLoop()) {
      loop(command);
    } else if (command instanceof Com.Break || command instanceof Com.Continue) {
      (command instanceof Com.Break ? loops.element().breaks() : loops.element().continues())
          .add(jumpUnless(NEVER));
    } else if (command instanceof Com.Diverge) {
      code.add("JMPB 0");
    } else if (!(command instanceof Com.Skip)) {
      throw new SourceException(
          command.at(),
          "the machine M0 has no "
              + (command instanceof Com.Choice
                  ? "choice ('or')"
                  : command instanceof Com.Read
                      ? "input ('read')"
                      : command instanceof Com.Assert
                          ? "assertions ('assert')"
                          : "output ('print')"));
    }
  }

  private void loop(Com command) {
    int head = code.size();
    Loop loop = new Loop(new ArrayList<>(), new ArrayList<>());
    if (command instanceof Com.While c) {
      loop.breaks().add(jumpUnless(c.condition()));
    }
    loops.push(loop);
    command(Walk.children(command).get(0));
    loops.pop().continues().forEach(this::land);
    if (command instanceof Com.Repeat c) {
      loop.breaks().add(jumpUnless(Bexp.not(c.condition())));
    }
    code.add("JMPB " + (code.size() - head));
    loop.breaks().forEach(this::land);
  }

  private int jumpUnless(Bexp condition) {
    code.add("JMPF (" + Printer.line(condition) + ") ");
    return code.size() - 1;
  }

  /** Makes the jump at that index go to the next instruction to be added. */
  private void land(int jump) {
    code.set(jump, code.get(jump) + (code.size() - jump - 1));
  }
}
