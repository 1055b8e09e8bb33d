package imp.vm.view;

import imp.frontend.core.Signature;
import imp.frontend.text.LineIndex;
import imp.semantics.run.State;
import imp.vm.code.CodeRewriter;
import imp.vm.code.Instruction;
import imp.vm.code.Opcode;
import imp.vm.code.StackCode;
import imp.vm.code.StackProcedure;
import imp.vm.code.VerifiedCode;
import imp.vm.code.Verifier;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Stack code that counts how often it comes to each line of its source, in variables of its own. So
 * a profile runs on any engine for stack code, and at nearly its speed.
 *
 * @param counters for each of those variables, the line whose code it counts
 */
public record LineCounts(VerifiedCode code, Map<String, Integer> counters) {
  public static LineCounts of(StackCode code, LineIndex source) {
    Map<String, Integer> counters = new LinkedHashMap<>();
    List<StackProcedure> procedures = new ArrayList<>();
    for (StackProcedure procedure : code.procedures()) {
      StackCode body = counting(procedure.body(), source, counters);
      Signature old = procedure.signature();
      List<String> globals = new ArrayList<>(old.globals());
      body.names().stream().filter(counters::containsKey).forEach(globals::add);
      Signature sharing = new Signature(old.name(), old.parameters(), globals, old.results());
      procedures.add(new StackProcedure(sharing, body, procedure.at()));
    }
    StackCode topLevel = counting(code, source, counters);
    return new LineCounts(
        Verifier.verify(new StackCode(topLevel.instructions(), procedures)), counters);
  }

  /** The code of one scope with counters, which are also added to the map. */
  private static StackCode counting(
      StackCode code, LineIndex source, Map<String, Integer> counters) {
    BitSet leaders = code.leaders();
    CodeRewriter out = new CodeRewriter(code);
    for (int pc = 0; pc < code.size(); pc++) {
      Instruction instruction = out.begin(pc);
      int at = instruction.at();
      if (leaders.get(pc) || source.lineOf(at) != source.lineOf(code.get(pc - 1).at())) {
        // No variable of the program has such a name.
        String counter = "#" + counters.size();
        counters.put(counter, source.lineOf(at));
        out.add(
            new Instruction.Access(Opcode.LOAD, counter, at),
            new Instruction.Literal(BigInteger.ONE, at),
            new Instruction.Plain(Opcode.ADD, at),
            new Instruction.Access(Opcode.STORE, counter, at));
      }
      out.copyAs(instruction.opcode());
    }
    return out.build();
  }

  /**
   * For each line that has code, how often its busiest piece was begun in the run that ended so.
   */
  public Map<Integer, BigInteger> byLine(State state) {
    Map<Integer, BigInteger> counts = new HashMap<>();
    counters.forEach((counter, line) -> counts.merge(line, state.get(counter), BigInteger::max));
    return counts;
  }
}
