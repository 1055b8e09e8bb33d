package imp.vm.assembler;

import imp.frontend.core.Signature;
import imp.frontend.lexer.Token;
import imp.frontend.lexer.TokenKind;
import imp.frontend.lexer.Tokens;
import imp.frontend.text.Misreading;
import imp.frontend.text.SafeText;
import imp.frontend.text.SourceException;
import imp.semantics.run.Limits;
import imp.semantics.value.Constant;
import imp.vm.code.Instruction;
import imp.vm.code.Opcode;
import imp.vm.code.StackCode;
import imp.vm.code.StackProcedure;
import imp.vm.leroy.LeroyMnemonics;
import imp.vm.m0.M0Reader;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * Reads stack code: an instruction a line, with labels or offsets, or Isabelle's list {@code [LOAD
 * ''y'', STORE ''x'']}, or Leroy's {@code var(y); setvar(x); halt}. A procedure stands between
 * {@code PROC} and {@code END}. Code for M0 goes to the {@link M0Reader}.
 */
public final class Assembler {
  /** Code, and the places in its text that probably do not mean what the author meant. */
  public record Assembly(StackCode code, List<Misreading> misreadings) {}

  private final List<Misreading> misreadings = new ArrayList<>();
  private final Tokens tokens;
  private final NameReader names;
  private final Scope topLevel = new Scope();
  private final List<StackProcedure> procedures = new ArrayList<>();

  /** Whether operands stand in parentheses, as Leroy's do. Then no semicolon begins a comment. */
  private boolean isLeroys;

  private Assembler(String text, int maxBits) {
    this.tokens = new Tokens(text, maxBits);
    this.names = new NameReader(tokens);
  }

  public static StackCode assemble(String text) {
    return assemble(text, Limits.DEFAULT_MAX_BITS);
  }

  public static StackCode assemble(String text, int maxBits) {
    return read(text, maxBits).code();
  }

  /**
   * Reads code whose literals have at most {@code maxBits} bits.
   *
   * @throws SourceException at the first mistake
   */
  public static Assembly read(String text, int maxBits) {
    Assembler assembler = new Assembler(text, maxBits);
    StackCode code =
        M0Reader.recognizes(assembler.tokens)
            ? M0Reader.read(assembler.tokens)
            : assembler.program();
    return new Assembly(code, List.copyOf(assembler.misreadings));
  }

  /**
   * Whether the text begins as stack code does. Source hardly ever does, but it may call {@code
   * add} or begin with {@code halt}.
   */
  public static boolean recognizes(String text) {
    Tokens tokens = new Tokens(text, 1);
    if (M0Reader.recognizes(tokens)) {
      return true;
    }
    skipComments(tokens);
    if (tokens.peek().text().equalsIgnoreCase("PROC")
        && !tokens.atAssignment()
        && tokens.second().isWord()) {
      tokens.take();
      tokens.skipLine();
      skipComments(tokens);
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
      default ->
          Mnemonics.find(tokens.peek()).isPresent()
              && !tokens.atAssignment()
              && next.kind() != TokenKind.OPEN_BRACKET;
    };
  }

  private static void skipComments(Tokens tokens) {
    while (tokens.accept(TokenKind.SEMICOLON)) {
      tokens.skipLine();
    }
  }

  private StackCode program() {
    skipSeparators(tokens.peek());
    boolean isList = tokens.accept(TokenKind.OPEN_BRACKET);
    if (!isList && tokens.second().kind() == TokenKind.EOF) {
      tokens.accept(TokenKind.BOX);
    }
    while (!tokens.at(TokenKind.EOF) && !(isList && tokens.at(TokenKind.CLOSE_BRACKET))) {
      if (names.at("PROC")) {
        procedure();
      } else {
        item(topLevel);
      }
    }
    if (isList) {
      tokens.expect(TokenKind.CLOSE_BRACKET);
    }
    if (!tokens.at(TokenKind.EOF)) {
      throw tokens.expected("the end of the file");
    }
    return new StackCode(topLevel.build().instructions(), procedures);
  }

