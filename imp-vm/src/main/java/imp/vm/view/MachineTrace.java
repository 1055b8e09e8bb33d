package imp.vm.view;

import imp.frontend.text.SafeText;
import imp.semantics.rules.Store;
import imp.semantics.run.Engine;
import imp.semantics.run.Outcome;
import imp.semantics.run.OutcomeText;
import imp.semantics.run.Request;
import imp.semantics.trace.TraceEvent;
import imp.semantics.trace.Tracer;
import imp.semantics.value.Value;
import imp.vm.code.Instruction;
import imp.vm.code.Opcode;
import imp.vm.code.ReferenceMachine;
import imp.vm.code.StackProcedure;
import imp.vm.code.VerifiedCode;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * Runs the reference machine once, and reports each configuration. The interpreter fuses
 * instructions, and so has none to show.
 */
public record MachineTrace(VerifiedCode verified, Tracer tracer) implements Engine {
  @Override
  public Outcome run(Request request) {
    return new Store(request)
        .run(
            store -> {
              ReferenceMachine.Configuration machine = new ReferenceMachine(verified).start();
              IdentityHashMap<Instruction, String> texts = new IdentityHashMap<>();
              TraceEvent.Values initial = tracer.state(store);
              report(machine, store, initial, initial, texts);
              while (!machine.isFinal()) {
                Optional<Instruction> instruction = machine.instruction();
                tracer.count(store, position(machine).orElseThrow());
                machine.step(store);
                TraceEvent.Values state = tracer.state(store);
                List<String> stored =
                    instruction.map(last -> stored(last, machine)).orElse(List.of());
                report(machine, store, tracer.only(stored), state, texts);
              }
            });
  }

  /** The variables that the instruction has just set. A call sets its parameters. */
  private static List<String> stored(
      Instruction instruction, ReferenceMachine.Configuration after) {
    boolean hasCalled =
        after.counter() == 0
            && after.procedure().isPresent()
            && !(instruction instanceof Instruction.Jump);
    if (hasCalled) {
      return after.procedure().orElseThrow().signature().parameters();
    }
    return instruction instanceof Instruction.Access access && access.opcode() == Opcode.STORE
        ? List.of(access.name())
        : List.of();
  }

  /** That of the next instruction. The end of a procedure has the position of its heading. */
  private static OptionalInt position(ReferenceMachine.Configuration machine) {
    return machine
        .instruction()
        .map(Instruction::at)
        .or(() -> machine.procedure().map(StackProcedure::at))
        .map(OptionalInt::of)
        .orElseGet(OptionalInt::empty);
  }

  /** {@code texts} keeps the text of each instruction, as a long literal is slow to write. */
  private void report(
      ReferenceMachine.Configuration machine,
      Store store,
      TraceEvent.Values changed,
      TraceEvent.Values state,
      IdentityHashMap<Instruction, String> texts) {
    String text =
        machine
            .instruction()
            .map(
                next ->
                    texts.computeIfAbsent(
                        next, unused -> SafeText.cut(next.show(), Tracer.MAX_TEXT)))
            .orElse(machine.isFinal() ? "" : "END");
    tracer.report(
        printed ->
            new TraceEvent.Machine(
                tracer.steps(),
                machine
                    .procedure()
                    .map(procedure -> SafeText.cut(procedure.name(), Tracer.MAX_TEXT)),
                machine.counter(),
                text,
                top(store.operands()),
                changed,
                state,
                position(machine),
                printed));
  }

  private static TraceEvent.Stack top(List<Value> stack) {
    List<String> shown = new ArrayList<>();
    int used = 0;
    for (Value entry : stack) {
      String text = OutcomeText.brief(entry);
      used += text.length() + ", ".length();
      if (used > Tracer.MAX_TEXT) {
        break;
      }
      shown.add(text);
    }
    return new TraceEvent.Stack(shown, stack.size() - shown.size());
  }
}
