package imp.difftest.generate;

import imp.frontend.core.Operator;
import imp.frontend.core.Relation;
import imp.vm.code.CodeBuilder;
import imp.vm.code.CodeBuilder.Label;
import imp.vm.code.Instruction;
import imp.vm.code.Opcode;
import imp.vm.code.StackCode;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

/**
 * Generates verifiable stack code that no compiler would emit. Each block is given a stack depth
 * and may jump to any other, so loops overlap, have several entries, and carry values on the stack.
 */
final class StackGenerator {
  private static final String COUNTER = "turns";

  private record Block(Label label, int depth) {}

  private final RandomChoices dice;
  private final CodeBuilder code = new CodeBuilder();
  private final List<Block> blocks = new ArrayList<>();
  private int depth;

  StackGenerator(RandomChoices dice) {
    this.dice = dice;
  }

  StackCode code() {
    int maxDepth = dice.percent(10) ? 20 : 3;
    for (int i = dice.between(2, 9); i > 0; i--) {
      blocks.add(new Block(new Label(), blocks.isEmpty() ? 0 : dice.between(0, maxDepth)));
    }
    for (int i = 0; i < blocks.size(); i++) {
      reachDepth(blocks.get(i).depth());
      code.place(blocks.get(i).label());
      for (int count = dice.between(0, 10); count > 0; count--) {
        instruction();
      }
      jump(i, dice.between(0, blocks.size() - 1));
    }
    reachDepth(dice.between(0, depth));
    return code.build();
  }

  private void instruction() {
    int roll = dice.between(0, 99);
    if (roll < 35 && depth >= 2) {
      Operator operator = dice.operator();
      if (operator.hasDivisor() && dice.percent(90)) {
        add(new Instruction.Literal(dice.divisor(), 0));
      }
      plain(Opcode.computing(operator));
    } else if (roll < 55 && depth >= 1) {
      access(Opcode.STORE, dice.variable());
    } else if (roll < 59 && depth >= 1 && dice.has(Feature.ARITH)) {
      plain(Opcode.NEG);
    } else if (roll >= 92 && dice.has(Feature.IO)) {
      if (roll == 92) {
        add(new Instruction.Text("text", 0));
      } else {
        plain(depth == 0 || roll == 93 ? Opcode.READ : Opcode.PRINT);
      }
    } else if (roll == 91 && dice.has(Feature.ASSERT) && dice.percent(20)) {
      plain(Opcode.FAIL);
    } else {
      push();
    }
  }

  private void jump(int from, int to) {
    Block target = blocks.get(to);
    reachDepth(target.depth());
    if (dice.has(Feature.CHOICE) && dice.percent(20)) {
      code.jump(Opcode.JMPND, target.label(), 0);
    } else if (dice.percent(2)) {
      add(new Instruction.Jump(Opcode.JMP, dice.percent(50) ? 10_000 : -10_000, 0));
    } else if (to <= from && dice.percent(95)) {
      countTurn();
      conditionalJump(Opcode.JMPLESS, target);
    } else if (dice.percent(20)) {
      code.jump(Opcode.JMP, target.label(), 0);
    } else {
      reachDepth(target.depth() + 2);
      conditionalJump(Opcode.jumpingIf(dice.percent(30) ? Relation.GE : dice.relation()), target);
    }
  }

  /** Leaves the number of backward jumps so far, and a bound for it, on the stack. */
  private void countTurn() {
    access(Opcode.LOAD, COUNTER);
    add(new Instruction.Literal(BigInteger.ONE, 0));
    plain(Opcode.ADD);
    access(Opcode.STORE, COUNTER);
    access(Opcode.LOAD, COUNTER);
    add(
        new Instruction.Literal(
            BigInteger.valueOf(dice.between(1, dice.percent(75) ? 30 : 120)), 0));
  }

  private void conditionalJump(Opcode opcode, Block target) {
    code.jump(opcode, target.label(), 0);
    depth -= opcode.pops();
  }

  private void reachDepth(int wanted) {
    while (depth < wanted) {
      push();
    }
    while (depth > wanted) {
      if (depth >= 2 && dice.percent(50)) {
        plain(Opcode.ADD);
      } else {
        access(Opcode.STORE, dice.variable());
      }
    }
  }

  private void push() {
    if (dice.percent(40)) {
      add(new Instruction.Literal(dice.integer(), 0));
    } else {
      access(Opcode.LOAD, dice.variable());
    }
  }

  private void access(Opcode opcode, String name) {
    add(new Instruction.Access(opcode, name, 0));
  }

  private void plain(Opcode opcode) {
    add(new Instruction.Plain(opcode, 0));
  }

  private void add(Instruction instruction) {
    code.add(instruction);
    depth += instruction.opcode().pushes() - instruction.opcode().pops();
  }
}
