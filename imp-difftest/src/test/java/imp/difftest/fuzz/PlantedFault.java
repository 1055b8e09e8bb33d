package imp.difftest.fuzz;

import imp.difftest.compare.EngineUnderTest;
import imp.difftest.compare.Observation;
import imp.difftest.compare.TestCase;
import imp.frontend.core.Operator;
import imp.frontend.core.Relation;
import imp.semantics.rules.Arithmetic;
import imp.semantics.rules.Store;
import imp.semantics.run.Limits;
import imp.semantics.run.Reason;
import imp.semantics.run.Stop;
import imp.semantics.value.Value;
import imp.vm.code.Instruction;
import imp.vm.code.Opcode;
import imp.vm.code.StackCode;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Deque;

/** Mistakes that real engines make. Each is a stack machine that is right in all but one rule. */
enum PlantedFault implements EngineUnderTest {
  NONE,
  WRAPPING_ADD,
  WRAPPING_MULTIPLY,
  ADD_IN_32_BITS,
  FLOOR_FOR_TRUNCATION,
  REMAINDER_FOR_MODULO,
  SWAPPED_SUBTRACTION,
  WRAPPING_NEGATION,
  ZERO_DIVISOR_GIVES_ZERO,
  LESS_OR_EQUAL_FOR_LESS,
  JUMP_OFF_BY_ONE,
  STORE_LOST_AT_OVERFLOW,
  PRINTS_TWICE_AT_OVERFLOW,
  FUEL_OFF_BY_ONE,
  INVERTED_CHOICE,
  ASSERTION_IGNORED,
  CRASH_ON_A_BIG_DIVIDEND;

  @Override
  public Observation observe(TestCase test, Observation.Ran expected) {
    StackCode code = test.program().code().code();
    Limits limits =
        test.limits().withFuel(test.limits().fuel() + (this == FUEL_OFF_BY_ONE ? 1 : 0));
    return test.withLimits(limits)
        .runOn(
            request ->
                new Store(request)
                    .run(
                        store -> {
                          Deque<BigInteger> stack = new ArrayDeque<>();
                          for (int pc = 0; pc < code.size(); ) {
                            pc = step(code, pc, store, stack);
                          }
                        }));
  }

  private int step(StackCode code, int pc, Store s, Deque<BigInteger> stack) {
    Instruction instruction = code.get(pc);
    int at = instruction.at();
    if (instruction instanceof Instruction.Jump jump) {
      if (!isTaken(jump.opcode(), s, stack)) {
        return pc + 1;
      }
      if (jump.isBackward()) {
        s.spendFuel(at);
      }
      boolean overshoots =
          this == JUMP_OFF_BY_ONE && jump.opcode() == Opcode.JMP && jump.offset() > 0;
      return jump.target(pc, code.size()) + (overshoots ? 1 : 0);
    }
    switch (instruction.opcode()) {
      case LOADI -> stack.push(((Instruction.Literal) instruction).value());
      case LOAD ->
          stack.push(
              Arithmetic.integer(
                  s.value(((Instruction.Access) instruction).name()), instruction.at()));
      case STORE -> store(s, ((Instruction.Access) instruction).name(), stack.pop());
      case NEG -> stack.push(wrapIf(WRAPPING_NEGATION, s.arithmetic().negate(stack.pop(), at)));
      case READ -> stack.push(s.environment().read(at));
      case PRINTS -> s.print(((Instruction.Text) instruction).text(), at);
      case PRINT -> {
        if (this == PRINTS_TWICE_AT_OVERFLOW && isBig(stack.element())) {
          s.print(stack.element().toString(), at);
        }
        s.print(stack.pop().toString(), at);
      }
      case FAIL -> {
        if (this != ASSERTION_IGNORED) {
          throw new Stop(Reason.Fault.ASSERTION_FAILED, at);
        }
      }
      default -> {
        BigInteger b = stack.pop();
        stack.push(
            apply(
                s.arithmetic(), stack.pop(), instruction.opcode().operator().orElseThrow(), b, at));
      }
    }
    return pc + 1;
  }

  private void store(Store s, String name, BigInteger value) {
    if (this != STORE_LOST_AT_OVERFLOW
        || !isBig(value)
        || isBig(Arithmetic.integer(s.value(name), 0))) {
      s.set(name, Value.of(value));
    }
  }

  private boolean isTaken(Opcode opcode, Store s, Deque<BigInteger> stack) {
    if (opcode.relation().isEmpty()) {
      return opcode == Opcode.JMP || s.environment().choose() != (this == INVERTED_CHOICE);
    }
    BigInteger b = stack.pop();
    Relation relation =
        this == LESS_OR_EQUAL_FOR_LESS && opcode == Opcode.JMPLESS
            ? Relation.LE
            : opcode.relation().get();
    return relation.holds(stack.pop().compareTo(b));
  }

  private BigInteger apply(
      Arithmetic exact, BigInteger a, Operator operator, BigInteger b, int at) {
    if (operator.hasDivisor() && this == ZERO_DIVISOR_GIVES_ZERO && b.signum() == 0) {
      return b;
    }
    if (operator.hasDivisor() && this == CRASH_ON_A_BIG_DIVIDEND && isBig(a)) {
      throw new IllegalStateException("planted");
    }
    BigInteger right = exact.apply(a, operator, b, at);
    return switch (operator) {
      case ADD ->
          this == ADD_IN_32_BITS && right.bitLength() == 32
              ? BigInteger.valueOf(right.intValue())
              : wrapIf(WRAPPING_ADD, right);
      case MUL -> wrapIf(WRAPPING_MULTIPLY, right);
      case SUB -> this == SWAPPED_SUBTRACTION ? right.negate() : right;
      case QUOT -> this == FLOOR_FOR_TRUNCATION ? exact.apply(a, Operator.DIV, b, at) : right;
      case MOD -> this == REMAINDER_FOR_MODULO ? a.remainder(b) : right;
      default -> right;
    };
  }

  /** Only results just past the edge wrap, as they would in an engine with a flawed check. */
  private BigInteger wrapIf(PlantedFault fault, BigInteger value) {
    return this == fault && value.bitLength() == Long.SIZE
        ? BigInteger.valueOf(value.longValue())
        : value;
  }

  private static boolean isBig(BigInteger value) {
    return value.bitLength() >= Long.SIZE;
  }
}
