package imp.vm.view;

import imp.frontend.run.Engine;
import imp.frontend.run.Outcome;
import imp.frontend.run.Report;
import imp.frontend.run.Request;
import imp.frontend.semantics.Store;
import imp.frontend.trace.Event;
import imp.frontend.trace.Tracer;
import imp.vm.code.Instruction;
import imp.vm.code.Opcode;
import imp.vm.code.ReferenceMachine;
import imp.vm.code.VerifiedCode;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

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
              report(machine, store, name -> true);
              while (!machine.isFinal()) {
                Instruction instruction = verified.code().get(machine.counter());
                tracer.count(store, instruction.at());
                machine.step(store);
                report(
                    machine,
                    store,
                    name ->
                        instruction instanceof Instruction.Access access
                            && access.opcode() == Opcode.STORE
                            && access.name().equals(name));
              }
            });
  }

  private void report(
      ReferenceMachine.Configuration machine, Store store, Predicate<String> wasStored) {
    Map<String, String> state = tracer.state(store);
    Map<String, String> changed = new LinkedHashMap<>(state);
    changed.keySet().removeIf(wasStored.negate());
    Optional<Instruction> next =
        machine.isFinal() ? Optional.empty() : Optional.of(verified.code().get(machine.counter()));
    tracer.report(
        printed ->
            new Event.Machine(
                tracer.steps(),
                machine.counter(),
                next.map(Instruction::show).orElse(""),
                machine.stack().stream().map(Report::brief).toList(),
                changed,
                state,
                next.stream().mapToInt(Instruction::at).findFirst(),
                printed));
  }
}
