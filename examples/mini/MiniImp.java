import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/**
 * A stand-alone interpreter for the core and the arithmetic of IMP, such as a student might write.
 * It has one deliberate mistake, which docs/testing.md tracks down.
 */
public final class MiniImp {
  private final Deque<String> tokens = new ArrayDeque<>();
  private final Map<String, BigInteger> state = new TreeMap<>();

  public static void main(String[] args) throws IOException {
    MiniImp imp = new MiniImp();
    String text = Files.readString(Path.of(args[0])).replaceAll("//.*", "");
    Pattern.compile("\\w+|:=|\\S").matcher(text).results().forEach(t -> imp.tokens.add(t.group()));
    imp.block().run();
    imp.state.forEach((name, value) -> System.out.println(name + " = " + value));
  }

  private Runnable block() {
    List<Runnable> commands = new ArrayList<>();
    do {
      commands.add(command());
    } while (accept(";"));
    return () -> commands.forEach(Runnable::run);
  }

  private Runnable command() {
    if (accept("skip")) {
      return () -> {};
    }
    if (accept("if")) {
      BooleanSupplier condition = before("then", condition());
      Runnable yes = block();
      Runnable no = before("end", accept("else") ? block() : () -> {});
      return () -> (condition.getAsBoolean() ? yes : no).run();
    }
    if (accept("while")) {
      BooleanSupplier condition = before("do", condition());
      Runnable body = before("done", block());
      return () -> {
        while (condition.getAsBoolean()) {
          body.run();
        }
      };
    }
    String name = before(":=", tokens.remove());
    Supplier<BigInteger> value = sum();
    return () -> state.put(name, value.get());
  }

  private BooleanSupplier condition() {
    BooleanSupplier first = comparison();
    if (!accept("and")) {
      return first;
    }
    BooleanSupplier rest = condition();
    return () -> first.getAsBoolean() && rest.getAsBoolean();
  }

  private BooleanSupplier comparison() {
    if (accept("not")) {
      BooleanSupplier operand = comparison();
      return () -> !operand.getAsBoolean();
    }
    if (opensCondition() && accept("(")) {
      return before(")", condition());
    }
    Supplier<BigInteger> left = before("<", sum());
    Supplier<BigInteger> right = sum();
    return () -> left.get().compareTo(right.get()) < 0;
  }

  /** Whether the next token is a parenthesis with a comparison inside. */
  private boolean opensCondition() {
    int depth = 0;
    for (String token : tokens) {
      depth += token.equals("(") ? 1 : token.equals(")") ? -1 : 0;
      if (depth == 0 || token.equals("<")) {
        return depth > 0;
      }
    }
    return false;
  }

  private Supplier<BigInteger> sum() {
    return chain(this::product, "+", "-");
  }

  private Supplier<BigInteger> product() {
    return chain(this::factor, "*", "/", "%", "div", "mod");
  }

  private Supplier<BigInteger> chain(Supplier<Supplier<BigInteger>> operand, String... operators) {
    Supplier<BigInteger> result = operand.get();
    while (!tokens.isEmpty() && List.of(operators).contains(tokens.peek())) {
      Supplier<BigInteger> left = result;
      String operator = tokens.remove();
      Supplier<BigInteger> right = operand.get();
      result = () -> apply(left.get(), operator, right.get());
    }
    return result;
  }

  private Supplier<BigInteger> factor() {
    if (accept("(")) {
      return before(")", sum());
    }
    if (accept("-")) {
      Supplier<BigInteger> operand = factor();
      return () -> operand.get().negate();
    }
    String token = tokens.remove();
    return Character.isDigit(token.charAt(0))
        ? () -> new BigInteger(token)
        : () -> state.get(token);
  }

  private static BigInteger apply(BigInteger a, String operator, BigInteger b) {
    return switch (operator) {
      case "+" -> a.add(b);
      case "-" -> a.subtract(b);
      case "*" -> a.multiply(b);
      case "/" -> a.divide(b);
      case "%" -> a.remainder(b);
      case "div" -> a.subtract(apply(a, "mod", b)).divide(b);
      default -> a.mod(b.abs());
    };
  }

  private boolean accept(String token) {
    return token.equals(tokens.peek()) && tokens.remove(token);
  }

  private <T> T before(String token, T parsed) {
    if (!accept(token)) {
      throw new IllegalArgumentException("expected " + token + " but found " + tokens.peek());
    }
    return parsed;
  }
}
