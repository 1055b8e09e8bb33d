package imp.difftest.zoo;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A parser that shares nothing with ours, and throws at whatever its grammar lacks. */
final class StudentParser {
  private static final Pattern TOKEN =
      Pattern.compile("\"[^\"]*\"|''\\w+''|\\w+|::=|;;|&&|<>|[:<>!]=|\\S");
  private static final Node NOTHING = Node.of("block");

  private final Grammar grammar;
  private final Map<String, String> spellings;
  private final Mistake mistake;
  private final List<String> tokens = new ArrayList<>();
  private final Set<String> declared = new HashSet<>();
  private int at;

  StudentParser(String text, Grammar grammar, Mistake mistake) {
    this.grammar = grammar;
    this.spellings = grammar.spellings();
    this.mistake = mistake;
    String lines =
        grammar == Grammar.PASCAL
            ? text.strip().replaceAll("(?<!begin|repeat)\n(?!\\s*(end|until)\\b)", " ¶ ")
            : text;
    TOKEN.matcher(lines).results().forEach(token -> tokens.add(token.group()));
    tokens.add("");
  }

  Node program() {
    if (grammar == Grammar.K && raw("int")) {
      do {
        declared.add(tokens.get(at++));
      } while (raw(","));
      need(raw(";"));
    }
    Node tree = block();
    need(raw(""));
    return tree;
  }

  private boolean raw(String token) {
    boolean isNext = tokens.get(at).equals(token);
    at += isNext ? 1 : 0;
    return isNext;
  }

  private boolean take(String word) {
    return spellings.containsKey(word) && raw(spellings.get(word));
  }

  private Optional<String> takeAny(String words) {
    return Stream.of(words.split(" ")).filter(this::take).findFirst();
  }

  private void need(boolean holds) {
    if (!holds) {
      throw new IllegalArgumentException("cannot parse '" + tokens.get(at) + "'");
    }
  }

  private Node closed(Node tree, String closer) {
    need(raw(spellings.getOrDefault(closer, closer)));
    return tree;
  }

  private Node name() {
    String name = tokens.get(at);
    need(name.matches(grammar == Grammar.ISABELLE ? "''\\w+''" : "[a-z]\\w*"));
    need(!spellings.containsValue(name) && !name.matches("true|false"));
    need(grammar != Grammar.K || declared.contains(name));
    at++;
    return Node.of("variable", Node.of(name.replace("'", "")));
  }

  private Node block() {
    List<Node> commands = new ArrayList<>();
    if (grammar == Grammar.K) {
      while (!tokens.get(at).matches("}?")) {
        commands.add(command());
      }
    } else {
      do {
        commands.add(command());
      } while (take(";"));
    }
    return new Node("block", commands);
  }

  private Node body() {
    if (grammar == Grammar.K) {
      need(raw("{"));
      return closed(block(), "}");
    }
    return grammar.isOpen() ? command() : block();
  }

  private Node test(String after) {
    if (grammar == Grammar.K) {
      need(raw("("));
    }
    return closed(condition(), grammar == Grammar.K ? ")" : after);
  }

  private Node conditional() {
    Node test = test("then");
    Node yes = body();
    if (take("elif")) {
      return Node.of("if", test, yes, conditional());
    }
    boolean hasElse = take("else");
    need(
        hasElse || grammar == Grammar.OURS || grammar == Grammar.ENDS || grammar == Grammar.PASCAL);
    Node no = hasElse ? body() : NOTHING;
    Node last =
        yes.kind().equals("block") && !grammar.isOpen() ? yes.part(yes.parts().size() - 1) : yes;
    if (mistake == Mistake.DANGLING_ELSE && !hasElse && last.kind().equals("if")) {
      no = last.part(2);
    }
    need(!spellings.containsKey("end") || take("end"));
    return Node.of("if", test, yes, no);
  }

