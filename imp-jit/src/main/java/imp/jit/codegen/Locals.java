package imp.jit.codegen;

import imp.jit.tier.Region;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * Where a generated method keeps things. The variables that it mentions most live in {@code long}
 * locals from its prologue to its epilogue. Any others stay in the register array, since HotSpot
 * gets slow and gains nothing when hundreds of values are live at once.
 */
final class Locals {
  static final int FRAME = 1;

  /** On entry, the statement to begin at. From then on, the code to return. */
  static final int EXIT = 2;

  static final int WORDS = 3;
  static final int BUDGET = 4;
  private static final int FIRST_VARIABLE = 5;
  private static final int MAX_VARIABLES = 32;

  /** Code that runs straight through, over many variables, gains only from those it uses most. */
  private static final int FEW_VARIABLES = 4;

  private final MethodVisitor out;

  /** The local of each register that has one. */
  private final Map<Integer, Integer> slots = new LinkedHashMap<>();

  private final Set<Integer> written = new TreeSet<>();

  Locals(MethodVisitor out, Region region) {
    boolean repays = region.reserve() > 0 || region.variables().size() <= MAX_VARIABLES;
    int most = region.style() == Region.Style.EXACT ? 0 : repays ? MAX_VARIABLES : FEW_VARIABLES;
    this.out = out;
    for (int register : region.variables()) {
      if (slots.size() < most) {
        slots.put(register, FIRST_VARIABLE + 2 * slots.size());
      }
    }
  }

  /** The types of the locals, which are the same at every jump target. */
  Object[] types(String className) {
    List<Object> types =
        new ArrayList<>(List.of(className, Jvm.FRAME, Opcodes.INTEGER, "[J", Opcodes.INTEGER));
    types.addAll(Collections.nCopies(slots.size(), Opcodes.LONG));
    return types.toArray();
  }

  void prologue() {
    out.visitVarInsn(Opcodes.ALOAD, FRAME);
    Jvm.callFrame(out, "words", "()[J");
    out.visitVarInsn(Opcodes.ASTORE, WORDS);
    out.visitVarInsn(Opcodes.ALOAD, FRAME);
    Jvm.callFrame(out, "budget", "()I");
    out.visitVarInsn(Opcodes.ISTORE, BUDGET);
    for (Map.Entry<Integer, Integer> variable : slots.entrySet()) {
      address(variable.getKey());
      out.visitInsn(Opcodes.LALOAD);
      out.visitVarInsn(Opcodes.LSTORE, variable.getValue());
    }
  }

  void epilogue() {
    for (int register : written) {
      address(register);
      load(register);
      out.visitInsn(Opcodes.LASTORE);
    }
    out.visitVarInsn(Opcodes.ALOAD, FRAME);
    out.visitVarInsn(Opcodes.ILOAD, BUDGET);
    Jvm.callFrame(out, "setBudget", "(I)V");
  }

  void load(int register) {
    Integer slot = slots.get(register);
    if (slot == null) {
      address(register);
      out.visitInsn(Opcodes.LALOAD);
    } else {
      out.visitVarInsn(Opcodes.LLOAD, slot);
    }
  }

  /** Comes before the code for the value that {@link #endStore} will store. */
  void beginStore(int register) {
    if (!slots.containsKey(register)) {
      address(register);
    }
  }

  void endStore(int register) {
    Integer slot = slots.get(register);
    if (slot == null) {
      out.visitInsn(Opcodes.LASTORE);
    } else {
      out.visitVarInsn(Opcodes.LSTORE, slot);
      written.add(register);
    }
  }

  private void address(int register) {
    out.visitVarInsn(Opcodes.ALOAD, WORDS);
    Jvm.pushInt(out, register);
  }
}
