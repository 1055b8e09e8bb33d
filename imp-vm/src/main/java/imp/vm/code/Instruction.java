package imp.vm.code;

import imp.frontend.lexer.StringLiterals;
import imp.semantics.value.Constant;
import java.math.BigInteger;

/** An opcode with its operand, and the source position that it came from. */
public sealed interface Instruction {
  Opcode opcode();

  int at();

  /** The instruction as a line of a {@code .stk} file. */
  String show();

  /** An instruction with no operand. */
  record Plain(Opcode opcode, int at) implements Instruction {
    @Override
    public String show() {
      return opcode.toString();
    }
  }

  /** {@code LOADI}. */
  record Literal(BigInteger value, int at) implements Instruction {
    @Override
    public Opcode opcode() {
      return Opcode.LOADI;
    }

    @Override
    public String show() {
      return opcode() + " " + value;
    }

    /** The size of the magnitude. */
    public int bits() {
      return value.abs().bitLength();
    }
  }

  /** {@code LOAD} or {@code STORE}. */
  record Access(Opcode opcode, String name, int at) implements Instruction {
    @Override
    public String show() {
      return opcode + " " + name;
    }
  }

  /** {@code CALL} or {@code TAILCALL}. */
  record Call(Opcode opcode, String procedure, int at) implements Instruction {
    public Call(String procedure, int at) {
      this(Opcode.CALL, procedure, at);
    }

    @Override
    public String show() {
      return opcode + " " + procedure;
    }
  }

  /** {@code CLOSURE}, which holds so many arguments of the procedure. */
  record Close(String procedure, int held, int at) implements Instruction {
    @Override
    public Opcode opcode() {
      return Opcode.CLOSURE;
    }

    @Override
    public String show() {
      return opcode() + " " + procedure + " " + held;
    }
  }

  /** {@code LOADC}. */
  record LoadConstant(Constant value, int at) implements Instruction {
    @Override
    public Opcode opcode() {
      return Opcode.LOADC;
    }

    @Override
    public String show() {
      return opcode() + " " + value;
    }
  }

  /** Any of the jumps. */
  record Jump(Opcode opcode, int offset, int at) implements Instruction {
    @Override
    public String show() {
      return opcode + " " + offset;
    }

    /** Whether taking this jump spends fuel. */
    public boolean isBackward() {
      return offset < 0;
    }

    /** Where the jump at {@code pc} lands. Any place outside the code counts as its end. */
    public int target(int pc, int codeSize) {
      long target = pc + 1L + offset;
      return target < 0 || target > codeSize ? codeSize : (int) target;
    }
  }

  /** {@code PRINTS}. */
  record Text(String text, int at) implements Instruction {
    @Override
    public Opcode opcode() {
      return Opcode.PRINTS;
    }

    @Override
    public String show() {
      return opcode() + " " + StringLiterals.quote(text);
    }
  }
}
