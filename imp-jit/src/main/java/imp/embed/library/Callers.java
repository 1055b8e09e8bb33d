package imp.embed.library;

import imp.frontend.text.NearestWord;
import imp.frontend.text.SafeText;
import imp.semantics.run.Engine;
import imp.semantics.run.Limits;
import imp.vm.code.Instruction;
import imp.vm.code.Opcode;
import imp.vm.code.StackCode;
import imp.vm.code.StackProcedure;
import imp.vm.code.VerifiedCode;
import imp.vm.code.Verifier;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;

/** Makes, for each procedure of a program, a top level that only calls it. */
public final class Callers {
  /**
   * A variable that is not 0 once the call has returned. Like the others below, its name has a
   * space, so that no program has it.
   */
  static final String HAS_RETURNED = "has returned";

  private final Supplier<StackCode> code;
  private final Set<String> openArrays;
  private final Function<VerifiedCode, Function<Limits, Engine>> compiler;
  private final Map<String, Function<Limits, Engine>> engines = new ConcurrentHashMap<>();

  /**
   * Makes nothing until a procedure is called.
   *
   * @param code unoptimised, as the optimiser may rely on the calls that the program itself makes
   * @param openArrays the variables that the program's own top level would begin by making open
   *     arrays
   * @param compiler makes the engines for other code in place of the program's
   */
  public Callers(
      Supplier<StackCode> code,
      Set<String> openArrays,
      Function<VerifiedCode, Function<Limits, Engine>> compiler) {
    this.code = code;
    this.openArrays = openArrays;
    this.compiler = compiler;
  }

  static String argument(int index) {
    return "argument " + (index + 1);
  }

  static String result(int index) {
    return "result " + (index + 1);
  }

  List<StackProcedure> procedures() {
    return code.get().procedures();
  }

  /** The variables that procedures share. */
  Set<String> globals() {
    return new StackCode(List.of(), procedures()).variables();
  }

  boolean startsOpen(String name) {
    return openArrays.contains(name);
  }

  /** The procedure that a call with this many arguments means. */
  StackProcedure find(String name, int arguments) {
    Map<String, StackProcedure> all = new LinkedHashMap<>();
    procedures().forEach(procedure -> all.put(procedure.name(), procedure));
    StackProcedure callee = all.get(name);
    if (callee == null) {
      String hint =
          NearestWord.nearest(name, all.keySet(), 2)
              .map(near -> "; did you mean " + SafeText.quoted(near) + "?")
              .orElse("");
      throw new IllegalArgumentException("there is no procedure " + SafeText.quoted(name) + hint);
    }
    int parameters = callee.signature().parameters().size();
    if (arguments != parameters) {
      throw new IllegalArgumentException(
          SafeText.quoted(name)
              + " takes "
              + parameters
              + (parameters == 1 ? " argument" : " arguments")
              + ", not "
              + arguments);
    }
    return callee;
  }

  Function<Limits, Engine> enginesFor(StackProcedure callee) {
    return engines.computeIfAbsent(
        callee.name(), unused -> compiler.apply(Verifier.verify(caller(callee))));
  }

  private StackCode caller(StackProcedure callee) {
    int at = callee.at();
    List<Instruction> topLevel = new ArrayList<>();
    for (int i = 0; i < callee.signature().parameters().size(); i++) {
      topLevel.add(new Instruction.Access(Opcode.LOAD, argument(i), at));
    }
    topLevel.add(new Instruction.Call(callee.name(), at));
    for (int i = callee.signature().results() - 1; i >= 0; i--) {
      topLevel.add(new Instruction.Access(Opcode.STORE, result(i), at));
    }
    topLevel.add(new Instruction.Literal(BigInteger.ONE, at));
    topLevel.add(new Instruction.Access(Opcode.STORE, HAS_RETURNED, at));
    return new StackCode(topLevel, procedures());
  }
}
