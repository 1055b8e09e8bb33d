package imp.vm.leroy;

import imp.vm.code.Opcode;
import java.util.Map;

/** The names of the instructions of Leroy's machine, in upper case. */
public final class LeroyMnemonics {
  /** The last instruction. It is read as a jump to the end of the code. */
  public static final String HALT = "HALT";

  public static final Map<String, Opcode> OPCODES =
      Map.of(
          "CONST",
          Opcode.LOADI,
          "VAR",
          Opcode.LOAD,
          "SETVAR",
          Opcode.STORE,
          "ADD",
          Opcode.ADD,
          "SUB",
          Opcode.SUB,
          "BRANCH",
          Opcode.JMP,
          "BNE",
          Opcode.JMPNE,
          "BGE",
          Opcode.JMPGE,
          "BEQ",
          Opcode.JMPEQ,
          "BLT",
          Opcode.JMPLESS);

  private LeroyMnemonics() {}
}
