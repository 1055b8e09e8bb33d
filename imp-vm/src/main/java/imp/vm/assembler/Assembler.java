package imp.vm.assembler;

import imp.frontend.lexer.Token;
import imp.frontend.lexer.TokenKind;
import imp.frontend.lexer.Tokens;
import imp.frontend.text.SourceException;
import imp.semantics.run.Limits;
import imp.vm.code.CodeBuilder;
import imp.vm.code.CodeBuilder.Label;
import imp.vm.code.Instruction;
import imp.vm.code.Opcode;
import imp.vm.code.StackCode;
import imp.vm.leroy.LeroyMnemonics;
import imp.vm.m0.M0Reader;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * Reads stack code: an instruction a line, with labels or offsets, or Isabelle's list {@code [LOAD
 * ''y'', STORE ''x'']}, or Leroy's {@code var(y); setvar(x); halt}. Code for M0 goes to the {@link
 * M0Reader}.
 */
public final class Assembler {
  private final Tokens tokens;
  private final CodeBuilder code = new CodeBuilder();
  private final Label end = new Label();
  private final Map<String, Label> labels = new HashMap<>();
  private final List<Token> references = new ArrayList<>();

  /** Whether operands stand in parentheses, as Leroy's do. Then no semicolon begins a comment. */
  private boolean isLeroys;

  private Assembler(String text, int maxBits) {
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
    return M0Reader.recognizes(assembler.tokens)
        ? M0Reader.read(assembler.tokens)
        : assembler.program();
  }

  /** Whether the text begins as stack code does, and so cannot be source. */
  public static boolean recognizes(String text) {
    Tokens tokens = new Tokens(text, 1);
    if (M0Reader.recognizes(tokens)) {
      return true;
    }
    while (tokens.accept(TokenKind.SEMICOLON)) {
      tokens.skipLine();
    }
    tokens.accept(TokenKind.OPEN_BRACKET);
    if (tokens.second().kind() == TokenKind.COLON) {
      tokens.take();
      tokens.take();
    }
    Token next = tokens.second();
    return switch (tokens.peek().kind()) {
      case READ ->
          Mnemonics.find(tokens.peek()).isPresent()
              && next.startsLine()
              && Mnemonics.find(next).isPresent();
      case PRINT -> false;
      case INT -> next.kind() == TokenKind.OPEN;
      default -> Mnemonics.find(tokens.peek()).isPresent() && !tokens.atAssignment();
    };
  }

  private StackCode program() {
    skipSeparators(tokens.peek());
    boolean isList = tokens.accept(TokenKind.OPEN_BRACKET);
    if (!isList && tokens.second().kind() == TokenKind.EOF) {
      tokens.accept(TokenKind.BOX);
    }
    while (!tokens.at(TokenKind.EOF) && !(isList && tokens.at(TokenKind.CLOSE_BRACKET))) {
      Token first = tokens.peek();
      if (tokens.second().kind() == TokenKind.COLON) {
        label();
      } else {
        instruction();
      }
      skipSeparators(first);
    }
    if (isList) {
      tokens.expect(TokenKind.CLOSE_BRACKET);
    }
    if (!tokens.at(TokenKind.EOF)) {
      throw tokens.expected("the end of the file");
    }
    for (Token reference : references) {
      if (!labelOf(reference).isPlaced()) {
        throw new SourceException(reference.at(), "there is no label " + reference.describe());
      }
    }
    code.place(end);
    return code.build();
  }

  /**
   * A semicolon that stands apart begins a comment, as in assembly languages, unless what follows
   * looks like an instruction in the same case as the last.
   */
  private void skipSeparators(Token last) {
    while (tokens.at(TokenKind.COMMA) || tokens.at(TokenKind.SEMICOLON)) {
      Token next = tokens.second();
      boolean standsApart = tokens.peek().at() > tokens.previous().end();
      boolean isComment =
          tokens.at(TokenKind.SEMICOLON)
              && !isLeroys
              && (tokens.peek().startsLine() || (standsApart && !looksLikeInstruction(next, last)));
      tokens.take();
      if (isComment) {
        tokens.skipLine();
      }
    }
  }

  private static boolean looksLikeInstruction(Token word, Token last) {
    String upper = word.text().toUpperCase(Locale.ROOT);
    return !word.startsLine()
        && word.isWord()
        && (Mnemonics.isLowerCase(last) ? Mnemonics.isLowerCase(word) : word.text().equals(upper))
        && Mnemonics.nearest(word, 1).isPresent();
  }

  /** A label is a name, or a number as listings put before each line. */
  private void label() {
    Token name = tokens.peek();
    if (!name.isWord() && name.kind() != TokenKind.INTEGER) {
      throw tokens.expected("an instruction");
    }
    if (labelOf(name).isPlaced()) {
      throw new SourceException(name.at(), "the label " + name.describe() + " is defined twice");
    }
    code.place(labelOf(tokens.take()));
    tokens.take();
  }

  private Label labelOf(Token name) {
    return labels.computeIfAbsent(name.text(), unused -> new Label());
  }

  private void instruction() {
    if (!tokens.peek().isWord()) {
      throw tokens.expected("an instruction");
    }
    Token mnemonic = tokens.take();
    int at = mnemonic.at();
    Opcode opcode = Mnemonics.find(mnemonic).orElseThrow(() -> unknown(mnemonic));
    if (mnemonic.text().equalsIgnoreCase(LeroyMnemonics.HALT)) {
      code.jump(opcode, end, at);
    } else if (opcode.operand() == Opcode.Operand.NONE) {
      code.add(new Instruction.Plain(opcode, at));
    } else if (tokens.peek().startsLine()) {
      throw new SourceException(
          at,
          mnemonic.text()
              + " needs its "
              + opcode.operand().name().toLowerCase(Locale.ROOT)
              + " on the same line");
    } else {
      boolean parenthesized = tokens.accept(TokenKind.OPEN);
      isLeroys |=
          parenthesized
              && LeroyMnemonics.OPCODES.containsKey(mnemonic.text().toUpperCase(Locale.ROOT));
      withOperand(opcode, at);
      if (parenthesized) {
        tokens.expect(TokenKind.CLOSE);
      }
    }
  }

  private void withOperand(Opcode opcode, int at) {
    if (opcode.operand() == Opcode.Operand.OFFSET && tokens.peek().isWord()) {
      references.add(tokens.peek());
      code.jump(opcode, labelOf(tokens.take()), at);
      return;
    }
    code.add(
        switch (opcode.operand()) {
          default -> throw new UnsupportedOperationException("SKELETON");
          case INTEGER -> new Instruction.Literal(integer(), at);
          case NAME -> new Instruction.Access(opcode, tokens.anyName(), at);
          case OFFSET -> new Instruction.Jump(opcode, offset(), at);
          case STRING -> new Instruction.Text(string(), at);
          case NONE -> throw new IllegalStateException(opcode + " takes no operand");
        });
  }

  private static SourceException unknown(Token mnemonic) {
    String hint =
        Mnemonics.nearest(mnemonic, 2).map(near -> "; did you mean " + near + "?").orElse("");
    return new SourceException(mnemonic.at(), "unknown instruction " + mnemonic.describe() + hint);
  }

  private String string() {
    if (!tokens.at(TokenKind.STRING)) {
      throw tokens.expected("a string");
    }
    return tokens.take().text();
  }

  private BigInteger integer() {
    if (tokens.accept(TokenKind.MINUS)) {
      return tokens.integer().negate();
    }
    tokens.accept(TokenKind.PLUS);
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
}
