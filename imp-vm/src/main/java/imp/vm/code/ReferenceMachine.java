package imp.vm.code;

import imp.semantics.rules.Continuation;
import imp.semantics.rules.Store;
import imp.semantics.run.Engine;
import imp.semantics.run.Outcome;
import imp.semantics.run.Reason;
import imp.semantics.run.Request;
import imp.semantics.run.Stop;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;

/**
 * The stack machine as Klein, section 4.2, defines it: a counter, a state and a stack of {@link
 * BigInteger}. It is the oracle for code that has no source.
 */
public final class ReferenceMachine implements Engine {
  private final StackCode code;

  public ReferenceMachine(VerifiedCode verified) {
    this.code = verified.code();
  }

  @Override
  public Outcome run(Request request) {
    return new Store(request).run(start()::finish);
  }

  public Configuration start() {
    return new Configuration(0, new ArrayDeque<>());
  }

  /** The counter and the stack of a configuration. */
  public final class Configuration implements Continuation {
    private final Deque<BigInteger> stack;
    private int pc;

    private Configuration(int pc, Deque<BigInteger> stack) {
      this.pc = pc;
      this.stack = stack;
    }

    public int counter() {
      return pc;
    }

    /** The entries, with the top first. */
    public List<BigInteger> stack() {
      return List.copyOf(stack);
    }

    @Override
    public boolean isFinal() {
      return pc == code.size();
    }

    @Override
    public void step(Store s) {
      pc = iexec(pc, s, stack);
    }

    @Override
    public Continuation copy() {
      return new Configuration(pc, new ArrayDeque<>(stack));
    }

    @Override
    public Object place() {
      return Map.entry(pc, stack());
    }
  }

  /** Executes the instruction at {@code pc}, and returns the next counter. */
  private int iexec(int pc, Store s, Deque<BigInteger> stack) {
    Instruction instruction = code.get(pc);
    Opcode opcode = instruction.opcode();
    int at = instruction.at();
    int next = pc + 1;
    return switch (opcode.kind()) {
      default -> throw new UnsupportedOperationException("SKELETON");
      case LITERAL -> {
        stack.push(((Instruction.Literal) instruction).value());
        yield next;
      }
      case LOAD -> {
        stack.push(s.get(((Instruction.Access) instruction).name()));
        yield next;
      }
      case STORE -> {
        s.set(((Instruction.Access) instruction).name(), stack.pop());
        yield next;
      }
      case BINARY -> {
        BigInteger b = stack.pop();
        stack.push(s.arithmetic().apply(stack.pop(), opcode.operator().orElseThrow(), b, at));
        yield next;
      }
      case NEGATE -> {
        stack.push(s.arithmetic().negate(stack.pop(), at));
        yield next;
      }
      case JUMP -> jump(pc, s);
      case JUMP_IF -> {
        BigInteger b = stack.pop();
        int comparison = s.arithmetic().compare(stack.pop(), b, at);
        yield opcode.relation().orElseThrow().holds(comparison) ? jump(pc, s) : next;
      }
      case JUMP_BY_CHOICE -> s.environment().choose() ? jump(pc, s) : next;
      case READ -> {
        stack.push(s.environment().read(at));
        yield next;
      }
      case PRINT -> {
        s.print(stack.pop().toString(), at);
        yield next;
      }
      case PRINT_TEXT -> {
        s.print(((Instruction.Text) instruction).text(), at);
        yield next;
      }
      case FAIL -> throw new Stop(Reason.Fault.ASSERTION_FAILED, at);
    };
  }

  /** Takes the jump at {@code pc}, and returns the next counter. */
  private int jump(int pc, Store s) {
    Instruction.Jump jump = (Instruction.Jump) code.get(pc);
    if (jump.isBackward()) {
      s.spendFuel(jump.at());
    }
    return jump.target(pc, code.size());
  }
}
