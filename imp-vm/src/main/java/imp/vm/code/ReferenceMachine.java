package imp.vm.code;

import imp.semantics.rules.Constants;
import imp.semantics.rules.Continuation;
import imp.semantics.rules.Store;
import imp.semantics.run.Engine;
import imp.semantics.run.Outcome;
import imp.semantics.run.Reason;
import imp.semantics.run.Request;
import imp.semantics.run.Stop;
import imp.semantics.value.Constant;
import imp.semantics.value.PairValue;
import imp.semantics.value.Value;
import imp.semantics.value.ValueText;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * The stack machine as Klein, section 4.2, defines it: a counter, a state and a stack. Calls add a
 * list of the places to return to. It is the oracle for code that has no source.
 */
public final class ReferenceMachine implements Engine {
  /**
   * A value of the counter.
   *
   * @param scope 0 for the top level, or the number of a procedure, counted from 1
   */
  private record Address(int scope, int pc) {
    Address next() {
      return new Address(scope, pc + 1);
    }
  }

  private static final int TOP_LEVEL = 0;

  private final List<StackCode> scopes;
  private final List<StackProcedure> procedures;
  private final Map<String, Address> entries = new HashMap<>();

  public ReferenceMachine(VerifiedCode verified) {
    this.scopes = verified.code().scopes();
    this.procedures = verified.code().procedures();
    for (int i = 0; i < procedures.size(); i++) {
      entries.put(procedures.get(i).name(), new Address(i + 1, 0));
    }
  }

  @Override
  public Outcome run(Request request) {
    return new Store(request).run(start()::finish);
  }

  public Configuration start() {
    return new Configuration(new Address(TOP_LEVEL, 0), new ArrayDeque<>());
  }

  /**
   * The counter of a configuration, and where each active call returns to. The stack is in the
   * {@link Store}.
   */
  public final class Configuration implements Continuation {
    private final Deque<Address> returns;
    private Address counter;

    private Configuration(Address counter, Deque<Address> returns) {
      this.counter = counter;
      this.returns = returns;
    }

    /** The index of the next instruction, within the top level or the {@link #procedure}. */
    public int counter() {
      return counter.pc();
    }

    /** That of the innermost call. */
    public Optional<StackProcedure> procedure() {
      return counter.scope() == TOP_LEVEL ? Optional.empty() : Optional.of(procedureAt(counter));
    }

    /** The next instruction, unless the counter has left its code. */
    public Optional<Instruction> instruction() {
      StackCode code = scopes.get(counter.scope());
      return counter.pc() == code.size() ? Optional.empty() : Optional.of(code.get(counter.pc()));
    }

    @Override
    public boolean isFinal() {
      return counter.equals(end());
    }

    @Override
    public void step(Store s) {
      Optional<Instruction> instruction = instruction();
      counter =
          instruction.isPresent()
              ? iexec(instruction.get(), s)
              : leave(Collections.nCopies(resultCount(), Value.ZERO), s);
    }

    @Override
    public Continuation copy() {
      return new Configuration(counter, new ArrayDeque<>(returns));
    }

    @Override
    public Object place() {
      return Map.entry(counter, List.copyOf(returns));
    }

