package imp.vm.view;

import imp.frontend.text.SafeText;
import imp.semantics.rules.Store;
import imp.semantics.run.Engine;
import imp.semantics.run.Outcome;
import imp.semantics.run.OutcomeText;
import imp.semantics.run.Request;
import imp.semantics.trace.TraceEvent;
import imp.semantics.trace.Tracer;
import imp.vm.code.Instruction;
import imp.vm.code.Opcode;
import imp.vm.code.ReferenceMachine;
import imp.vm.code.VerifiedCode;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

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
              Map<Integer, String> texts = new HashMap<>();
              TraceEvent.Values initial = tracer.state(store);
              report(machine, initial, initial, texts);
              while (!machine.isFinal()) {
                Instruction instruction = verified.code().get(machine.counter());
                tracer.count(store, instruction.at());
                machine.step(store);
                TraceEvent.Values state = tracer.state(store);
                report(machine, tracer.only(stored(instruction)), state, texts);
              }
            });
  }

  private static List<String> stored(Instruction instruction) {
    return instruction instanceof Instruction.Access access && access.opcode() == Opcode.STORE
        ? List.of(access.name())
        : List.of();
  }

  /** {@code texts} keeps the instructions by their counters, as a long literal is slow to write. */
  private void report(
      ReferenceMachine.Configuration machine,
      TraceEvent.Values changed,
      TraceEvent.Values state,
      Map<Integer, String> texts) {
    Optional<Instruction> next =
        machine.isFinal() ? Optional.empty() : Optional.of(verified.code().get(machine.counter()));
    String text =
        texts.computeIfAbsent(
            machine.counter(),
            unused -> SafeText.cut(next.map(Instruction::show).orElse(""), Tracer.MAX_TEXT));
    tracer.report(
        printed ->
            new TraceEvent.Machine(
                tracer.steps(),
                machine.counter(),
                text,
                top(machine.stack()),
                changed,
                state,
                next.stream().mapToInt(Instruction::at).findFirst(),
                printed));
  }

  private static TraceEvent.Stack top(List<BigInteger> stack) {
    List<String> shown = new ArrayList<>();
    int used = 0;
    for (BigInteger entry : stack) {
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