  private Node command() {
    if (grammar.isOpen() && raw(grammar == Grammar.PASCAL ? "begin" : "(")) {
      return closed(block(), grammar == Grammar.PASCAL ? "end" : ")");
    }
    String word = takeAny("if while repeat skip break continue assert read print").orElse(":=");
    return switch (word) {
      case "if" -> conditional();
      case "while" -> {
        Node loop = Node.of(word, test("do"), body());
        yield spellings.containsKey("done") ? closed(loop, "done") : loop;
      }
      case "repeat" -> {
        Node body = closed(block(), "until");
        yield Node.of(word, Node.of("not", condition()), body);
      }
      case "assert" -> Node.of(word, condition());
      case "read" -> Node.of(word, name());
      case "print" ->
          Node.of(word, tokens.get(at).startsWith("\"") ? Node.of(tokens.get(at++)) : sum());
      case ":=" -> {
        Node assignment = Node.of(word, closed(name(), ":="), sum());
        yield grammar == Grammar.K ? closed(assignment, ";") : assignment;
      }
      default -> Node.of(word);
    };
  }

  private Node chain(String operators, Supplier<Node> operand, boolean toTheRight) {
    Node tree = operand.get();
    for (Optional<String> op = takeAny(operators); op.isPresent(); op = takeAny(operators)) {
      tree = Node.of(op.get(), tree, toTheRight ? chain(operators, operand, true) : operand.get());
    }
    return tree;
  }

  private Node condition() {
    if (grammar == Grammar.ISABELLE) {
      return term();
    }
    return mistake == Mistake.FLAT_CONNECTIVES
        ? chain("and or", this::literal, false)
        : chain("or", () -> chain("and", this::literal, false), false);
  }

  private Node literal() {
    if (take("not")) {
      return Node.of("not", mistake == Mistake.GREEDY_NOT ? condition() : literal());
    }
    Optional<String> constant = takeAny("true false");
    if (constant.isPresent()) {
      return Node.of(constant.get().equals("true") ? "1" : "0");
    } else if (opensCondition()) {
      at++;
      return closed(condition(), ")");
    }
    Node left = sum();
    Optional<String> relation = takeAny("= != < <= > >=");
    need(relation.isPresent());
    return Node.of(relation.orElseThrow(), left, sum());
  }

  private boolean opensCondition() {
    int depth = 0;
    for (int i = at; i == at || (depth > 0 && i < tokens.size()); i++) {
      String token = tokens.get(i);
      depth += token.equals("(") ? 1 : token.equals(")") ? -1 : 0;
      if (depth > 0 && token.matches("(?i)[<>=!]+|true|false")) {
        return true;
      }
    }
    return false;
  }

  private Node sum() {
    if (grammar == Grammar.ISABELLE) {
      return term();
    } else if (mistake == Mistake.FLAT_ARITHMETIC) {
      return chain("+ - * / % div mod", this::factor, false);
    }
    return chain(
        "+ -",
        () -> chain("* / % div mod", this::factor, mistake == Mistake.RIGHT_PRODUCTS),
        mistake == Mistake.RIGHT_SUMS);
  }

  private Node factor() {
    if ((grammar == Grammar.OURS || grammar == Grammar.PASCAL) && take("-")) {
      return Node.of("-", Node.of("0"), mistake == Mistake.GREEDY_MINUS ? sum() : factor());
    } else if (raw("(")) {
      return closed(sum(), ")");
    }
    return tokens.get(at).matches("\\d+") ? Node.of(tokens.get(at++)) : name();
  }

  private Node term() {
    if (raw("V")) {
      return name();
    } else if (raw("N")) {
      need(tokens.get(at).matches("\\d+"));
      return Node.of(tokens.get(at++));
    } else if (raw("Not")) {
      return Node.of("not", argument());
    }
    String kind = raw("Plus") ? "+" : raw("Less") ? "<" : raw("And") ? "and" : "";
    need(!kind.isEmpty());
    return Node.of(kind, argument(), argument());
  }

  private Node argument() {
    need(raw("("));
    return closed(term(), ")");
  }
}
