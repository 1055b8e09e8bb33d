package imp.difftest.generate;

import imp.frontend.core.Operator;
import imp.frontend.core.Relation;
import imp.frontend.core.Signature;
import imp.vm.code.CodeBuilder;
import imp.vm.code.CodeBuilder.Label;
import imp.vm.code.Instruction;
import imp.vm.code.Opcode;
import imp.vm.code.StackCode;
import imp.vm.code.StackProcedure;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Generates verifiable stack code that no compiler would emit. Each block is given a stack depth
 * and may jump to any other, so loops overlap, have several entries, and carry values on the stack.
 */
final class StackGenerator {
  private static final String COUNTER = "turns";

  private static final List<String> ARRAYS =
      List.of(Scope.VECTORS.get(0), Scope.VECTORS.get(1), Scope.OPEN);

  private record Block(Label label, int depth) {}

  private final RandomChoices dice;
  private final CodeBuilder code = new CodeBuilder();
  private final List<Block> blocks = new ArrayList<>();

  /** The procedures that may be called. */
  private final List<Signature> callees;

  /** The procedure whose body this is, if it is not the top level. */
  private final Optional<Signature> owner;

  /** Present if the code has arrays. */
  private final Optional<Habits> arrays;

  /** How many integers are on the stack. An array may lie under them. */
  private int depth;

  private StackGenerator(
      RandomChoices dice,
      List<Signature> callees,
      Optional<Signature> owner,
      Optional<Habits> arrays) {
    this.dice = dice;
    this.callees = callees;
    this.owner = owner;
    this.arrays = arrays;
  }

  static StackCode scalar(RandomChoices dice) {
    StackGenerator top = new StackGenerator(dice, List.of(), Optional.empty(), Optional.empty());
    top.blocks(9);
    return top.code.build();
  }

  /** Code with procedures or arrays. It leaves the arrays in {@code given} to its inputs. */
  static StackCode scoped(RandomChoices dice, Habits habits, Set<String> given) {
    Optional<Habits> arrays = Optional.of(habits).filter(any -> dice.has(Feature.ARRAYS));
    List<Signature> signatures =
        IntStream.range(0, dice.has(Feature.PROCS) ? dice.between(1, 3) : 0)
            .mapToObj(i -> signature(dice, "f" + i))
            .toList();
    List<StackProcedure> procedures = new ArrayList<>();
    for (Signature signature : signatures) {
      List<Signature> callees = dice.percent(50) ? signatures : List.of();
      StackGenerator body = new StackGenerator(dice, callees, Optional.of(signature), arrays);
      procedures.add(new StackProcedure(signature, body.procedure(), 0));
    }
    StackGenerator top = new StackGenerator(dice, signatures, Optional.empty(), arrays);
    return new StackCode(top.topLevel(given).instructions(), procedures);
  }

  /** The first vector is a parameter or a global, and the other arrays are globals. */
  private static Signature signature(RandomChoices dice, String name) {
    List<String> parameters = new ArrayList<>();
    List<String> globals = new ArrayList<>(List.of(COUNTER));
    for (String variable : dice.variables()) {
      if (dice.percent(65)) {
        (dice.percent(55) ? parameters : globals).add(variable);
      }
    }
    if (dice.has(Feature.ARRAYS)) {
      (dice.percent(50) ? parameters : globals).add(ARRAYS.get(0));
      globals.addAll(ARRAYS.subList(1, ARRAYS.size()));
    }
    return new Signature(name, parameters, globals, dice.percent(65) ? 1 : dice.between(2, 3));
  }

  private StackCode topLevel(Set<String> given) {
    for (String name : arrays.isPresent() ? ARRAYS : List.<String>of()) {
      if (!given.contains(name)) {
        newArray(name);
      }
    }
    overAnArray(() -> blocks(6));
    return code.build();
  }

