package imp.difftest.zoo;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Runs a student's tree. It counts turns in place of time, so that a hang costs little. */
final class StudentMachine {
  /** A run of more turns than this has hung. */
  private static final int MAX_TURNS = 25_000;

  /** How deep Python lets a recursion go. */
  private static final int MAX_DEPTH = 1000;

  private static final int MAX_BITS = 20_000;

  /** The run would not end in time. */
  static final class Hang extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  private final Mistake mistake;
  private final Iterator<String> input;
  private final StringBuilder output = new StringBuilder();
  private final Map<String, BigInteger[]> cells = new TreeMap<>();
  private int turns;

  StudentMachine(Mistake mistake, String stdin) {
    this.mistake = mistake;
    this.input = List.of(stdin.split("\\s+")).iterator();
  }

  String run(Node program, Grammar grammar) {
    execute(program);
    Map<String, BigInteger> state = new TreeMap<>();
    cells.forEach((name, cell) -> state.put(name, cell[0]));
    return output + grammar.show(state) + "\n";
  }

  /** Gives the jump that ends the command, or an empty text. */
  private String execute(Node c) {
    switch (c.kind()) {
      case "block" -> {
        for (Node command : c.parts()) {
          String jump = execute(command);
          if (!jump.isEmpty()) {
            return jump;
          }
        }
      }
      case "if" -> {
        return body(c.part(holds(c.part(0)) ? 1 : 2));
      }
      case "break", "continue" -> {
        return c.kind();
      }
      case "while", "repeat" -> loop(c);
      case ":=" -> assign(c.part(0), c.part(1));
      case "read" -> cell(c.part(0))[0] = new BigInteger(input.next());
      case "print" -> {
        String text = c.part(0).kind();
        output
            .append(text.startsWith("\"") ? text.replace("\"", "") : value(c.part(0)))
            .append('\n');
      }
      case "assert" -> {
        if (!holds(c.part(0))) {
          throw new IllegalStateException("the assertion is false");
        }
      }
      default -> {}
    }
    return "";
  }

  private void assign(Node target, Node source) {
    if (mistake == Mistake.ALIASING && source.kind().equals("variable")) {
      cells.put(target.part(0).kind(), cell(source));
    } else {
      BigInteger value = value(source);
      cell(target)[0] = value;
    }
  }

  private void loop(Node c) {
    boolean startsAtOnce = c.kind().equals("repeat") || mistake == Mistake.DO_WHILE;
    for (int depth = 0; (depth == 0 && startsAtOnce) || holds(c.part(0)); depth++) {
      if (++turns > MAX_TURNS) {
        throw new Hang();
      } else if (mistake == Mistake.RECURSIVE_WHILE && depth > MAX_DEPTH) {
        throw new IllegalStateException("the recursion is too deep");
      } else if (body(c.part(1)).equals("break")) {
        return;
      }
    }
  }

  private String body(Node body) {
    if (mistake != Mistake.BLOCK_SCOPE) {
      return execute(body);
    }
    Set<String> outer = Set.copyOf(cells.keySet());
    String jump = execute(body);
    cells.keySet().retainAll(outer);
    return jump;
  }

  private BigInteger[] cell(Node variable) {
    return cells.computeIfAbsent(
        variable.part(0).kind(), name -> new BigInteger[] {BigInteger.ZERO});
  }

  private boolean holds(Node b) {
    String kind = b.kind();
    if (b.parts().size() < 2) {
      return kind.equals("not") ? !holds(b.part(0)) : kind.equals("1");
    } else if (kind.equals("and") || kind.equals("or")) {
      boolean left = holds(b.part(0));
      if (mistake == (kind.equals("and") ? Mistake.EAGER_AND : Mistake.EAGER_OR)) {
        holds(b.part(1));
      }
      return left == (kind.equals("or") || mistake == Mistake.AND_IS_OR) ? left : holds(b.part(1));
    }
    int order = value(b.part(0)).compareTo(value(b.part(1)));
    if (kind.equals("!=")) {
      return order != 0;
    }
    return kind.contains(order < 0 ? "<" : order > 0 ? ">" : "=")
        || (order == 0 && kind.equals("<") && mistake == Mistake.LESS_OR_EQUAL);
  }

  private BigInteger value(Node a) {
    if (a.parts().size() < 2) {
      return a.parts().isEmpty() ? new BigInteger(a.kind()) : cell(a)[0];
    }
    BigInteger left = value(a.part(0));
    BigInteger right = value(a.part(1));
    BigInteger result =
        switch (a.kind()) {
          case "+" -> left.add(right);
          case "-" -> left.subtract(right);
          case "*" -> left.multiply(right);
          case "/", "div" -> quotient(a.kind(), left, right);
          default -> left.subtract(quotient(a.kind(), left, right).multiply(right));
        };
    if (result.bitLength() > MAX_BITS) {
      throw new Hang();
    }
    return mistake == Mistake.WRAP32
        ? BigInteger.valueOf(result.intValue())
        : mistake == Mistake.WRAP64 ? BigInteger.valueOf(result.longValue()) : result;
  }

  private BigInteger quotient(String operator, BigInteger left, BigInteger right) {
    BigInteger[] parts = left.divideAndRemainder(right);
    if (mistake == Mistake.FLOAT_DIVISION && operator.equals("/")) {
      return new BigDecimal(left.doubleValue() / right.doubleValue()).toBigInteger();
    }
    boolean roundsDown =
        operator.length() > 1
            ? mistake != Mistake.TRUNCATED_MOD
            : mistake == Mistake.FLOOR_DIVISION;
    return roundsDown && parts[1].signum() * right.signum() < 0
        ? parts[0].subtract(BigInteger.ONE)
        : parts[0];
  }
}
