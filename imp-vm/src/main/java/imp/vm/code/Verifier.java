package imp.vm.code;

import imp.frontend.core.Signature;
import imp.frontend.text.NearestWord;
import imp.frontend.text.SafeText;
import imp.frontend.text.SourceException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Checks that no path pops an empty stack, and that each instruction has one stack depth. The top
 * level and each procedure are checked alone: all that a call needs to know is a signature.
 */
public final class Verifier {
  /** Only calls with very many results can make a stack deeper than its code is long. */
  private static final int MAX_EXTRA_DEPTH = 1 << 20;

  private final StackCode code;
  private final Optional<Signature> owner;
  private final Map<String, Signature> signatures;
  private final int[] depths;
  private final Deque<Integer> unvisited = new ArrayDeque<>();

  private Verifier(StackCode code, Optional<Signature> owner, Map<String, Signature> signatures) {
    this.code = code;
    this.owner = owner;
    this.signatures = signatures;
    this.depths = new int[code.size()];
    Arrays.fill(depths, VerifiedCode.UNREACHED);
  }

  /**
   * Accepts the code or refuses it.
   *
   * @throws SourceException at the instruction that is at fault
   */
  public static VerifiedCode verify(StackCode code) {
    Map<String, Signature> signatures = new LinkedHashMap<>();
    for (StackProcedure procedure : code.procedures()) {
      checkNames(procedure);
      if (signatures.put(procedure.name(), procedure.signature()) != null) {
        throw new SourceException(
            procedure.at(),
            "the procedure " + SafeText.quoted(procedure.name()) + " is defined twice");
      }
    }
    int[] depths = new Verifier(code, Optional.empty(), signatures).depths();
    List<VerifiedCode> bodies = new ArrayList<>();
    for (StackProcedure procedure : code.procedures()) {
      Verifier verifier =
          new Verifier(procedure.body(), Optional.of(procedure.signature()), signatures);
      bodies.add(new VerifiedCode(procedure.body(), verifier.depths(), List.of()));
    }
    return new VerifiedCode(code, depths, List.copyOf(bodies));
  }

  private static void checkNames(StackProcedure procedure) {
    List<String> names = new ArrayList<>(procedure.signature().parameters());
    names.addAll(procedure.signature().globals());
    Set<String> seen = new HashSet<>();
    for (String name : names) {
      if (!seen.add(name)) {
        throw new SourceException(
            procedure.at(),
            SafeText.quoted(name)
                + " stands twice among the parameters and globals of "
                + SafeText.quoted(procedure.name()));
      }
    }
  }

  private int[] depths() {
    for (int pc = 0; pc < code.size(); pc++) {
      checkLinks(pc);
    }
    reach(0, 0);
    while (!unvisited.isEmpty()) {
      visit(unvisited.pop());
    }
    return depths;
  }

  /** A call needs a procedure to go to, and a return one to leave, even where no path leads. */
  private void checkLinks(int pc) {
    Instruction instruction = code.get(pc);
    Opcode opcode = instruction.opcode();
    boolean isTail = opcode == Opcode.TAILCALL || opcode == Opcode.TAILAPPLY;
    if (instruction instanceof Instruction.Call call) {
      Signature callee = signature(call.procedure(), pc);
      if (isTail) {
        requireOneResult(callee, pc);
      }
    } else if (instruction instanceof Instruction.Close close) {
      Signature callee = signature(close.procedure(), pc);
      requireOneResult(callee, pc);
      if (close.held() < 0 || close.held() >= callee.parameters().size()) {
        throw refusal(
            pc,
            "holds "
                + close.held()
                + " of the "
                + callee.parameters().size()
                + " arguments of "
                + SafeText.quoted(callee.name())
                + ", but must leave at least one");
      }
    }
    if ((isTail || opcode == Opcode.RET) && owner.isEmpty()) {
      throw refusal(pc, "is outside any procedure");
    } else if (isTail) {
      requireOneResult(owner.get(), pc);
    }
  }

  private Signature signature(String procedure, int pc) {
    Signature found = signatures.get(procedure);
    if (found == null) {
      String hint =
          NearestWord.nearest(procedure, signatures.keySet(), 2)
              .map(near -> "; did you mean " + SafeText.quoted(near) + "?")
              .orElse("");
      throw refusal(
          pc, "calls " + SafeText.quoted(procedure) + ", but there is no such procedure" + hint);
    }
    return found;
  }

  private void requireOneResult(Signature procedure, int pc) {
    if (procedure.results() != 1) {
      throw refusal(pc, "needs " + SafeText.quoted(procedure.name()) + " to have one result");
    }
  }

  private void visit(int pc) {
    Instruction instruction = code.get(pc);
    Opcode opcode = instruction.opcode();
    int pops = opcode == Opcode.RET ? owner.orElseThrow().results() : opcode.pops();
    int pushes = opcode.pushes();
    if (instruction instanceof Instruction.Call call) {
      Signature callee = signature(call.procedure(), pc);
      pops = callee.parameters().size();
      pushes = callee.results();
    } else if (instruction instanceof Instruction.Close close) {
      pops = close.held();
    }
    if (depths[pc] < pops) {
      throw refusal(
          pc, "pops an empty stack: it takes " + pops + " and the stack holds " + depths[pc]);
    }
    int after = depths[pc] - pops + pushes;
    if (after - code.size() > MAX_EXTRA_DEPTH) {
      throw refusal(pc, "makes the stack too deep, with " + after + " entries");
    }
    if (instruction instanceof Instruction.Jump jump) {
      reach(jump.target(pc, code.size()), after);
    }
    if (opcode.fallsThrough()) {
      reach(pc + 1, after);
    }
  }

  private void reach(int pc, int depth) {
    if (pc == code.size() || depths[pc] == depth) {
      return;
    }
    if (depths[pc] != VerifiedCode.UNREACHED) {
      throw refusal(pc, "is reached at two stack depths, " + depths[pc] + " and " + depth);
    }
    depths[pc] = depth;
    unvisited.push(pc);
  }

  private SourceException refusal(int pc, String fault) {
    String scope =
        owner.map(procedure -> "of " + SafeText.quoted(procedure.name()) + " ").orElse("");
    return new SourceException(
        code.get(pc).at(),
        "instruction " + pc + " (" + code.get(pc).opcode() + ") " + scope + fault);
  }
}
