package imp.bench.peers;

import imp.frontend.core.Operator;
import imp.frontend.core.Relation;
import java.math.BigInteger;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * How a peer's language spells IMP. The translation is the direct one. It uses the language's own
 * division, except where an operand may be negative and that division rounds the wrong way.
 *
 * @param program the whole file, from the definitions and the top level
 * @param argument the integer on the command line, from its number
 * @param operator the spelling of an operator, where no division has a negative operand
 * @param signed the spellings that replace those where one may have
 * @param io the spelling of {@code read} and {@code print}, in a peer that is timed on them
 * @param logic the spelling of conditions
 * @param blocks the lines that open and close blocks
 */
record Language(
    String file,
    String program,
    String argument,
    Calls calls,
    String assign,
    String print,
    Function<BigInteger, String> literal,
    Function<Operator, String> operator,
    Map<Operator, String> signed,
    Optional<Io> io,
    Function<Relation, String> relation,
    Logic logic,
    Blocks blocks) {
  /** The lines that read into a variable and print a value. */
  record Io(String read, String print) {}

  /** The boolean operators and constants. */
  record Logic(String not, String and, String or, String truth, String falsity) {}

  /**
   * The lines for {@code if}, {@code else} and {@code while}, the one that ends each block, the one
   * that leaves a loop, and the one that does nothing.
   */
  record Blocks(
      String ifLine,
      String elseLine,
      String whileLine,
      String endLine,
      String breakLine,
      String skipLine) {}

  private static final Logic C_WORDS = new Logic("!", "&&", "||", "1", "0");
  private static final Blocks BRACES =
      new Blocks("if (%s) {", "} else {", "while (%s) {", "}", "break;", ";");

  static final Language C =
      new Language(
          "main.c",
          """
          #include <stdio.h>
          #include <stdlib.h>
          static inline long floor_div(long a, long b) { return a / b - (a %% b != 0 && (a ^ b) < 0); }
          static inline long floor_mod(long a, long b) {
            long r = a %% b;
            return (b > 0 ? r < 0 : r > 0) ? r + b : r;
          }
          %sint main(int argc, char **argv) {
          %s}
          """,
          "atol(argv[%d])",
          new CCalls(),
          "%s = %s;",
          "printf(\"%s = %%ld\\n\", (long) %s);",
          value -> value + "L",
          operator -> infix(operator, "/"),
          Map.of(Operator.DIV, "floor_div(%s, %s)", Operator.MOD, "floor_mod(%s, %s)"),
          Optional.of(
              new Io("if (scanf(\"%%ld\", &%s) != 1) return 1;", "printf(\"%%ld\\n\", %s);")),
          relation -> infix(relation, "!="),
          C_WORDS,
          BRACES);

  static final Language GMP =
      new Language(
          "main.cpp",
          """
          #include <gmpxx.h>
          #include <tuple>
          typedef mpz_class Z;
          static inline Z floor_div(const Z &a, const Z &b) {
            Z q;
            mpz_fdiv_q(q.get_mpz_t(), a.get_mpz_t(), b.get_mpz_t());
            return q;
          }
          static inline Z floor_mod(const Z &a, const Z &b) {
            Z r;
            mpz_fdiv_r(r.get_mpz_t(), a.get_mpz_t(), b.get_mpz_t());
            return r;
          }
          %sint main(int argc, char **argv) {
          %s}
          """,
          "Z(argv[%d], 10)",
          new GmpCalls(),
          "%s = %s;",
          "gmp_printf(\"%s = %%Zd\\n\", integer(%s).get_mpz_t());",
          GmpCalls::integer,
          C.operator(),
          C.signed(),
          Optional.empty(),
          C.relation(),
          C_WORDS,
          BRACES);

  static final Language PYTHON =
      new Language(
          "main.py",
          """
          import sys
          def quot(a, b): return a // b if (a < 0) == (b < 0) else -(-a // b)
          def rem(a, b): return a %% b if (a < 0) == (b < 0) else -(-a %% b)
          %sdef main():
          %s  pass
          main()
          """,
          "int(sys.argv[%d])",
          new PythonCalls(),
          "%s = %s",
          "print('%s =', %s)",
          BigInteger::toString,
          operator -> infix(operator, "//"),
          Map.of(Operator.QUOT, "quot(%s, %s)", Operator.REM, "rem(%s, %s)"),
          Optional.empty(),
          relation -> infix(relation, "!="),
          new Logic("not", "and", "or", "True", "False"),
          new Blocks("if %s:", "else:", "while %s:", "", "break", "pass"));

  static final Language LUA =
      lua(
          "if (a < 0) == (b < 0) then return a // b else return -(-a // b) end",
          "print('%s = ' .. %s)",
          operator -> infix(operator, "//"));

  /** LuaJIT has only doubles, and no operator for an integer quotient. */
  static final Language LUAJIT =
      lua(
          "return (a - fmod(a, b)) / b",
          "print(string.format('%s = %%.0f', %s + 0))",
          operator ->
              operator == Operator.QUOT || operator == Operator.DIV
                  ? "floor(%s / %s)"
                  : infix(operator, ""));

  /** Literals are constants, which {@link Translator} declares. */
  static final Language JAVA =
      new Language(
          "Main.java",
          """
          import java.math.BigInteger;
          class Main {
          static BigInteger floorMod(BigInteger a, BigInteger b) {
            BigInteger r = a.remainder(b);
            return r.signum() == -b.signum() ? r.add(b) : r;
          }
          static BigInteger floorDiv(BigInteger a, BigInteger b) {
            BigInteger[] qr = a.divideAndRemainder(b);
            return qr[1].signum() == -b.signum() ? qr[0].subtract(BigInteger.ONE) : qr[0];
          }
          %spublic static void main(String[] args) {
          %s}
          }
          """,
          "new BigInteger(args[%d - 1])",
          new JavaCalls(),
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
          Map.of(Operator.DIV, "floorDiv(%s, %s)", Operator.MOD, "floorMod(%s, %s)"),
          Optional.empty(),
          relation -> infix(relation, "!=").formatted("%s.compareTo(%s)", "0"),
          new Logic("!", "&&", "||", "true", "false"),
          BRACES);

  String spell(Operator operation, boolean isSigned) {
    String direct = operator.apply(operation);
    return isSigned ? signed.getOrDefault(operation, direct) : direct;
  }

  static String constant(BigInteger value) {
    return "K" + value.toString().replace('-', '_');
  }

  private static Language lua(String quotient, String print, Function<Operator, String> operator) {
    return new Language(
        "main.lua",
        "local floor, fmod = math.floor, math.fmod\nlocal function quot(a, b) "
            + quotient
            + " end\n%s%s",
        "tonumber(arg[%d])",
        new LuaCalls(),
        "%s = %s",
        print,
        BigInteger::toString,
        operator,
        Map.of(Operator.QUOT, "quot(%s, %s)", Operator.REM, "fmod(%s, %s)"),
        Optional.empty(),
        relation -> infix(relation, "~="),
        new Logic("not", "and", "or", "true", "false"),
        new Blocks("if %s then", "else", "while %s do", "end", "break", ""));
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
