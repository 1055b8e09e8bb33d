package imp.jit.codegen;

import imp.jit.ir.Node;
import imp.jit.ir.Representation;
import imp.jit.runtime.SavedFrames;
import imp.vm.number.Registers;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * The code at the end of a method that takes its side exits. A stub saves the values of its frame
 * state. In a region it then returns the exit's number. In a procedure it has the values kept, and
 * returns the reserved word or box, on which the caller takes a side exit of its own.
 */
final class ExitStubs {
  private static final String FRAMES = Jvm.internalName(SavedFrames.class);

  /** Where an exit's code begins, and the exception that arrives there, if one does. */
  private record Stub(Label label, Optional<String> exception, Node node) {}

  private final MethodEmitter method;
  private final MethodVisitor out;
  private final Locals locals;
  private final List<Stub> stubs = new ArrayList<>();

  ExitStubs(MethodEmitter method, MethodVisitor out, Locals locals) {
    this.method = method;
    this.out = out;
    this.locals = locals;
  }

  /** The label of a new stub for the node's side exit. */
  Label add(Node node, Optional<String> exception) {
    stubs.add(new Stub(new Label(), exception, node));
    return stubs.get(stubs.size() - 1).label();
  }

  /**
   * Emits the stubs, and adds their tables to those of the class. Exits that save the same locals
   * share the code for that.
   *
   * @param savesAll whether all share one such piece, which is smaller but keeps every value alive
   * @param result what the method returns, if it is a procedure's
   */
  void emit(List<ExitTable> tables, boolean savesAll, Optional<Representation> result) {
    Set<Locals.Local> inAnyState = new LinkedHashSet<>();
    for (int i = 0; i < stubs.size() && savesAll; i++) {
      inAnyState.addAll(needed(stubs.get(i)));
    }
    Map<SavedLocals, List<Stub>> groups = new LinkedHashMap<>();
    SavedLocals everything = SavedLocals.of(inAnyState);
    for (Stub stub : stubs) {
      SavedLocals saved = savesAll ? everything : SavedLocals.of(needed(stub));
      List<Stub> sharing = groups.getOrDefault(saved, new ArrayList<>());
      sharing.add(stub);
      groups.put(saved, sharing);
    }
    for (Map.Entry<SavedLocals, List<Stub>> group : groups.entrySet()) {
      Label save = new Label();
      for (Stub stub : group.getValue()) {
        method.place(stub.label(), stub.exception());
        method.markLine(stub.node().statement());
        if (stub.exception().isPresent()) {
          out.visitInsn(Opcodes.POP);
        }
        Jvm.pushInt(out, tables.size());
        out.visitVarInsn(Opcodes.ISTORE, locals.exit());
        out.visitJumpInsn(Opcodes.GOTO, save);
        tables.add(new ExitTable(stub.node(), group.getKey(), locals));
      }
      method.place(save, Optional.empty());
      save(group.getKey().words(), "words", "()[J");
      save(group.getKey().boxes(), "boxes", "()[L" + Jvm.OBJECT + ";");
      leave(group.getKey(), result);
    }
  }

  private List<Locals.Local> needed(Stub stub) {
    List<Locals.Local> needed = new ArrayList<>();
    for (Node value : stub.node().exit().orElseThrow().state().words()) {
      if (!value.isConstant()) {
        needed.add(locals.of(value));
      }
    }
    return needed;
  }

  /**
   * No value may be live across a real call here, or HotSpot would keep it in memory throughout its
   * loop.
   */
  private void save(List<Locals.Local> saved, String getter, String descriptor) {
    for (int i = 0; i < saved.size(); i++) {
      if (i == 0) {
        frames();
        out.visitMethodInsn(Opcodes.INVOKEVIRTUAL, FRAMES, getter, descriptor, false);
      }
      if (i < saved.size() - 1) {
        out.visitInsn(Opcodes.DUP);
      }
      Representation type = saved.get(i).type();
      Jvm.pushInt(out, i);
      out.visitVarInsn(Jvm.opcode(Opcodes.ILOAD, type), saved.get(i).index());
      if (type == Representation.INT) {
        out.visitInsn(Opcodes.I2L);
      }
      out.visitInsn(type == Representation.BOX ? Opcodes.AASTORE : Opcodes.LASTORE);
    }
  }

  private void leave(SavedLocals saved, Optional<Representation> result) {
    if (result.isPresent()) {
      frames();
      out.visitVarInsn(Opcodes.ILOAD, locals.exit());
      Jvm.pushInt(out, saved.words().size());
      Jvm.pushInt(out, saved.boxes().size());
      out.visitMethodInsn(Opcodes.INVOKEVIRTUAL, FRAMES, "keep", "(III)V", false);
      pushReserved(out, result.get());
    } else {
      out.visitVarInsn(Opcodes.ILOAD, locals.exit());
    }
    out.visitInsn(Jvm.opcode(Opcodes.IRETURN, result.orElse(Representation.INT)));
  }

  /** Pushes what a procedure's method returns after a side exit. */
  static void pushReserved(MethodVisitor out, Representation type) {
    if (type == Representation.BOX) {
      out.visitFieldInsn(Opcodes.GETSTATIC, Jvm.ACTIVATION, "LEFT", Jvm.descriptor(type));
    } else {
      Jvm.pushLong(out, Registers.OBJECT);
    }
  }

  private void frames() {
    out.visitVarInsn(Opcodes.ALOAD, locals.activation());
    out.visitMethodInsn(
        Opcodes.INVOKEVIRTUAL, Jvm.ACTIVATION, "frames", "()L" + FRAMES + ";", false);
  }
}
