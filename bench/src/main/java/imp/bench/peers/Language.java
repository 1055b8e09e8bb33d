package imp.bench.peers;

import imp.frontend.core.Operator;
import imp.frontend.core.Relation;
import java.math.BigInteger;
import java.util.function.Function;

/**
 * How a peer's language spells IMP. The translation is the direct one, with each language's own
 * division, so it is right only for some programs; the peer run checks every output.
 *
 * @param program the whole file, from the declarations, the commands and the printing
 * @param input declares a variable, from its name and the number of its argument
 * @param logic the spelling of conditions
 * @param blocks the lines that open and close blocks
 */
record Language(
    String file,
    String program,
    String input,
    String local,
    String assign,
    String print,
    Function<BigInteger, String> literal,
    Function<Operator, String> operator,
    Function<Relation, String> relation,
    Logic logic,
    Blocks blocks) {
  /** The boolean operators and constants. */
  record Logic(String not, String and, String or, String truth, String falsity) {}

  /** The lines for {@code if}, {@code else} and {@code while}, and the one that ends each block. */
  record Blocks(String ifLine, String elseLine, String whileLine, String endLine) {}

  private static final Logic C_WORDS = new Logic("!", "&&", "||", "1", "0");
  private static final Blocks BRACES = new Blocks("if (%s) {", "} else {", "while (%s) {", "}");

  static final Language C =
      new Language(
          "main.c",
          "#include <stdio.h>\n#include <stdlib.h>\nint main(int argc, char **argv) {\n%s}\n",
          "long %s = atol(argv[%d]);",
          "long %s = 0;",
          "%s = %s;",
          "printf(\"%s = %%ld\\n\", %s);",
          value -> value + "L",
          operator -> infix(operator, "/"),
          relation -> infix(relation, "!="),
          C_WORDS,
          BRACES);

  static final Language PYTHON =
      new Language(
          "main.py",
          "import sys\ndef main():\n%s  pass\nmain()\n",
          "%s = int(sys.argv[%d])",
          "%s = 0",
          "%s = %s",
          "print('%s =', %s)",
          BigInteger::toString,
          operator -> infix(operator, "//"),
          relation -> infix(relation, "!="),
          new Logic("not", "and", "or", "True", "False"),
          new Blocks("if %s:", "else:", "while %s:", ""));

  static final Language LUA = lua("print('%s = ' .. %s)", operator -> infix(operator, "//"));

  /** LuaJIT has only doubles, and no operator for an integer quotient. */
  static final Language LUAJIT =
      lua(
          "print(string.format('%s = %%.0f', %s))",
          operator ->
              operator == Operator.QUOT || operator == Operator.DIV
                  ? "floor(%s / %s)"
                  : infix(operator, ""));

  /** Literals are constants, which {@link Translator} declares as {@code %2$s}. */
  static final Language JAVA =
      new Language(
          "Main.java",
          "import java.math.BigInteger;\nclass Main {\npublic static void main(String[] args) {\n%s}\n%s}\n",
          "BigInteger %s = new BigInteger(args[%d - 1]);",
          "BigInteger %s = BigInteger.ZERO;",
          "%s = %s;",
          "System.out.println(\"%s = \".concat(%s.toString()));",
          Language::constant,
          operator ->
              switch (operator) {
                case ADD -> "%s.add(%s)";
                case SUB -> "%s.subtract(%s)";
                case MUL -> "%s.multiply(%s)";
                case QUOT, DIV -> "%s.divide(%s)";
                case REM, MOD -> "%s.remainder(%s)";
              },
          relation -> infix(relation, "!=").formatted("%s.compareTo(%s)", "0"),
          new Logic("!", "&&", "||", "true", "false"),
          BRACES);

  static String constant(BigInteger value) {
    return "K" + value.toString().replace('-', '_');
  }

  private static Language lua(String print, Function<Operator, String> operator) {
    return new Language(
        "main.lua",
        "local floor = math.floor\n%s",
        "local %s = tonumber(arg[%d])",
        "local %s = 0",
        "%s = %s",
        print,
        BigInteger::toString,
        operator,
        relation -> infix(relation, "~="),
        new Logic("not", "and", "or", "true", "false"),
        new Blocks("if %s then", "else", "while %s do", "end"));
  }

  private static String infix(Operator operator, String quotient) {
    String symbol =
        switch (operator) {
          case QUOT, DIV -> quotient;
          case REM, MOD -> "%%";
          case ADD, SUB, MUL -> operator.symbol();
        };
    return "(%s " + symbol + " %s)";
  }

  private static String infix(Relation relation, String notEqual) {
    return "(%s "
        + (relation == Relation.EQ ? "==" : relation == Relation.NE ? notEqual : relation.symbol())
        + " %s)";
  }
}