    /** Executes the instruction at the counter, and returns the next counter. */
    private Address iexec(Instruction instruction, Store s) {
      Opcode opcode = instruction.opcode();
      int at = instruction.at();
      return switch (opcode.kind()) {
        case LITERAL -> push(Value.of(((Instruction.Literal) instruction).value()), s);
        case LOAD -> push(s.value(((Instruction.Access) instruction).name()), s);
        case STORE -> {
          s.set(((Instruction.Access) instruction).name(), s.pop());
          yield counter.next();
        }
        case BINARY -> {
          Value b = s.pop();
          yield push(s.arithmetic().apply(s.pop(), opcode.operator().orElseThrow(), b, at), s);
        }
        case NEGATE -> push(s.arithmetic().negate(s.pop(), at), s);
        case JUMP -> jumpIf(true, instruction, s);
        case JUMP_IF -> {
          Value b = s.pop();
          yield jumpIf(
              s.arithmetic().holds(s.pop(), opcode.relation().orElseThrow(), b, at),
              instruction,
              s);
        }
        case JUMP_BY_CHOICE -> jumpIf(s.environment().choose(), instruction, s);
        case READ -> push(Value.of(s.environment().read(at)), s);
        case PRINT -> {
          s.print(ValueText.of(s.pop()), at);
          yield counter.next();
        }
        case PRINT_TEXT -> {
          s.print(((Instruction.Text) instruction).text(), at);
          yield counter.next();
        }
        case FAIL -> throw new Stop(Reason.Fault.ASSERTION_FAILED, at);
        case NEW_ARRAY -> push(s.arrays().create(s.pop(), at), s);
        case NEW_OPEN_ARRAY -> push(s.arrays().createOpen(), s);
        case LOAD_CELL -> {
          Value index = s.pop();
          yield push(s.arrays().load(s.pop(), index, at), s);
        }
        case STORE_CELL -> {
          Value value = s.pop();
          Value index = s.pop();
          s.arrays().store(s.pop(), index, value, at);
          yield counter.next();
        }
        case LENGTH -> push(s.arrays().length(s.pop(), at), s);
        case CALL, TAIL_CALL -> {
          String callee = ((Instruction.Call) instruction).procedure();
          yield enter(callee, s.pop(parameterCount(callee)), instruction, s);
        }
        case RETURN -> leave(s.pop(resultCount()), s);
        case HALT -> halt(s);
        case CONSTANT -> push(((Instruction.LoadConstant) instruction).value(), s);
        case JUMP_IF_FALSE -> jumpIf(!Constants.isTrue(s.pop(), at), instruction, s);
        case PAIR -> {
          Value b = s.pop();
          yield push(PairValue.of(s.pop(), b), s);
        }
        case FIRST -> push(Constants.apply(Constant.FST, s.pop(), at), s);
        case SECOND -> push(Constants.apply(Constant.SND, s.pop(), at), s);
        case CLOSURE -> {
          Instruction.Close close = (Instruction.Close) instruction;
          yield push(new PartialCall(close.procedure(), s.pop(close.held())), s);
        }
        case APPLY, TAIL_APPLY -> {
          Value b = s.pop();
          yield apply(s.pop(), b, instruction, s);
        }
        case SPEND -> {
          s.spendFuel(at);
          yield counter.next();
        }
      };
    }

    private Address push(Value value, Store s) {
      s.push(value);
      return counter.next();
    }

    private Address jumpIf(boolean isTaken, Instruction instruction, Store s) {
      if (!isTaken) {
        return counter.next();
      }
      Instruction.Jump jump = (Instruction.Jump) instruction;
      if (jump.isBackward()) {
        s.spendFuel(jump.at());
      }
      return new Address(
          counter.scope(), jump.target(counter.pc(), scopes.get(counter.scope()).size()));
    }

    private Address apply(Value function, Value argument, Instruction instruction, Store s) {
      Value result;
      if (function instanceof PartialCall closure) {
        List<Value> arguments = closure.argumentsWith(argument);
        if (arguments.size() == parameterCount(closure.procedure())) {
          return enter(closure.procedure(), arguments, instruction, s);
        }
        s.spendFuel(instruction.at());
        result = new PartialCall(closure.procedure(), arguments);
      } else {
        result = Constants.apply(function, argument, instruction.at());
      }
      return instruction.opcode().fallsThrough() ? push(result, s) : leave(List.of(result), s);
    }

    private Address enter(String procedure, List<Value> arguments, Instruction call, Store s) {
      Address entry = entryOf(procedure);
      if (call.opcode().fallsThrough()) {
        s.enter(procedureAt(entry).signature(), arguments, call.at());
        returns.push(counter.next());
      } else {
        s.replace(procedureAt(entry).signature(), arguments, call.at());
      }
      return entry;
    }

    private Address leave(List<? extends Value> results, Store s) {
      s.leave();
      results.forEach(s::push);
      return returns.pop();
    }

    private Address halt(Store s) {
      while (!returns.isEmpty()) {
        leave(List.of(), s);
      }
      return end();
    }

    private int resultCount() {
      return procedureAt(counter).signature().results();
    }
  }

  private Address end() {
    return new Address(TOP_LEVEL, scopes.get(TOP_LEVEL).size());
  }

  private StackProcedure procedureAt(Address address) {
    return procedures.get(address.scope() - 1);
  }

  private Address entryOf(String procedure) {
    return Objects.requireNonNull(entries.get(procedure));
  }

  private int parameterCount(String procedure) {
    return procedureAt(entryOf(procedure)).signature().parameters().size();
  }
}
