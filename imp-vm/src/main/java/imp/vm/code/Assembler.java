package imp.vm.code;

import imp.frontend.run.Limits;
import imp.frontend.syntax.Kind;
import imp.frontend.syntax.Token;
import imp.frontend.syntax.Tokens;
import imp.frontend.text.SourceException;
import imp.frontend.text.Spelling;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Reads the text form of stack code. */
public final class Assembler {
  private static final Map<String, Opcode> MNEMONICS = mnemonics();

  private final String text;
  private final Tokens tokens;

  private Assembler(String text, int maxBits) {
    this.text = text;
    this.tokens = new Tokens(text, maxBits);
  }

  public static StackCode assemble(String text) {
    return assemble(text, Limits.DEFAULT_MAX_BITS);
  }

  /**
   * Reads code whose literals have at most {@code maxBits} bits.
   *
   * @throws SourceException at the first mistake
   */
  public static StackCode assemble(String text, int maxBits) {
    Assembler assembler = new Assembler(text, maxBits);
    List<Instruction> instructions = new ArrayList<>();
    while (!assembler.tokens.at(Kind.EOF)) {
      instructions.add(assembler.instruction());
    }
    return new StackCode(instructions);
  }

  /** Whether the text begins as stack code does, and so cannot be source. */
  public static boolean recognizes(String text) {
    Tokens tokens = new Tokens(text, 1);
    return tokens.at(Kind.NAME)
        && MNEMONICS.containsKey(tokens.peek().text())
        && tokens.after(tokens.peek()).kind() != Kind.ASSIGN;
  }

  private Instruction instruction() {
    if (!tokens.peek().isWord()) {
      throw tokens.expected("an instruction");
    }
    Token mnemonic = tokens.take();
    Opcode opcode = MNEMONICS.get(mnemonic.text());
    int at = mnemonic.at();
    if (opcode == null) {
      String hint =
          Spelling.nearest(mnemonic.text(), MNEMONICS.keySet(), 2)
              .map(near -> "; did you mean " + near + "?")
              .orElse("");
      throw new SourceException(at, "unknown instruction " + mnemonic.describe() + hint);
    }
    if (opcode.operand() != Opcode.Operand.NONE && endsLine(mnemonic)) {
      throw new SourceException(
          at,
          opcode
              + " needs its "
              + opcode.operand().name().toLowerCase(Locale.ROOT)
              + " on the same line");
    }
    return switch (opcode.operand()) {
      case NONE -> new Instruction.Plain(opcode, at);
      case INTEGER -> new Instruction.Literal(integer(), at);
      case NAME -> new Instruction.Access(opcode, name(), at);
      case OFFSET -> new Instruction.Jump(opcode, offset(), at);
      case STRING -> new Instruction.Text(tokens.expect(Kind.STRING).text(), at);
    };
  }

  private boolean endsLine(Token taken) {
    return tokens.at(Kind.EOF) || text.substring(taken.end(), tokens.peek().at()).contains("\n");
  }

  private String name() {
    if (!tokens.peek().isWord()) {
      throw tokens.expected("a name");
    }
    return tokens.take().text();
  }

  private BigInteger integer() {
    if (tokens.accept(Kind.MINUS)) {
      return tokens.integer().negate();
    }
    tokens.accept(Kind.PLUS);
    return tokens.integer();
  }

  private int offset() {
    int at = tokens.peek().at();
    BigInteger offset = integer();
    if (offset.bitLength() >= Integer.SIZE) {
      throw new SourceException(at, "this offset does not fit 32 bits");
    }
    return offset.intValue();
  }

  private static Map<String, Opcode> mnemonics() {
    Map<String, Opcode> mnemonics = new LinkedHashMap<>();
    for (Opcode opcode : Opcode.values()) {
      mnemonics.put(opcode.name(), opcode);
    }
    return Collections.unmodifiableMap(mnemonics);
  }
}