  private void procedure() {
    Token first = tokens.take();
    Signature signature = names.heading();
    skipSeparators(first);
    Scope body = new Scope();
    while (!names.at("END")) {
      if (tokens.at(TokenKind.EOF) || names.at("PROC")) {
        throw new SourceException(
            first.at(), "the procedure " + SafeText.quoted(signature.name()) + " has no END");
      }
      item(body);
    }
    skipSeparators(tokens.take());
    procedures.add(new StackProcedure(signature, body.build(), first.at()));
  }

  private void item(Scope scope) {
    Token first = tokens.peek();
    if (tokens.second().kind() == TokenKind.COLON) {
      label(scope);
    } else {
      instruction(scope);
    }
    skipSeparators(first);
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
      boolean followsCode = !tokens.take().startsLine();
      if (isComment) {
        if (followsCode && isWholeInstruction(next, last)) {
          misreadings.add(
              new Misreading(
                  next.at(),
                  "this is read as a comment; if "
                      + next.describe()
                      + " is an instruction, remove the space before ';'",
                  Optional.empty()));
        }
        tokens.skipLine();
      }
    }
  }

  /** Whether the word, with a procedure's name if it takes one, is all up to the next separator. */
  private boolean isWholeInstruction(Token word, Token last) {
    Optional<Opcode> opcode = Mnemonics.find(word);
    if (opcode.isEmpty() || !isInCaseOf(last, word)) {
      return false;
    }
    Token next = tokens.after(word);
    Token after = opcode.get() == Opcode.CALL ? tokens.after(next) : next;
    return after.startsLine() || after.kind() == TokenKind.SEMICOLON;
  }

  private static boolean looksLikeInstruction(Token word, Token last) {
    return isInCaseOf(last, word) && Mnemonics.isUnlikeProse(word);
  }

  /** Whether the word is on the line of the last instruction, and in the same case. */
  private static boolean isInCaseOf(Token last, Token word) {
    String upper = word.text().toUpperCase(Locale.ROOT);
    return !word.startsLine()
        && word.isWord()
        && (Mnemonics.isLowerCase(last) ? Mnemonics.isLowerCase(word) : word.text().equals(upper));
  }

  /** A label is a name, or a number as listings put before each line. */
  private void label(Scope scope) {
    Token name = tokens.peek();
    if (!name.isWord() && name.kind() != TokenKind.INTEGER) {
      throw tokens.expected("an instruction");
    }
    scope.place(tokens.take());
    tokens.take();
  }

  private void instruction(Scope scope) {
    if (!tokens.peek().isWord()) {
      throw tokens.expected("an instruction");
    }
    Token mnemonic = tokens.take();
    int at = mnemonic.at();
    Opcode opcode = Mnemonics.find(mnemonic).orElseThrow(() -> unknown(mnemonic));
    if (opcode == Opcode.HALT && scope.equals(topLevel)) {
      scope.jumpToEnd(at);
    } else if (opcode.operand() == Opcode.Operand.NONE) {
      scope.add(new Instruction.Plain(opcode, at));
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
      withOperand(scope, opcode, at);
      if (parenthesized) {
        tokens.expect(TokenKind.CLOSE);
      }
    }
  }

  private void withOperand(Scope scope, Opcode opcode, int at) {
    if (opcode.operand() == Opcode.Operand.OFFSET && tokens.peek().isWord()) {
      scope.jump(opcode, tokens.take(), at);
      return;
    }
    scope.add(
        switch (opcode.operand()) {
          case INTEGER -> new Instruction.Literal(integer(), at);
          case NAME -> new Instruction.Access(opcode, names.name(), at);
          case PROCEDURE -> new Instruction.Call(opcode, names.name(), at);
          case CLOSURE -> new Instruction.Close(names.name(), smallInteger("count"), at);
          case CONSTANT -> new Instruction.LoadConstant(constant(), at);
          case OFFSET -> new Instruction.Jump(opcode, smallInteger("offset"), at);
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

  private int smallInteger(String role) {
    int at = tokens.peek().at();
    BigInteger value = integer();
    if (value.bitLength() >= Integer.SIZE) {
      throw new SourceException(at, "this " + role + " does not fit 32 bits");
    }
    return value.intValue();
  }

  private Constant constant() {
    Constant constant =
        Constant.named(tokens.peek().text())
            .orElseThrow(() -> tokens.expected("true, false, fst, snd, not or zero"));
    tokens.take();
    return constant;
  }
}