  /** A procedure that may recurse counts its calls among the turns, and so comes to an end. */
  private StackCode procedure() {
    Label end = new Label();
    if (!callees.isEmpty()) {
      countTurn();
      conditionalJump(Opcode.JMPGE, new Block(end, 0));
    }
    overAnArray(() -> blocks(3));
    if (dice.percent(85)) {
      leave();
    }
    reachDepth(0);
    return code.place(end).build();
  }

  /** Sometimes keeps a reference on the stack across all the jumps and calls in between. */
  private void overAnArray(Runnable between) {
    boolean carries = arrays.isPresent() && dice.percent(40);
    if (carries) {
      code.add(new Instruction.Access(Opcode.LOAD, dice.pick(Scope.VECTORS), 0));
    }
    between.run();
    if (carries) {
      reachDepth(0);
      code.add(new Instruction.Access(Opcode.STORE, dice.pick(Scope.VECTORS), 0));
    }
  }

  private void blocks(int most) {
    int maxDepth = dice.percent(10) ? 20 : 3;
    for (int i = dice.between(2, most); i > 0; i--) {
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
  }

  private void instruction() {
    if (!callees.isEmpty() && dice.percent(12)) {
      call(dice.pick(callees));
    } else if (arrays.isPresent() && dice.percent(25)) {
      arrayInstruction(arrays.get());
    } else if (owner.isPresent() && dice.percent(3)) {
      Label past = new Label();
      reachDepth(depth + 2);
      conditionalJump(Opcode.jumpingIf(dice.relation()), new Block(past, depth - 2));
      leave();
      code.place(past);
    } else {
      scalarInstruction();
    }
  }

  private void call(Signature callee) {
    for (String parameter : callee.parameters()) {
      if (Scope.VECTORS.contains(parameter)) {
        access(Opcode.LOAD, dice.pick(Scope.VECTORS));
      } else {
        push();
      }
    }
    code.add(new Instruction.Call(callee.name(), 0));
    depth += callee.results() - callee.parameters().size();
  }

  /** Returns whatever lies on top, or seldom halts. Code after this has the depth from before. */
  private void leave() {
    int before = depth;
    reachDepth(Math.max(depth, owner.orElseThrow().results()));
    plain(dice.percent(4) ? Opcode.HALT : Opcode.RET);
    depth = before;
  }

  private void arrayInstruction(Habits habits) {
    String name = dice.pick(ARRAYS);
    int roll = dice.between(0, 99);
    if (roll < 6) {
      newArray(name);
      return;
    }
    boolean risks = habits.isRisky() && dice.percent(roll < 18 ? 30 : 5);
    access(Opcode.LOAD, roll < 18 && !risks ? dice.pick(Scope.VECTORS) : name);
    if (roll < 12) {
      access(Opcode.STORE, risks ? dice.variable() : dice.pick(Scope.VECTORS));
    } else if (roll < 18) {
      plain(Opcode.LEN);
    } else {
      access(Opcode.LOAD, dice.percent(60) ? COUNTER : dice.variable());
      if (!name.equals(Scope.OPEN) || dice.percent(30)) {
        add(new Instruction.Literal(BigInteger.valueOf(habits.length()), 0));
        plain(Opcode.computing(Operator.MOD));
      }
      if (risks) {
        add(new Instruction.Literal(dice.edgeIndex(), 0));
        plain(Opcode.ADD);
      }
      if (roll < 60) {
        push();
      }
      plain(roll < 60 ? Opcode.ASTORE : Opcode.ALOAD);
    }
  }

  private void newArray(String name) {
    if (name.equals(Scope.OPEN)) {
      plain(Opcode.OPEN);
    } else {
      add(new Instruction.Literal(BigInteger.valueOf(arrays.orElseThrow().length()), 0));
      plain(Opcode.ARRAY);
    }
    access(Opcode.STORE, name);
  }

  private void scalarInstruction() {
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
            BigInteger.valueOf(dice.between(1, dice.percent(75) && isScalar() ? 30 : 120)), 0));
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

  private boolean isScalar() {
    return callees.isEmpty() && arrays.isEmpty();
  }
}
